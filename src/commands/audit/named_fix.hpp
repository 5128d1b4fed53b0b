#pragma once

#include <optional>

#include "analysis/audit/suspects.hpp"
#include "grammar/grammar.hpp"

namespace pg {

/// The first value that a constraint's `@fix` changes at a node, if there is one that an audit can
/// suggest. It adds and removes no feature. The corpus gets an atom for the value.
std::optional<Suggestion> suggestion_of_fix(const Grammar& grammar, const Constraint& constraint,
                                            AnnotatedCorpus& corpus, AnnotatedCorpus::Index node);

}  // namespace pg
