#include "properties/judge/mismatches.hpp"

#include <algorithm>

namespace pg {
namespace {

constexpr std::size_t most_alternatives_explained = 3;

/// So that a message for each of very many sisters does not take quadratic time.
constexpr std::size_t most_nodes_looked_at = 200;

bool has_category_of(const AvmExpression& alternative, const Avm& label) {
  return std::ranges::all_of(alternative.conditions, [&](const Condition& condition) {
    return condition.feature != builtin::cat || condition.holds_of(label);
  });
}

/// A condition on the node itself is the better reason, and a plain one the best.
const Condition* first_failed(const AvmExpression& alternative, const Avm& label) {
  const auto rank = [](const Condition& one) {
    return std::pair(one.context != nullptr, !one.is_plain());
  };
  const Condition* first = nullptr;
  for (const Condition& condition : alternative.conditions) {
    if ((first == nullptr || rank(condition) < rank(*first)) && !condition.holds_of(label)) {
      first = &condition;
    }
  }
  return first;
}

/// Whether the label is of a category that the pattern asks for, which `_` does not.
bool resembles(const Pattern& pattern, const Avm& label) {
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& alternative) {
    return std::ranges::count(alternative.conditions, builtin::cat, &Condition::feature) > 0 &&
           has_category_of(alternative, label);
  });
}

}  // namespace

const Tree& MismatchFinder::tree() {
  return tree_ ? *tree_ : tree_.emplace(make_tree_());
}

Mismatch MismatchFinder::explain(const Pattern& pattern, NodeId node) {
  Mismatch mismatch{node, &pattern};
  const Avm& label = tree().label(node);
  if (pattern.matches(label)) {
    return mismatch;
  }
  for (const AvmExpression& alternative : pattern.alternatives) {
    const Condition* failed =
        has_category_of(alternative, label) ? first_failed(alternative, label) : nullptr;
    if (failed != nullptr && mismatch.failed.size() < most_alternatives_explained) {
      mismatch.failed.push_back(explain(*failed, node));
    }
  }
  return mismatch;
}

std::optional<Mismatch> MismatchFinder::explain_near_miss(const Pattern& pattern, NodeId node) {
  if (pattern.is_plain()) {
    return std::nullopt;
  }
  Mismatch mismatch = explain(pattern, node);
  std::erase_if(mismatch.failed,
                [](const FailedCondition& one) { return one.condition->is_plain(); });
  return mismatch.failed.empty() ? std::nullopt : std::optional(std::move(mismatch));
}

FailedCondition MismatchFinder::explain(const Condition& condition, NodeId node) {
  FailedCondition failed{&condition};
  const Tree& full = tree();
  if (!condition.context) {
    const auto value_of = [&](const std::string& feature) {
      const Value* value = full.label(node).find(feature);
      return value != nullptr ? *value : Value();
    };
    return {&condition, value_of(condition.feature), value_of(condition.other_feature)};
  }
  const ContextTest& test = *condition.context;
  const RelatedNodes& related = related_ ? *related_ : related_.emplace(full);
  std::size_t looked_at = 0;
  const NodeId other = related.find(test, node, [&](NodeId one) {
    const Avm& label = full.label(one);
    return ++looked_at > most_nodes_looked_at ||
           (condition.is_negated() ? test.target.matches(label)
                                   : is_functional(test.relation) || resembles(test.target, label));
  });
  failed.has_related = looked_at > 0;
  if (other != no_node && looked_at <= most_nodes_looked_at) {
    failed.related = std::make_shared<Mismatch>(explain(test.target, other));
  }
  return failed;
}

}  // namespace pg
