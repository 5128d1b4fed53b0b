#include "properties/judge/pattern_table.hpp"

#include <algorithm>
#include <utility>

namespace pg {
namespace {

/// Not UTF-8, and so no atom of any grammar.
constexpr std::string_view unnamed_atom = "\xFF";

}  // namespace

PatternId PatternTable::add(const Pattern& pattern, Stage stage) {
  const auto [entry, is_new] = pattern_ids_.emplace(pattern.key(), first_alternatives_.size());
  if (is_new) {
    first_alternatives_.push_back(static_cast<std::uint32_t>(alternatives_.size()));
  }
  std::uint32_t number = first_alternatives_[entry->second];
  for (const AvmExpression& alternative : pattern.alternatives) {
    if (is_new) {
      alternatives_.emplace_back(&alternative, entry->second);
      all_.add(number);
    }
    for (const Condition& condition : alternative.conditions) {
      if (condition.compares_features()) {
        const Comparison comparison{keep_every_atom(condition.feature, stage),
                                    keep_every_atom(condition.other_feature, stage),
                                    condition.test == Condition::Test::same, number};
        comparisons_.insert(comparisons_.end(), is_new ? 1 : 0, comparison);
      } else {
        add(condition, number, stage);
      }
    }
    for (const Coreference& coreference : alternative.coreferences) {
      keep_every_atom(coreference.feature, stage);
    }
    ++number;
  }
  return entry->second;
}

void PatternTable::add(const Condition& condition, std::uint32_t alternative, Stage stage) {
  const FeatureId id = need(condition.feature, stage);
  Feature& feature = features_[id];
  if (!std::exchange(feature.is_tested, true)) {
    tested_features_.push_back(id);
  }
  for (const std::string& atom : condition.value.atoms()) {
    NamedAtom& named = feature.atoms[atom];
    named.needed = std::max(named.needed, stage);
    named.alternatives.add(alternative);
  }
  if (!condition.holds_of(nullptr)) {
    feature.failed_by_missing.add(alternative);
  }

  if (condition.regex) {
    feature.regexes.emplace(condition.regex->expression(), &*condition.regex);
    feature.with_regex.add(alternative);
  } else if (const Value unnamed{unnamed_atom}; !condition.holds_of(&unnamed)) {
    feature.failed_by_unnamed.add(alternative);
  }
}

FeatureId PatternTable::need(std::string_view feature, Stage stage) {
  const FeatureId id = feature_ids_.number(feature);
  if (id == features()) {
    features_.push_back({std::string(feature)});
  }
  features_[id].needed = std::max(features_[id].needed, stage);
  return id;
}

FeatureId PatternTable::keep_every_atom(std::string_view feature, Stage stage) {
  const FeatureId id = need(feature, stage);
  features_[id].every_atom = std::max(features_[id].every_atom, stage);
  return id;
}

std::optional<FeatureId> PatternTable::find(std::string_view feature, Stage stage) const {
  const FeatureId id = feature_ids_.find(feature);
  return id != StringIndex::absent && features_[id].needed >= stage ? std::optional(id)
                                                                    : std::nullopt;
}

Value PatternTable::reduce(FeatureId feature, const Value& value, Stage stage,
                           Representatives& representatives) const {
  const Feature& use = features_[feature];
  if (use.needed < stage || use.every_atom >= stage) {
    return use.needed < stage ? Value() : value;
  }
  Value reduced;
  for (const std::string& atom : value.atoms()) {
    const auto named = use.atoms.find(atom);
    if (use.regexes.empty()) {
      reduced.add(named != use.atoms.end() && named->second.needed >= stage ? atom : unnamed_atom);
    } else if (named != use.atoms.end()) {
      reduced.add(atom);
    } else {
      std::vector<bool> outcomes;
      for (const auto& [expression, regex] : use.regexes) {
        outcomes.push_back(regex->is_found_in(atom));
      }
      reduced.add(representatives.try_emplace({feature, outcomes}, atom).first->second);
    }
  }
  return reduced;
}

BitSet PatternTable::failed_by(FeatureId feature, const Value& value) const {
  const Feature& use = features_[feature];
  BitSet failed = value.empty() ? use.failed_by_missing : use.failed_by_unnamed;
  const auto fails = [&](const Condition& condition) {
    return condition.feature == use.name && !condition.holds_of(&value);
  };
  const auto test = [&](const BitSet& alternatives) {
    failed -= alternatives;
    alternatives.for_each([&](std::uint32_t number) {
      if (std::ranges::any_of(alternatives_[number].first->conditions, fails)) {
        failed.add(number);
      }
    });
  };
  // Only these alternatives can tell the value from an unnamed one.
  for (const std::string& atom : value.atoms()) {
    if (const auto named = use.atoms.find(atom); named != use.atoms.end()) {
      test(named->second.alternatives);
    }
  }
  if (!value.empty()) {
    test(use.with_regex);
  }
  return failed;
}

std::size_t PatternTable::first_match(PatternId pattern, const BitSet& matched) const {
  std::size_t place = 0;
  while (!matched.has(first_alternatives_[pattern] + place)) {
    ++place;
  }
  return place;
}

}  // namespace pg
