#pragma once

// Why no rule licenses a local tree, in the words of the sentence.

#include "properties/judge/scorer.hpp"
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

RuleFault why_unlicensed(const UnlicensedTree& local, const rules::NearestRule& nearest);

/// "S -> NP VP (uther.patr:12)".
std::string name_rule(const rules::RuleGrammar& grammar, const rules::Rule& rule);

}  // namespace pg
