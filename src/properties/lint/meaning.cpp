#include "properties/lint/meaning.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg::lint {
namespace {

using Test = Condition::Test;

// Not UTF-8, and so no atom of any grammar.
constexpr std::string_view unnamed_atom = "\xFF";

/// Whether `wanted` holds wherever `given` does.
bool entails(const Condition& given, const Condition& wanted) {
  if (given.feature != wanted.feature) {
    return false;
  }
  switch (wanted.test) {
    case Test::within:
      return given.test == Test::within && given.value.is_subset_of(wanted.value);
    case Test::not_within:
      if (given.test == Test::within) {
        return !holds_tags(given.feature) && !given.value.shares_atom_with(wanted.value);
      }
      if (given.test == Test::absent) {
        return !wanted.value_is_top;
      }
      return given.test == Test::not_within && wanted.value.is_subset_of(given.value) &&
             (given.value_is_top || !wanted.value_is_top);
    case Test::present:
      return given.test == Test::present || given.test == Test::within;
    case Test::absent:
      return given.test == Test::absent;
    case Test::regex:
    case Test::not_regex:
    case Test::same:
    case Test::not_same:
      break;
  }
  return given.test == wanted.test && given.subject_key() == wanted.subject_key();
}

/// The value that meets the conditions on a feature if any value does: the largest that `=` allows,
/// or for tags, all that `!=` does not forbid.
Value best_value(const std::vector<Condition>& conditions, const std::string& feature) {
  std::optional<Value> allowed;
  Value tags{unnamed_atom};
  Value forbidden;
  for (const Condition& condition : conditions) {
    if (condition.feature == feature && condition.test == Test::within) {
      allowed = allowed ? meet(*allowed, condition.value) : condition.value;
      tags.add(condition.value);
    } else if (condition.feature == feature) {
      forbidden.add(condition.value);
    }
  }
  if (!holds_tags(feature)) {
    return allowed.value_or(Value{unnamed_atom});
  }
  Value kept;
  for (const std::string& tag : tags.atoms()) {
    if (!forbidden.contains(tag)) {
      kept.add(tag);
    }
  }
  return kept;
}

/// A regular expression or a `same` is taken to be no obstacle.
bool can_all_hold(std::vector<Condition> conditions) {
  std::erase_if(conditions,
                [](const Condition& one) { return one.regex || one.compares_features(); });
  return std::ranges::all_of(conditions, [&](const Condition& one) {
    const auto hold_of = [&](const Avm& label) {
      return std::ranges::all_of(conditions, [&](const Condition& other) {
        return other.feature != one.feature || other.holds_of(label);
      });
    };
    Avm label;
    if (hold_of(label)) {
      return true;
    }
    Value value = best_value(conditions, one.feature);
    if (value.empty()) {
      return false;
    }
    label.set(one.feature, std::move(value));
    return hold_of(label);
  });
}

bool is_only_about(std::string_view feature, const Condition& condition) {
  return condition.feature == feature && !condition.compares_features();
}

/// Every node has exactly one value of `leaf`, so each test of it comes to a choice among the two.
Condition as_choice_of_leaf(const Condition& condition) {
  Condition choice{condition.feature};
  for (const std::string_view atom : {"+", "-"}) {
    Avm label;
    label.add(builtin::leaf, atom);
    if (condition.holds_of(label)) {
      choice.value.add(atom);
    }
  }
  choice.value_is_top = choice.value.atoms().size() == 2;
  return choice;
}

void add_condition(std::vector<Condition>& conditions, Condition added) {
  if (is_only_about(builtin::leaf, added)) {
    added = as_choice_of_leaf(added);
  }
  if (added.test == Test::within && added.value_is_top) {
    return;
  }
  // Two choices among alternatives come to one, and so do two lists of forbidden tags.
  const Test merging = holds_tags(added.feature) ? Test::not_within : Test::within;
  for (const Condition& known : conditions) {
    if (known.feature != added.feature || known.test != merging || added.test != merging) {
      continue;
    }
    if (merging == Test::within) {
      added.value = meet(added.value, known.value);
    } else {
      added.value.add(known.value);
    }
  }
  if (std::ranges::none_of(conditions,
                           [&](const Condition& known) { return entails(known, added); })) {
    std::erase_if(conditions, [&](const Condition& known) { return entails(added, known); });
    conditions.push_back(std::move(added));
  }
}

/// Whether the category meets those of the conditions that are about categories.
bool admit_category(const std::vector<Condition>& conditions, const std::string& category) {
  return std::ranges::all_of(conditions, [&](const Condition& condition) {
    if (!is_only_about(builtin::cat, condition)) {
      return true;
    }
    Avm label;
    label.add(builtin::cat, category);
    return condition.holds_of(label);
  });
}

std::string sort_key(const Sort& sort) {
  std::string key =
      sort.any_category ? "_" : fmt::format("{}:{}", sort.category.size(), sort.category);
  for (const Condition& condition : sort.conditions) {
    key += static_cast<char>('a' + static_cast<int>(condition.test));
    key += condition.subject_key();
  }
  return key;
}

std::uint64_t atom_bits_of(const std::vector<Condition>& conditions) {
  std::uint64_t bits = 0;
  for (const Condition& condition : conditions) {
    if (condition.test == Test::within) {
      for (const std::string& atom : condition.value.atoms()) {
        bits |= std::uint64_t{1} << (std::hash<std::string>()(atom) % 64);
      }
    }
  }
  return bits;
}

}  // namespace

