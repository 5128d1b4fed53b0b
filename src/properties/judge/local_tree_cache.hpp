#pragma once

#include <memory>
#include <span>
#include <vector>

#include "grammar/judge.hpp"
#include "model/label_table.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "properties/judge/matches.hpp"
#include "properties/judge/merit.hpp"

namespace pg {

/// Every property is local to a mother and her daughters, and treebanks repeat such local trees.
/// This judges each distinct one once. For each distinct label it knows which patterns that
/// matches, so judging a new local tree compares no strings either, agreement and projection aside.
class LocalTreeCache {
 public:
  using Index = std::uint32_t;

  struct Judgement {
    LabelId label{};                ///< the mother's, after projection
    bool matches_category = false;  ///< some construction that names a category applies
    std::uint64_t instances = 0;
    Counts counts;
    Weights weights;
    std::uint32_t details_begin = 0;
    std::uint32_t details_end = 0;
  };

  /// What the lexicon makes of a mapped label.
  struct LookedUp {
    LabelId label{};  ///< with its first reading
    bool is_admissible = true;
    std::vector<LabelId> readings = {};  ///< all that fit, if the grammar tells some of them apart
  };

  explicit LocalTreeCache(const CompiledGrammar& compiled)
      : compiled_(compiled), units_in_one_(Merit::units_in_one(compiled.grammar())) {}

  /// Reduces the label first.
  LabelId intern(const Avm& label);
  LookedUp look_up(const Avm& mapped, bool is_leaf);
  const std::shared_ptr<LabelTable>& labels() const { return labels_; }

  /// `local_tree` is the mother's label, then her daughters'.
  Index judge(std::span<const LabelId> local_tree) {
    const std::string_view key(reinterpret_cast<const char*>(local_tree.data()),
                               local_tree.size_bytes());
    const Index known = index_.find(key);
    return known != StringIndex::absent ? known : judge_anew(local_tree, key);
  }

  const Judgement& operator[](Index index) const { return judgements_[index]; }

  /// The counts of each property that is pertinent or could fail there, in the grammar's order.
  std::span<const ConstraintCounts> details(Index index) const {
    const Judgement& judgement = judgements_[index];
    return std::span(details_).subspan(judgement.details_begin,
                                       judgement.details_end - judgement.details_begin);
  }

  Merit merit_of(Index index) const;

  /// A number that two labels share only if either, on any daughter of `mother`, gives the same
  /// judgement.
  std::uint32_t view_of(LabelId mother, LabelId daughter);

  /// For a local tree whose mother has her projected label. Valid until the next call.
  const Matches& matches(std::uint32_t property, std::span<const LabelId> local_tree);

  /// The local trees are forgotten apart from the labels, which cost more to work out again.
  std::size_t label_bytes() const {
    return labels_->bytes() + classes_.size() * class_bytes() + views_.bytes() + view_keys_.bytes();
  }
  std::size_t judgement_bytes() const;
  void forget_judgements();
  void forget_labels();

 private:
  /// What is known of a label.
  struct LabelClass {
    std::vector<bool> matches_pattern;
    std::vector<std::uint32_t> properties;  ///< of the constructions that it matches
    std::vector<const Construction*> projecting;
    bool matches_category = false;
  };

  std::size_t class_bytes() const {
    return 2 * sizeof(LabelClass) + compiled_.patterns().size() / 8;
  }
  LabelClass classify(const Avm& label) const;
  Index judge_anew(std::span<const LabelId> local_tree, std::string_view key);
  void gather(std::span<const LabelId> daughters);
  LabelId project_mother(LabelId mother);
  const Matches& match(std::uint32_t property, LabelId mother, std::span<const LabelId> daughters);

  const CompiledGrammar& compiled_;
  double units_in_one_;
  std::shared_ptr<LabelTable> labels_ = std::make_shared<LabelTable>();
  std::vector<LabelClass> classes_;
  StringIndex views_;      ///< by mother and daughter
  StringIndex view_keys_;  ///< by `view_key`
  std::uint32_t next_view_ = 0;
  StringIndex index_;
  std::vector<Judgement> judgements_;
  std::vector<ConstraintCounts> details_;
  std::vector<const Avm*> daughter_labels_;
  Matches matches_;
};

}  // namespace pg
