#pragma once

#include "likelihood/annotated_corpus.hpp"
#include "likelihood/log_linear.hpp"

namespace pg {

/// Fills an empty choice with the mothers that a node could have if the rest of its tree stayed as
/// it is. A root gets none.
void describe_attachment(const AnnotatedCorpus& corpus, AnnotatedCorpus::Index node,
                         Choice& choice);

}  // namespace pg