std::string Sort::text() const {
  std::vector<std::string> parts;
  std::ranges::transform(conditions, std::back_inserter(parts), &Condition::text);
  const std::string head = any_category ? "_" : category;
  return parts.empty() ? head : fmt::format("{}[{}]", head, join(parts, ","));
}

std::vector<Sort> sorts_of(const AvmExpression& expression) {
  const Value* categories = expression.categories();
  Sort common;
  for (const Condition& condition : expression.conditions) {
    if (categories == nullptr || !is_only_about(builtin::cat, condition)) {
      add_condition(common.conditions, condition);
    }
  }
  if (!can_all_hold(common.conditions)) {
    return {};
  }
  std::ranges::sort(common.conditions, [](const Condition& one, const Condition& other) {
    return std::tuple(one.feature, one.test, one.value.atoms(), one.subject_key()) <
           std::tuple(other.feature, other.test, other.value.atoms(), other.subject_key());
  });
  std::vector<Sort> sorts;
  if (categories == nullptr) {
    sorts.push_back(common);
  } else {
    for (const std::string& category : categories->atoms()) {
      if (admit_category(expression.conditions, category)) {
        sorts.push_back({false, category, common.conditions});
      }
    }
  }
  for (Sort& sort : sorts) {
    sort.key = sort_key(sort);
    sort.atom_bits = atom_bits_of(sort.conditions);
  }
  return sorts;
}

bool includes(const Sort& wide, const Sort& narrow) {
  if (wide.atom_bits != 0 && (wide.atom_bits & narrow.atom_bits) == 0) {
    return false;
  }
  if (!wide.any_category && (narrow.any_category || wide.category != narrow.category)) {
    return false;
  }
  return std::ranges::all_of(wide.conditions, [&](const Condition& wanted) {
    if (!narrow.any_category && is_only_about(builtin::cat, wanted)) {
      return admit_category({wanted}, narrow.category);
    }
    return std::ranges::any_of(narrow.conditions,
                               [&](const Condition& given) { return entails(given, wanted); });
  });
}

bool overlap(const Sort& one, const Sort& other) {
  if (!one.any_category && !other.any_category && one.category != other.category) {
    return false;
  }
  std::vector<Condition> both = one.conditions;
  both.insert(both.end(), other.conditions.begin(), other.conditions.end());
  const Sort& named = one.any_category ? other : one;
  return (named.any_category || admit_category(both, named.category)) && can_all_hold(both);
}

Meaning::Meaning(const Pattern& pattern) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (Sort& sort : sorts_of(alternative)) {
      if (!includes(sort)) {
        std::erase_if(sorts, [&](const Sort& known) { return lint::includes(sort, known); });
        sorts.push_back(std::move(sort));
      }
    }
  }
  std::ranges::sort(sorts, {}, &Sort::key);
  for (const Sort& sort : sorts) {
    key += fmt::format("{}:{}", sort.key.size(), sort.key);
  }
}

bool Meaning::includes(const Sort& sort) const {
  return std::ranges::any_of(sorts, [&](const Sort& own) { return lint::includes(own, sort); });
}

bool Meaning::includes(const Meaning& other) const {
  return std::ranges::all_of(other.sorts, [&](const Sort& sort) { return includes(sort); });
}

bool Meaning::overlaps(const Sort& sort) const {
  return std::ranges::any_of(sorts, [&](const Sort& own) { return overlap(own, sort); });
}

}  // namespace pg::lint
