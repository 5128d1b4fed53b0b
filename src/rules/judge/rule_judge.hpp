#pragma once

// Judges trees by a rule grammar, from the words up, as docs/reference/rules.md defines it. Whether
// a local tree is licensed depends only on its label and on its daughters' sets of descriptions.
// Those sets are numbered, so each distinct local tree is unified once and then looked up.

#include <unordered_map>

#include "grammar/judge.hpp"
#include "rules/judge/compiled_rules.hpp"
#include "rules/judge/label_descriptions.hpp"
#include "rules/judge/nearest_rule.hpp"
#include "support/hashing.hpp"

namespace pg {

/// Its caches are bounded.
class RuleJudge final : public Judge {
 public:
  explicit RuleJudge(const CompiledRules& grammar);

  const Verdict& score(const Tree& tree) override;

  /// A node has one instance or none.
  std::span<const ConstraintCounts> counts_at(NodeId node) const override {
    return {&counts_[node], counts_[node].counts.pertinent};
  }

  /// Each label gains the atoms that all of its node's descriptions have.
  JudgedTree judged_in_full() override;

  std::uint64_t list_instances(const JudgedTree& judged, Selection selection, std::uint64_t limit,
                               Reasons reasons, const VisitInstance& visit) override;

 private:
  using Number = std::uint32_t;
  static constexpr Number none = UINT32_MAX;
  static constexpr Number first_word = 1U << 31U;  ///< in a key, the sets come before the words

  struct Label {
    Number set = none;
    bool is_consistent = true;
    bool is_blank = false;  ///< it says nothing that the grammar could use
  };

  struct Judgement {
    Number set = 0;
    Number constraint = none;
    const rules::Rule* licence = nullptr;
    bool is_cut = false;
  };

  const Judgement& judgement_at(NodeId node) const { return judgements_[judgement_of_[node]]; }
  JudgedTree judged_tree(Reasons reasons) override;
  Reason reason_at(NodeId node);
  void keep_caches_bounded(const Tree& tree);
  Number number_of(rules::Possibilities set);
  const Label& label_of(NodeId node);
  Number as_sentence(Number label);
  bool is_wrapped();
  bool is_bare_word(NodeId node);
  Number key_of_word(std::string_view word) const;
  void make_key(NodeId node);
  std::vector<rules::TreeDaughter> daughters_in_key() const;
  Judgement judge_anew();
  Number constraint_in_key() const;

  const rules::RuleIndex& index_;
  std::map<std::string_view, Number> constraint_by_id_;
  Unifier unifier_;

  rules::LabelDescriptions descriptions_;
  std::unordered_map<rules::Possibilities, Number, MemberHash> set_numbers_;
  std::vector<const rules::Possibilities*> sets_;  ///< the keys of that, by number
  std::unordered_map<Number, Number> sentence_sets_;
  StringIndex judgement_numbers_;
  std::vector<Judgement> judgements_;
  std::unordered_map<Number, rules::NearestRule> nearest_rules_;  ///< by judgement
  std::size_t bytes_ = 0;

  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<Label> labels_;  ///< by their numbers in that table

  NodeId root_ = 0;  ///< below any wrapper
  std::vector<Number> judgement_of_;
  std::vector<ConstraintCounts> counts_;
  std::vector<Number> key_;  ///< the label's set, whether it is consistent, and the daughters
};

}  // namespace pg
