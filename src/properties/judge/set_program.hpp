// A grammar compiled to work on sets of nodes. Each literal has the set of a tree's nodes that have
// it, an alternative of a pattern is an intersection of such sets, and a relation maps one set to
// another. So a condition costs one operation for the whole tree, and nothing need repeat for that
// to be fast.

#pragma once

#include <array>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "properties/judge/compiled_grammar.hpp"
#include "properties/judge/literal_index.hpp"

namespace pg {

/// The features with a value for nearly every word. Where only patterns read them, they stay out of
/// the labels, which would otherwise all differ.
inline constexpr std::array lexical_features{builtin::word, builtin::lower, builtin::lemma};

/// What a reader must keep for a Scorer.
FeatureFilter filter_for_judging(const PropertyGrammar& grammar);

class SetProgram {
 public:
  /// Consecutive entries of one of the lists below.
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  /// Keeps the nodes that have a literal, or with `flip` all ones, those that do not.
  struct Step {
    Literal literal = 0;
    std::int32_t flip = 0;
  };

  /// A `same` or a relation. These cost more, and are tried only while some node is left.
  struct LateStep {
    const Condition* comparison = nullptr;  ///< null for a relation
    std::uint32_t test = 0;
    bool is_negated = false;
  };

  struct Alternative {
    Range steps;
    Range late_steps;
    bool names_category = false;
  };

  struct Test {
    const ContextTest* test = nullptr;
    Relation relation = Relation::mother;
    Range target;  ///< of alternatives, as is each pattern
  };

  struct Property {
    std::uint32_t index = 0;
    std::size_t construction = 0;
    double weight = 1;
    Range first;
    Range second;
    CompiledProperty compiled;  ///< its variables are on features of `preparation()`
  };

  struct Construction {
    Range pattern;
    Range properties;
  };

  explicit SetProgram(const CompiledGrammar& compiled);

  const CompiledGrammar& compiled() const { return compiled_; }

  /// Makes the labels that literals are found from.
  const CompiledGrammar& preparation() const { return preparation_; }

  std::size_t literals() const { return constructions_by_literal_.size(); }

  /// By feature of `preparation()`.
  const LiteralIndex& literals_of(FeatureId feature) const { return by_feature_[feature]; }

  /// By place in `lexical_features`. It is empty for one that the labels have.
  const LiteralIndex& lexical_literals(std::size_t place) const { return lexical_.at(place); }
  bool is_left_out_of_labels(std::string_view feature) const;

  std::span<const Step> steps(Range range) const { return part_of(steps_, range); }
  std::span<const LateStep> late_steps(Range range) const { return part_of(late_steps_, range); }
  std::span<const Alternative> alternatives(Range range) const {
    return part_of(alternatives_, range);
  }
  std::span<const Property> properties(Range range) const { return part_of(properties_, range); }

  /// In the grammar's order.
  const std::vector<Construction>& constructions() const { return constructions_; }
  const Property& property(std::size_t index) const {
    return properties_[places_of_properties_[index]];
  }

  /// In the order of CompiledGrammar::contexts.
  const std::vector<Test>& tests() const { return tests_; }
  std::uint32_t index_of(const ContextTest& test) const { return test_indices_.at(test.key); }

  /// A construction can match in a tree only if some node has a literal that it is listed under, or
  /// if it is listed under none.
  const std::vector<std::uint32_t>& constructions_under(Literal literal) const {
    return constructions_by_literal_[literal];
  }
  const std::vector<std::uint32_t>& unlisted_constructions() const { return unlisted_; }

 private:
  /// Literals of which a tree must have one for a pattern to match, and a guess at how often it
  /// will.
  struct Trigger {
    std::vector<Literal> literals;
    std::size_t commonness = 0;
  };

  template <class Item>
  static std::span<const Item> part_of(const std::vector<Item>& items, Range range) {
    return {items.data() + range.begin, items.data() + range.end};
  }

  Literal literal_of(const Condition& condition);
  Range add(const Pattern& pattern);
  void add_property(std::uint32_t index);
  std::optional<Trigger> trigger_of(const Pattern& pattern);
  std::optional<Trigger> trigger_of(const Condition& condition);

  const CompiledGrammar& compiled_;
  FeatureNames left_out_;
  CompiledGrammar preparation_;
  std::vector<LiteralIndex> by_feature_;
  std::array<LiteralIndex, lexical_features.size()> lexical_;
  std::vector<Step> steps_;
  std::vector<LateStep> late_steps_;
  std::vector<Alternative> alternatives_;
  std::vector<Test> tests_;
  std::unordered_map<std::string_view, std::uint32_t> test_indices_;
  std::vector<std::optional<Trigger>> triggers_of_tests_;
  std::vector<Property> properties_;  ///< by construction
  std::vector<std::size_t> places_of_properties_;
  std::vector<Construction> constructions_;
  std::vector<std::vector<std::uint32_t>> constructions_by_literal_;
  std::vector<std::uint32_t> unlisted_;
};

}  // namespace pg
