#include "properties/repair/whole_tree_costs.hpp"

#include <algorithm>

#include "model/unjudged_tree.hpp"
#include "properties/grammar/weights.hpp"

namespace pg {
namespace {

constexpr int any_level = PlacedCost::any_depth / 2;

/// The levels of the nodes that some patterns look at. A mother is one above her daughters.
class Levels {
 public:
  explicit Levels(const FeatureNames& projected) : projected_(projected) {}

  int highest = 0;
  int lowest = 0;

  void add(const Pattern& pattern, int level) {
    FeatureNames features;
    pattern.add_features_to(features);
    const bool reads_projection = std::ranges::any_of(
        features, [this](const std::string& feature) { return projected_.contains(feature); });
    highest = std::max(highest, level);
    lowest = std::min(lowest, reads_projection ? -any_level : level);
    for (const AvmExpression& alternative : pattern.alternatives) {
      for (const Condition& condition : alternative.conditions) {
        if (condition.context) {
          add(*condition.context, level);
        }
      }
    }
  }

 private:
  void add(const ContextTest& test, int level) {
    switch (test.relation) {
      case Relation::mother:
        return add(test.target, level + 1);
      case Relation::descendant:
        lowest = -any_level;
        [[fallthrough]];
      case Relation::daughter:
        return add(test.target, level - 1);
      case Relation::sister:
      case Relation::previous:
      case Relation::next:
        highest = std::max(highest, level + 1);
        return add(test.target, level);
      default:
        highest = any_level;
        lowest = -any_level;
    }
  }

  const FeatureNames& projected_;
};

FeatureNames projected_features(const PropertyGrammar& grammar) {
  FeatureNames features;
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      features.insert(projection.feature);
    }
  }
  return features;
}

}  // namespace

WholeTreeCosts::WholeTreeCosts(const CompiledGrammar& compiled)
    : scorer_(compiled), weights_(whole_weights(compiled.grammar())) {
  const PropertyGrammar& grammar = compiled.grammar();
  const FeatureNames projected = projected_features(grammar);
  // Under these, what is far below decides a phrase's daughters, their order or its label.
  const bool looks_down = !grammar.ignored.empty() || grammar.order || grammar.keeps_empty;
  for (const Property& property : grammar.properties) {
    const int level = info(property.kind).test == Test::itself ? 0 : -1;
    Levels levels(projected);
    levels.add(grammar.mother_of(property), 0);
    levels.add(property.first, level);
    levels.add(property.last(), level);
    extents_.push_back({levels.highest, looks_down ? any_level : -levels.lowest});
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
    return faults_.emplace_back(PlacedCost{EditableTree::root, any_level, {.inadmissible = 1}})
        .cost;
  }
  for (const NodeId leaf : scorer_.inadmissible()) {
    add_fault(tree, numbered.offset(leaf), {}, {.inadmissible = 1});
  }
  // Through the best choice of readings, any edit may shift a fault.
  const bool is_ambiguous = !scorer_.readings().empty();
  for (NodeId node = 0; node < numbered.size(); ++node) {
    for (const auto& [property, could_fail, counts, untested] : scorer_.violations_at(node)) {
      if (counts.violated > 0) {
        add_fault(tree, numbered.offset(node),
                  is_ambiguous ? Extent{any_level, any_level} : extents_[property],
                  Cost::of({counts.violated, counts.violated}, weights_[property]));
      }
    }
  }
  for (const PlacedCost& fault : faults_) {
    total += fault.cost;
  }
  return total;
}

void WholeTreeCosts::add_fault(const EditableTree& tree, NodeId node, Extent extent,
                               const Cost& cost) {
  int height = 0;
  for (; height < extent.up && node != EditableTree::root; ++height) {
    node = tree.mother(node);
  }
  // A local tree has the labels of the level below it.
  faults_.push_back({node, std::max(0, height + extent.down - 1), cost});
}

}  // namespace pg
