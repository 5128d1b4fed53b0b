#include "properties/repair/whole_tree_costs.hpp"

#include <algorithm>

#include "model/unjudged_tree.hpp"
#include "properties/grammar/weights.hpp"

namespace pg {
namespace {

constexpr int up_to_root = INT32_MAX;

int highest_level(const Pattern& pattern, int level);

/// Of the subtrees that the test looks at, when it is asked of a node at `level`.
int highest_level(const ContextTest& test, int level) {
  switch (test.relation) {
    case Relation::mother:
      return highest_level(test.target, level + 1);
    case Relation::daughter:
    case Relation::descendant:
      return highest_level(test.target, level - 1);
    case Relation::sister:
    case Relation::previous:
    case Relation::next:
      return std::max(level + 1, highest_level(test.target, level));
    case Relation::enhanced:
      return level + 2;  // a word's phrase, and her mother
    default:
      return up_to_root;
  }
}

int highest_level(const Pattern& pattern, int level) {
  int highest = level;
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      if (condition.context) {
        highest = std::max(highest, highest_level(*condition.context, level));
      }
    }
  }
  return highest;
}

}  // namespace

WholeTreeCosts::WholeTreeCosts(const CompiledGrammar& compiled)
    : scorer_(compiled), weights_(whole_weights(compiled.grammar())) {
  const PropertyGrammar& grammar = compiled.grammar();
  for (const Property& property : grammar.properties) {
    const int level = info(property.kind).test == Test::itself ? 0 : -1;
    heights_.push_back(
        std::max({highest_level(grammar.mother_of(property), 0),
                  highest_level(property.first, level), highest_level(property.last(), level)}));
  }
}

Cost WholeTreeCosts::judge(const EditableTree& tree) {
  builder_.start(tree.labels().shared_table(), tree.from_dependencies());
  tree.fill_numbered(builder_);
  const Tree& numbered = builder_.tree();
  faults_.clear();
  Cost total;
  try {
    total.satisfied = static_cast<std::int64_t>(scorer_.score(numbered).counts.satisfied());
  } catch (const UnjudgedTree&) {
    // A tree that the scorer would refuse is no repair.
    return faults_.emplace_back(Fault{EditableTree::root, {.inadmissible = 1}}).cost;
  }
  for (const NodeId leaf : scorer_.inadmissible()) {
    add_fault(tree, numbered.offset(leaf), 0, {.inadmissible = 1});
  }
  // Through the best choice of readings, any edit may shift a fault.
  const bool is_ambiguous = !scorer_.readings().empty();
  for (NodeId node = 0; node < numbered.size(); ++node) {
    for (const auto& [property, could_fail, counts, untested] : scorer_.violations_at(node)) {
      if (counts.violated > 0) {
        add_fault(tree, numbered.offset(node), is_ambiguous ? up_to_root : heights_[property],
                  Cost::of({counts.violated, counts.violated}, weights_[property]));
      }
    }
  }
  for (const Fault& fault : faults_) {
    total += fault.cost;
  }
  return total;
}

void WholeTreeCosts::add_fault(const EditableTree& tree, NodeId node, int height,
                               const Cost& cost) {
  for (; height > 0 && node != EditableTree::root; --height) {
    node = tree.mother(node);
  }
  faults_.push_back({node, cost});
}

}  // namespace pg
