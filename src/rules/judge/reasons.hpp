#pragma once

// Why no rule licenses a local tree.

#include "grammar/reason.hpp"
#include "rules/judge/label_descriptions.hpp"
#include "rules/judge/nearest_rule.hpp"

namespace pg {

struct UnlicensedTree {
  const rules::RuleIndex& index;
  const rules::LabelDescriptions& descriptions;
  const Tree& tree;
  NodeId node;
  const rules::Possibilities* label;               ///< null if it is inconsistent
  std::span<const rules::TreeDaughter> daughters;  ///< for a leaf, its words
};

Unlicensed why_unlicensed(const UnlicensedTree& local, const rules::NearestRule& nearest);

}  // namespace pg
