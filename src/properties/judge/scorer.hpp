#pragma once

#include <memory>
#include <string>
#include <vector>

#include "properties/judge/local_tree_cache.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/judge/reading_choice.hpp"
#include "properties/judge/small_local_trees.hpp"

namespace pg {

/// A violated instance.
struct Violation {
  std::uint32_t property = 0;
  NodeId node = 0;
  Daughters daughters;
};

class RuleJudge;

/// Why no rule licenses a local tree.
struct RuleFault {
  std::string message;
  std::optional<Place> nearest_rule;
};

/// All that is wrong with a tree.
struct Findings {
  JudgedTree judged;  ///< its labels keep the category, and else only what the grammar tests
  std::vector<Violation> violations;  ///< by node, then by property, then by daughters
  std::uint64_t left_out = 0;
  std::vector<RuleFault> rule_faults;  ///< one for each violation of a rule grammar
};

/// An atom that a treebank gives to a closed feature, and that is not in its domain.
struct StrayAtom {
  std::string feature;
  std::string atom;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer
  friend auto operator<=>(const StrayAtom&, const StrayAtom&) = default;
};

/// Gives the verdicts of the instance generator without visiting instances: one pass over the
/// tree, with a lookup for each label and one for each local tree, and more passes only where a
/// word has several readings. Its caches are bounded. Each thread needs a scorer of its own.
class Scorer {
 public:
  explicit Scorer(const CompiledGrammar& compiled);
  Scorer(Scorer&& other) noexcept;
  ~Scorer();

  /// The tree must have been read with at least the grammar's `features_read()`. Throws
  /// TooManyChoices.
  const Verdict& score(const Tree& tree);

  // All that follows is about the tree last scored, which must still exist.

  const Verdict& verdict() const { return verdict_; }

  /// The best choice of readings, for `prepare`.
  ReadingChoice readings() const { return choices_; }

  /// Whether some node matches a construction that names a category.
  bool matched_category() const { return matched_category_; }

  /// Calls `visit(counts)` with the PropertyCounts of each pertinent property at each node.
  template <class Visit>
  void for_each_count(Visit visit) const {
    for (const LocalTreeCache::Index judgement : judgement_of_) {
      if (judgement != removed) {
        for (const PropertyCounts& counts : cache_.details(judgement)) {
          visit(counts);
        }
      }
    }
    for (const PropertyCounts& counts : rule_counts_) {
      if (counts.counts.pertinent > 0) {
        visit(counts);
      }
    }
  }

  /// With a rule grammar, the counts at each node, which has one instance or none.
  const std::vector<PropertyCounts>& rule_counts() const { return rule_counts_; }

  /// Calls `visit(node, stray)` for each stray atom of each node.
  template <class Visit>
  void for_each_stray(Visit visit) const {
    for (const auto& [node, notes] : stray_nodes_) {
      for (const StrayAtom& stray : notes_[notes].strays) {
        visit(node, stray);
      }
    }
  }

  /// Lists at most `limit` violations for each node and property.
  Findings findings(std::uint64_t limit);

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

  const Verdict& score_by_rules(const Tree& tree);
  Findings findings_by_rules(std::uint64_t limit);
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
  Tree judged_tree();
  void list_violations(NodeId node, LocalTreeCache::Index index, std::uint64_t limit,
                       Findings& findings);

  const CompiledGrammar& compiled_;
  bool reads_words_;
  bool projects_;
  LocalTreeCache cache_;
  std::unique_ptr<RuleJudge> rule_judge_;  ///< takes its place, for a rule grammar
  SmallLocalTrees small_local_trees_;

  // Valid for the label table of `source_labels_`.
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<Prepared> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<Prepared> by_word_;
  StringIndex word_index_;
  std::string word_key_;
  std::vector<Notes> notes_;

  // Of the tree last scored.
  const Tree* tree_ = nullptr;
  Verdict verdict_;
  bool matched_category_ = false;
  std::vector<LocalTreeCache::Index> judgement_of_;
  std::vector<PropertyCounts> rule_counts_;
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
