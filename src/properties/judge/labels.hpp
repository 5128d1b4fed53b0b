#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/label_table.hpp"
#include "properties/judge/compiled_grammar.hpp"

namespace pg {

using ValueId = std::uint32_t;

/// A label as numbers: a value for each feature of the PatternTable.
using ValueRow = std::vector<ValueId>;

/// Past this, a thread that goes through a corpus starts its labels afresh.
constexpr std::size_t most_label_bytes = std::size_t{8} << 20U;

/// One thread's distinct values and judged labels, reduced to what the grammar can tell apart. Each
/// label is matched against all the patterns once, so that judging compares no strings.
class Labels {
 public:
  explicit Labels(const CompiledGrammar& compiled);

  const CompiledGrammar& compiled() const { return *compiled_; }

  /// An empty value is a missing one, and has the number of its feature.
  ValueId value_id(FeatureId feature, const Value& value);
  const Value& value(ValueId id) const { return values_[id].value; }

  /// Of a value in a judged label, with the same number for an atom in every feature.
  const BitSet& atoms(ValueId id) const { return values_[id].atoms; }

  ValueRow row_of(const Avm& label);

  /// Gives the row those features of the label that the grammar needs.
  void set_values(ValueRow& row, const Avm& label);
  Avm avm_of(const ValueRow& row) const;

  /// The patterns that a label matches.
  BitSet patterns_matching(const ValueRow& row) const;

  /// The judged label with those values.
  LabelId intern(ValueRow row);
  LabelId intern(const Avm& label) { return intern(row_of(label)); }

  /// The label with these features of context besides its own.
  LabelId with_context(LabelId label, std::span<const FeatureId> features);

  ValueId value_of(LabelId label, FeatureId feature) const { return at(label).row[feature]; }

  const ValueRow& row(LabelId label) const { return at(label).row; }
  std::size_t size() const { return labels_.size(); }

  /// The same labels as AVMs, which are made only now.
  const std::shared_ptr<LabelTable>& table() const;

  bool matches(LabelId label, PatternId pattern) const { return at(label).patterns.has(pattern); }

  /// Whether it matches a construction by an alternative that names a category.
  bool matches_category(LabelId label) const { return at(label).matches_category; }

  /// Those of the constructions that it matches, in the grammar's order.
  std::span<const std::uint32_t> properties(LabelId label) const { return at(label).properties; }

  /// Calls `visit(variable, value)` for each value that the label gives a variable of a pattern
  /// that it matches.
  template <class Visit>
  void for_each_binding(LabelId label, const Operand& operand, Visit visit) const {
    const Label& one = at(label);
    const std::size_t match = compiled_->patterns().first_match(operand.pattern, one.alternatives);
    for (const auto& [feature, variable] : operand.variables[match]) {
      if (one.row[feature] != feature) {
        visit(variable, one.row[feature]);
      }
    }
  }

  /// The `project` statements that may give the label a feature that it lacks, in their order.
  const std::vector<const CompiledProjection*>& projections(LabelId label) const {
    return at(label).projections;
  }

  /// What one of them finds; nothing if no daughter matches.
  std::optional<ValueId> projected_value(const CompiledProjection& projection,
                                         std::span<const LabelId> daughters);

  /// The mother's label after `project`.
  LabelId project(LabelId mother, std::span<const LabelId> daughters);

  /// In order, those that the label may match after `project`.
  std::vector<std::uint32_t> possible_constructions(LabelId label) const;

  /// The same, in some context.
  std::vector<std::uint32_t> constructions_in_some_context(LabelId label) const {
    return compiled_->constructions_with(patterns_with(possible_alternatives(label)));
  }

  /// The alternatives that it may match after `project`, in some context.
  BitSet possible_alternatives(LabelId label) const;

  /// An estimate of the memory in use.
  std::size_t bytes() const {
    return bytes_ + table_->bytes() + value_ids_.bytes() + atom_ids_.bytes() + label_ids_.bytes() +
           projected_.bytes();
  }

 private:
  struct KnownValue {
    Value value;
    BitSet failed;       ///< the alternatives that it rules out
    ValueId judged = 0;  ///< what is left of it in a judged label
    BitSet atoms = {};
  };
  struct Label {
    ValueRow row;
    BitSet alternatives = {};
    BitSet patterns = {};
    std::vector<std::uint32_t> properties = {};
    std::vector<const CompiledProjection*> projections = {};
    bool matches_category = false;

    /// A bit for each pattern that it matches, and that its projections ask for. Several share one.
    std::uint64_t pattern_bits = 0;
    std::uint64_t source_bits = 0;
  };

  const Label& at(LabelId label) const { return labels_[index_of(label)]; }
  ValueId add_value(FeatureId feature, const Value& value);
  void add_label(ValueRow row);
  /// Whatever values the `open` features take.
  BitSet alternatives_matching(const ValueRow& row, const BitSet& open = {}) const;
  BitSet projected_features(LabelId label) const;
  BitSet patterns_with(const BitSet& alternatives) const;

  const CompiledGrammar* compiled_;
  std::deque<KnownValue> values_;
  std::vector<Label> labels_;
  std::shared_ptr<LabelTable> table_ = std::make_shared<LabelTable>();
  PatternTable::Representatives representatives_;
  StringIndex value_ids_;
  StringIndex atom_ids_;
  StringIndex label_ids_;
  StringIndex projected_;  ///< by a label, and the features and values that it gains
  std::vector<std::uint32_t> gains_;
  std::string key_;
  std::vector<ValueId> constants_;  ///< of the projections, by their numbers; 0 until it is known
  std::size_t bytes_ = 0;
};

}  // namespace pg
