// All of a grammar's patterns, arranged so that a label is matched against them at once. Each
// alternative of a pattern has a number. A value of a feature fails some set of alternatives, and a
// label matches those that none of its values fails.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/pattern.hpp"
#include "support/bit_set.hpp"
#include "support/string_index.hpp"

namespace pg {

using FeatureId = std::uint32_t;
using PatternId = std::uint32_t;

/// `map`, `ignore` and the lexicon see a source label, and constructions see a judged one. What is
/// needed at a stage is kept at the earlier one too.
enum class Stage { never, source, judged };

class PatternTable {
 public:
  /// A `same` condition, which no value fails alone.
  struct Comparison {
    FeatureId left = 0;
    FeatureId right = 0;
    bool wants_same = true;
    std::uint32_t alternative = 0;
  };

  /// The first atom that a thread has met for each feature and outcome of its regular expressions.
  using Representatives = std::map<std::pair<FeatureId, std::vector<bool>>, std::string>;

  /// Patterns with the same conditions get the same number. The pattern must outlive the table.
  PatternId add(const Pattern& pattern, Stage stage);

  /// For a feature of which more is asked than whether it has the atoms that patterns name.
  FeatureId keep_every_atom(std::string_view feature, Stage stage);

  FeatureId features() const { return static_cast<FeatureId>(features_.size()); }
  const std::string& name(FeatureId feature) const { return features_[feature].name; }

  bool keeps_every_atom(FeatureId feature) const {
    return features_[feature].every_atom != Stage::never;
  }

  /// Those that some condition is on.
  const std::vector<FeatureId>& tested_features() const { return tested_features_; }

  /// Nothing for a feature that is not needed at that stage.
  std::optional<FeatureId> find(std::string_view feature, Stage stage) const;

  /// With one atom in place of all those that make no difference from that stage on, so that labels
  /// repeat more. Empty if the feature makes none.
  Value reduce(FeatureId feature, const Value& value, Stage stage,
               Representatives& representatives) const;

  const std::vector<Comparison>& comparisons() const { return comparisons_; }

  /// For the key of a ContextTest, whether any of the alternatives has a condition on it.
  bool is_tested_by(FeatureId feature, const BitSet& alternatives) const {
    return features_[feature].failed_by_missing.intersects(alternatives) ||
           features_[feature].failed_by_unnamed.intersects(alternatives);
  }

  const BitSet& alternatives() const { return all_; }
  PatternId pattern_of(std::uint32_t alternative) const {
    return alternatives_[alternative].second;
  }

  /// The alternatives with a condition that the value fails. An empty value is a missing one.
  BitSet failed_by(FeatureId feature, const Value& value) const;

  /// The place in the pattern of its first alternative in `matched`, which must have one.
  std::size_t first_match(PatternId pattern, const BitSet& matched) const;

 private:
  struct NamedAtom {
    Stage needed = Stage::never;
    BitSet alternatives = {};  ///< that name it
  };
  struct Feature {
    std::string name;
    Stage needed = Stage::never;
    Stage every_atom = Stage::never;
    bool is_tested = false;
    std::unordered_map<std::string, NamedAtom> atoms = {};
    BitSet failed_by_missing = {};
    BitSet failed_by_unnamed = {};
    std::map<std::string_view, const Regex*> regexes = {};
    BitSet with_regex = {};  ///< the alternatives that have one of those
  };

  FeatureId need(std::string_view feature, Stage stage);
  void add(const Condition& condition, std::uint32_t alternative, Stage stage);

  std::vector<Feature> features_;
  std::vector<FeatureId> tested_features_;
  StringIndex feature_ids_;
  std::unordered_map<std::string, PatternId> pattern_ids_;
  std::vector<std::uint32_t> first_alternatives_;  ///< by pattern
  std::vector<std::pair<const AvmExpression*, PatternId>> alternatives_;
  BitSet all_;
  std::vector<Comparison> comparisons_;
};

}  // namespace pg
