#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grammar/judge.hpp"
#include "properties/judge/label_preparer.hpp"
#include "properties/judge/local_tree_cache.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/judge/reading_choice.hpp"
#include "properties/judge/trace_watch.hpp"
#include "properties/judge/tree_sets.hpp"

namespace pg {

/// Gives the verdicts of the instance generator without visiting instances, in one of two ways.
///
/// Where local trees repeat, it takes one pass over the tree, with a lookup for each label and one
/// for each local tree, and more passes only where a word has several readings. They hardly repeat
/// once relations and lemmas tell labels apart. TreeSets then judges the whole tree at once, unless
/// there are readings to choose. But if a simplified grammar is local, a tree of phrases goes to
/// the scorer of that, until its findings are asked for.
///
/// Its caches are bounded. Each thread needs a scorer of its own.
class Scorer final : public Judge {
 public:
  explicit Scorer(const CompiledGrammar& compiled);

  const Verdict& score(const Tree& tree) override;

  /// The best choice of readings for the tree last scored, for `prepare`.
  ReadingChoice readings() const { return choices_; }

  /// The leaves of that tree that no reading fits.
  std::span<const NodeId> inadmissible() const { return inadmissible_; }

  std::span<const ConstraintCounts> counts_at(NodeId node) const override;

  /// Those counts, or at least the ones with a violation.
  std::span<const ConstraintCounts> violations_at(NodeId node) const;

  std::span<const ConstraintUse> uses() const override;
  std::vector<std::pair<NodeId, const StrayAtom*>> strays() const override {
    return method_ == Method::simplified ? simple_->strays_ : strays_;
  }

  // These are in scorer_findings.cpp.
  std::vector<std::uint32_t> matching_daughters(NodeId node, const Constraint& constraint) override;
  JudgedTree judged_in_full() override;
  std::uint64_t list_instances(const JudgedTree& judged, Selection selection, std::uint64_t limit,
                               Reasons reasons, const VisitInstance& visit) override;

 private:
  static constexpr std::uint32_t removed = UINT32_MAX;

  struct OpenPhrase {
    NodeId node = 0;
    NodeId end = 0;
    LabelId* labels = nullptr;  ///< in `stack_`
  };

  struct Walk;

  enum class Method { local_trees, sets, simplified };

  void start_tree(const Tree& tree);
  Method method_for(const Tree& tree);
  const Verdict& score_local_trees(const Tree& tree);
  const Verdict& score_by_sets(const Tree& tree);
  void prepare_for_findings();
  const Verdict& score_in_context();
  TreeSets& sets();
  LabelId in_context(NodeId node, LabelId label);
  bool is_kept(NodeId node) const;
  void keep_judgements_bounded();
  bool note_faults(NodeId node, const PreparedLabel& prepared);
  void close_phrase(Walk& walk);
  void add_up(std::span<const LocalTreeCache::Index> judged);
  void count(NodeId node, LabelId label, LocalTreeCache::Index index, Walk& walk);
  void choose_readings();
  std::span<const NodeId> judged_daughters(NodeId node);
  std::span<const LabelId> readings_at(NodeId node);
  std::span<const LabelId> local_tree_at(NodeId node, LabelId mother);
  void list_options(NodeId node);
  void judge_chosen();
  std::vector<NodeId> kept_sources() const;
  JudgedTree judged_tree(Reasons reasons) override;
  Reason why_inadmissible(const InadmissibleLeaf& leaf) const override;
  const Matches& matches_at(NodeId node, std::uint32_t property);

  const CompiledGrammar& compiled_;
  bool projects_;
  LocalTreeCache cache_;
  LabelPreparer preparer_{cache_.labels()};

  // These two are made for the first tree that needs them.
  std::unique_ptr<TreeSets> sets_;
  std::unique_ptr<Scorer> simple_;
  TraceWatch traces_;
  mutable std::vector<ConstraintUse> uses_;  ///< of both scorers

  // Only for a grammar that has a lexicon and is not local.
  KeptNodes kept_;
  StringIndex labels_in_context_;  ///< by a label and the features of its context
  std::vector<std::uint32_t> context_;
  std::vector<LabelId> readings_in_context_;
  std::vector<std::uint32_t> arities_;

  // Of the tree last scored.
  Method method_ = Method::local_trees;
  std::vector<LocalTreeCache::Index> judgement_of_;
  std::vector<NodeId> inadmissible_;
  std::vector<std::pair<NodeId, const StrayAtom*>> strays_;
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
