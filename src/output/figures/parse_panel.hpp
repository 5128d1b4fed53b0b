#pragma once

#include "output/figures/figure.hpp"
#include "rules/parse/parse_tree.hpp"

namespace pg::figures {

/// A tree of a rule grammar, with nested matrices. A list of features names outermost ones. Tags
/// show what is shared within one matrix, and no two matrices have a tag in common.
Panel panel_of(const unification::ParseTree& tree, const FeatureChoice& features);

}  // namespace pg::figures
