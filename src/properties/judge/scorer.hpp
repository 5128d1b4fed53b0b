#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grammar/judge.hpp"
#include "properties/judge/local_tree_cache.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/judge/reading_choice.hpp"
#include "properties/judge/small_local_trees.hpp"

namespace pg {

/// Gives the verdicts of the instance generator without visiting instances: one pass over the
/// tree, with a lookup for each label and one for each local tree, and more passes only where a
/// word has several readings. Its caches are bounded. Each thread needs a scorer of its own.
class Scorer final : public Judge {
 public:
  explicit Scorer(const CompiledGrammar& compiled);

  const Verdict& score(const Tree& tree) override;

  /// The best choice of readings for the tree last scored, for `prepare`.
  ReadingChoice readings() const { return choices_; }

  std::span<const ConstraintCounts> counts_at(NodeId node) const override {
    const LocalTreeCache::Index index = judgement_of_[node];
    return index != removed ? cache_.details(index) : std::span<const ConstraintCounts>();
  }

  // These are in scorer_findings.cpp.
  std::vector<std::pair<NodeId, const StrayAtom*>> strays() const override;
  std::vector<std::uint32_t> matching_daughters(NodeId node, const Constraint& constraint) override;
  JudgedTree judged_in_full() const override;
  std::uint64_t list_instances(const JudgedTree& judged, Selection selection, std::uint64_t limit,
                               Reasons reasons, const VisitInstance& visit) override;

 private:
  static constexpr std::uint32_t removed = UINT32_MAX;
  static constexpr std::uint32_t unknown = UINT32_MAX;

  /// What few labels have.
  struct Notes {
    std::vector<StrayAtom> strays;
    std::vector<LabelId> readings;  ///< all that fit, if the grammar tells some of them apart
  };

  /// What `map`, `ignore` and the lexicon make of a label in the file.
  struct Prepared {
    LabelId label{};  ///< with its first reading
    LocalTreeCache::Index as_leaf = unknown;
    std::uint32_t notes = 0;  ///< an index into `notes_`, whose first is empty
    bool is_known = false;
    bool is_ignored = false;
    bool is_admissible = true;
    bool is_routine = false;  ///< all is known, and there is nothing to ignore or to note
  };

  struct OpenPhrase {
    NodeId node = 0;
    NodeId end = 0;
    LabelId* labels = nullptr;  ///< in `stack_`
    SmallLocalTrees::Key mothers_key = 0;
  };

  struct Walk;

  void keep_caches_bounded(const Tree& tree);
  void keep_judgements_bounded();
  void forget_prepared();

  Prepared& prepared_at(const Tree& tree, NodeId node) {
    const bool is_leaf = tree.is_leaf(node);
    return reads_words_ && is_leaf
               ? prepared_for_word(node)
               : by_label_[2 * index_of(tree.label_id(node)) + (is_leaf ? 1 : 0)];
  }

  Prepared& prepared_for_word(NodeId leaf);
  Prepared prepare_label(NodeId node);
  std::vector<StrayAtom> strays_in(const Avm& label) const;
  bool take_with_care(NodeId node, Prepared& prepared);
  void close_phrase(Walk& walk);
  void add_up(std::span<const LocalTreeCache::Index> judged);
  void count(NodeId node, LabelId label, LocalTreeCache::Index index, Walk& walk);
  void choose_readings();
  std::span<const NodeId> judged_daughters(NodeId node);
  std::span<const LabelId> labels_of(const Prepared& prepared) const;
  void list_options(NodeId node);
  void judge_chosen();
  JudgedTree judged_tree() override;
  Reason why_inadmissible(const InadmissibleLeaf& leaf) const override;
  const Matches& matches_at(NodeId node, std::uint32_t property);

  const CompiledGrammar& compiled_;
  bool reads_words_;
  bool projects_;
  LocalTreeCache cache_;
  SmallLocalTrees small_local_trees_;

  // Valid for the label table of `source_labels_`.
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<Prepared> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<Prepared> by_word_;
  StringIndex word_index_;
  std::string word_key_;
  std::vector<Notes> notes_;

  // Of the tree last scored.
  std::vector<LocalTreeCache::Index> judgement_of_;
  std::vector<NodeId> inadmissible_;
  std::vector<std::pair<NodeId, std::uint32_t>> stray_nodes_;
  bool is_ambiguous_ = false;
  std::vector<std::uint32_t> choices_;  ///< of each node's best option; none unless it is ambiguous
  std::vector<LabelOptions<Merit>> options_;
  std::vector<NodeId> daughters_;

  // These three have room for any pass over a tree of that size.
  std::vector<OpenPhrase> open_;
  std::vector<LabelId> stack_;  ///< each open phrase's label, followed by its daughters' so far
  std::vector<LocalTreeCache::Index> judged_;  ///< daughters before their mothers

  TreeBuilder builder_;
};

}  // namespace pg
