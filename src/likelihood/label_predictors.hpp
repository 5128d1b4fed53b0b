#pragma once

#include "likelihood/layer.hpp"
#include "likelihood/log_linear.hpp"

namespace pg {

/// What predicts a category, a function or a feature: all the rest of the node's annotation, and
/// that of the nodes around it.
void add_label_predictors(const AnnotatedCorpus& corpus, const AnnotationSlot& slot,
                          Predictors& predictors);

}  // namespace pg
