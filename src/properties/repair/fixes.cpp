#include "properties/repair/fixes.hpp"

#include <algorithm>

#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

/// Where `check` reports it. In a dependency tree, edits go to a word's phrase.
NodeId node_at_fault(const EditableTree& tree, const ViolationSet::Violation& violation) {
  const NodeId node = violation.daughter_i != no_node ? violation.daughter_i : violation.node;
  return tree.from_dependencies() && tree.is_leaf(node) ? tree.mother(node) : node;
}

/// One edit for each value that differs. Returns false if one of them cannot be made.
bool give_values(EditableTree& tree, NodeId node, const Change& fix, EditKinds allowed) {
  if (tree.from_dependencies() && tree.head_of(node) == no_node) {
    return false;
  }
  std::vector<Avm::Entry> values = values_set_by(fix);
  std::ranges::stable_sort(values, {},
                           [](const Avm::Entry& entry) { return entry.feature != builtin::cat; });
  for (const auto& [feature, value] : values) {
    const NodeLabels old = tree.labels_of(node);
    const std::optional<NodeLabels> labels = tree.labels().with_value(old, feature, value);
    if (labels && labels->own == old.own) {
      continue;
    }
    const EditKind kind = feature == builtin::cat ? EditKind::relabel : EditKind::feature;
    if (!labels || !allowed.has(kind)) {
      return false;
    }
    tree.apply(labels->edit(kind, node));
  }
  return true;
}

}  // namespace

Fixer::Fixer(const CompiledGrammar& compiled, LeftOutProperties* left_out)
    : compiled_(compiled),
      left_out_(left_out),
      scorer_(compiled),
      has_fixes_(std::ranges::any_of(compiled.grammar().properties,
                                     [](const Property& one) { return one.fix.has_value(); })) {}

void Fixer::apply_to(EditableTree& tree, const RepairRequest& request) {
  if (!has_fixes_) {
    return;
  }
  Restrictions restrictions(tree, left_out_);
  while (tree.edits().size() < request.max_edits && apply_one(tree, request, restrictions)) {
  }
}

bool Fixer::apply_one(EditableTree& tree, const RepairRequest& request,
                      Restrictions& restrictions) {
  const std::vector<Property>& properties = compiled_.grammar().properties;
  const ViolationSet before(scorer_, tree, 0, true);
  std::vector<ViolationSet::Violation> fixable;
  std::ranges::copy_if(before.listed, std::back_inserter(fixable), [&](const auto& one) {
    return one.constraint < properties.size() && properties[one.constraint].fix;
  });
  std::ranges::stable_sort(fixable, std::greater(), [&](const auto& one) {
    const Constraint& constraint = compiled_.constraint(one.constraint);
    return std::pair(constraint.severity, constraint.weight);
  });
  const auto is_error = [this](const ViolationSet::Violation& one) {
    return compiled_.constraint(one.constraint).severity == Severity::error;
  };
  const auto errors = static_cast<std::size_t>(std::ranges::count_if(before.listed, is_error));
  const std::size_t made = tree.edits().size();
  for (const ViolationSet::Violation& violation : fixable) {
    const std::size_t reserved = is_error(violation) ? 0 : errors;
    if (give_values(tree, node_at_fault(tree, violation),
                    properties[violation.constraint].fix.value(), request.kinds) &&
        tree.edits().size() + reserved <= request.max_edits && mends(tree, violation, before) &&
        !restrictions.find_breach(tree)) {
      return true;
    }
    while (tree.edits().size() > made) {
      tree.undo();
    }
  }
  return false;
}

bool Fixer::mends(const EditableTree& tree, const ViolationSet::Violation& violation,
                  const ViolationSet& before) {
  try {
    const ViolationSet after(scorer_, tree, 0, true);
    return !after.listed.contains(violation) && !after.find_added(before);
  } catch (const UnjudgedTree&) {
    return false;
  }
}

}  // namespace pg
