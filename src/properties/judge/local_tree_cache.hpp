#pragma once

#include <memory>
#include <span>
#include <vector>

#include "grammar/judge.hpp"
#include "properties/judge/matches.hpp"
#include "properties/judge/merit.hpp"

namespace pg {

/// Every property is local to a mother and her daughters, and treebanks repeat such local trees.
/// This judges each distinct one once.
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

  explicit LocalTreeCache(const CompiledGrammar& compiled)
      : compiled_(compiled), units_in_one_(Merit::units_in_one(compiled.grammar())) {}

  LocalTreeCache(const LocalTreeCache&) = delete;
  LocalTreeCache& operator=(const LocalTreeCache&) = delete;

  Labels& labels() { return labels_; }
  const Labels& labels() const { return labels_; }

  /// `local_tree` is the mother's label, then her daughters'.
  [[gnu::always_inline]] Index judge(std::span<const LabelId> local_tree) {
    const Index known = index_.find(bytes_of(local_tree));
    return known != StringIndex::absent ? known : judge_anew(local_tree);
  }
  Index judge_leaf(LabelId label) {
    const std::size_t at = index_of(label);
    const bool is_known = at < of_leaves_.size() && of_leaves_[at] != StringIndex::absent;
    return is_known ? of_leaves_[at] : judge_new_leaf(label);
  }

  const Judgement& operator[](Index index) const { return judgements_[index]; }

  /// The counts of each property that is pertinent or could fail there, in the grammar's order.
  std::span<const ConstraintCounts> details(Index index) const {
    const Judgement& judgement = judgements_[index];
    return std::span(details_).subspan(judgement.details_begin,
                                       judgement.details_end - judgement.details_begin);
  }

  Merit merit_of(Index index) const;

  /// Of each property, in all the local trees that have been judged.
  std::span<const ConstraintUse> uses() const { return uses_; }
  std::span<ConstraintUse> uses() { return uses_; }

  /// A number that two labels share only if either, on any daughter of `mother`, gives the same
  /// judgement.
  std::uint32_t view_of(LabelId mother, LabelId daughter);

  /// For a local tree whose mother has her projected label. Valid until the next call.
  const Matches& matches(std::uint32_t property, LabelId mother,
                         std::span<const LabelId> daughters);

  /// The local trees are forgotten apart from the labels, which cost more to work out again.
  std::size_t label_bytes() const { return labels_.bytes() + views_.bytes() + view_ids_.bytes(); }
  std::size_t judgement_bytes() const;
  void forget_judgements();
  void forget_labels();

 private:
  Index judge_anew(std::span<const LabelId> local_tree);
  Index judge_new_leaf(LabelId label);
  void add_bindings(LabelId label, const Operand& operand);
  std::vector<std::uint32_t> view_key(LabelId mother, LabelId daughter);

  const CompiledGrammar& compiled_;
  double units_in_one_;
  Labels labels_{compiled_};
  StringIndex views_;     ///< by mother and daughter
  StringIndex view_ids_;  ///< by `view_key`

  StringIndex index_;
  std::vector<Index> of_leaves_;  ///< by label
  std::vector<Judgement> judgements_;
  std::vector<ConstraintCounts> details_;
  Matches matches_;
  std::vector<ConstraintUse> uses_ = std::vector<ConstraintUse>(compiled_.constraints().size());
};

}  // namespace pg
