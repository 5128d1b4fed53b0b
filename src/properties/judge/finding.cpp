#include "properties/judge/finding.hpp"

#include <algorithm>

#include "properties/judge/reasons.hpp"

namespace pg {

std::vector<Finding> describe(const PropertyGrammar& grammar, const Findings& findings) {
  const Tree& tree = findings.judged.tree;
  const Addresses addresses(tree);
  std::vector<Finding> described;
  described.reserve(findings.violations.size() + findings.judged.inadmissible.size());
  std::optional<LocalTree> local;
  for (const auto& [index, node, daughters] : findings.violations) {
    if (!local || local->node() != node) {
      local.emplace(tree, node);
    }
    const Property& property = grammar.properties[index];
    if (property.kind == Kind::rule) {
      const auto& [message, nearest_rule] = findings.rule_faults[described.size()];
      described.push_back({&property, node, addresses.of(node), daughters, tree.offset(node),
                           message, nearest_rule});
      continue;
    }
    described.push_back(
        {&property, node, addresses.of(node), daughters, tree.offset(local->at(daughters.i)),
         violation_message(grammar, {property, *local, daughters, Status::violated})});
  }
  for (const InadmissibleLeaf& leaf : findings.judged.inadmissible) {
    described.push_back({nullptr,
                         leaf.node,
                         addresses.of(leaf.node),
                         {},
                         tree.offset(leaf.node),
                         why_inadmissible(grammar, tree, leaf)});
  }
  if (!std::ranges::is_sorted(described, {}, &Finding::offset)) {
    std::ranges::stable_sort(described, {}, &Finding::offset);
  }
  return described;
}

}  // namespace pg
