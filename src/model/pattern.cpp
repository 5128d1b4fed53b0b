#include "model/pattern.hpp"

#include <algorithm>

namespace pg {
namespace {

bool is_within(const Value* given, const Condition& condition) {
  if (given == nullptr) {
    return condition.value_is_top;
  }
  if (holds_tags(condition.feature)) {
    return given->shares_atom_with(condition.value);
  }
  return given->is_subset_of(condition.value);
}

}  // namespace

bool Condition::holds_of(const Value* given) const {
  switch (test) {
    case Test::within:
      return is_within(given, *this);
    case Test::not_within:
      return !is_within(given, *this);
    case Test::present:
      return given != nullptr;
    case Test::absent:
      return given == nullptr;
  }
  return false;
}

bool AvmExpression::subsumes(const Avm& label) const {
  return std::ranges::all_of(conditions,
                             [&](const Condition& condition) { return condition.holds_of(label); });
}

const Value* AvmExpression::categories() const {
  for (const Condition& condition : conditions) {
    if (condition.feature == builtin::cat && condition.test == Condition::Test::within) {
      return &condition.value;
    }
  }
  return nullptr;
}

const AvmExpression* Pattern::first_match(const Avm& label) const {
  for (const AvmExpression& alternative : alternatives) {
    if (alternative.subsumes(label)) {
      return &alternative;
    }
  }
  return nullptr;
}

bool Pattern::asks_for_function() const {
  return std::ranges::any_of(alternatives, [](const AvmExpression& alternative) {
    return std::ranges::any_of(alternative.conditions, &Condition::asks_for_function);
  });
}

void Pattern::add_features_to(FeatureNames& names) const {
  for (const AvmExpression& alternative : alternatives) {
    for (const Condition& condition : alternative.conditions) {
      names.insert(condition.feature);
    }
    for (const Coreference& coreference : alternative.coreferences) {
      names.insert(coreference.feature);
    }
  }
}

std::string Pattern::key() const {
  std::string key;
  for (const AvmExpression& alternative : alternatives) {
    for (const Condition& condition : alternative.conditions) {
      Avm tested;
      tested.set(condition.feature, condition.value);
      key += static_cast<char>('a' + static_cast<int>(condition.test));
      key += (condition.value_is_top ? "T" : "") + tested.key();
    }
    key += '|';
  }
  return key;
}

std::string Pattern::text() const {
  std::string text;
  for (const AvmExpression& alternative : alternatives) {
    text += text.empty() ? "" : "|";
    text += alternative.text;
  }
  return text;
}

}  // namespace pg
