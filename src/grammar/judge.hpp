#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "grammar/finding.hpp"
#include "grammar/grammar.hpp"
#include "grammar/verdict.hpp"

namespace pg {

/// How many instances are listed for one node and constraint, unless the user asks for more.
constexpr std::uint64_t default_instance_limit = 1000;

enum class Selection {
  all,
  pertinent,
  violated,
  dependencies,  ///< the pertinent instances of `dependency`, which are drawn as edges
};

enum class Reasons { wanted, not_wanted };

/// Of one constraint at one node.
struct ConstraintCounts {
  std::uint32_t constraint = 0;
  bool could_fail = true;  ///< as `uniqueness` can with one match, though nothing is pertinent
  Counts counts = {};
  std::uint64_t untested =
      0;  ///< pertinent instances of an agreement that had no values to compare
};

/// An atom that a treebank gives to a closed feature, and that is not in its domain.
struct StrayAtom {
  std::string feature;
  std::string atom;
  Place domain;
};

/// Judges trees by one grammar, and keeps what it learns from one tree to the next. Scorer
/// implements this for properties, and RuleJudge for rules. Each thread needs its own.
class Judge {
 public:
  using VisitInstance = std::function<void(Instance&&)>;

  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;
  virtual ~Judge() = default;

  const Grammar& grammar() const { return grammar_; }

  /// The tree must have been read with at least the grammar's `features_read()`. Throws
  /// UnjudgedTree.
  virtual const Verdict& score(const Tree& tree) = 0;

  // All that follows is about the tree last scored, which must still exist.

  const Tree& tree() const { return *tree_; }
  const Verdict& verdict() const { return verdict_; }

  /// Whether the grammar says anything of some category in the tree. Where some instance is
  /// pertinent, it may be true regardless.
  bool matched_category() const { return matched_category_; }
  virtual std::vector<std::pair<NodeId, const StrayAtom*>> strays() const { return {}; }

  /// Of each constraint, in all the trees so far. Empty where the formalism has no agreements.
  virtual std::span<const ConstraintUse> uses() const { return {}; }

  /// At a node of that tree, of each constraint that is pertinent or could fail, in their order.
  virtual std::span<const ConstraintCounts> counts_at(NodeId node) const = 0;

  /// Calls `visit(counts)` for each constraint that is pertinent at each node.
  template <class Visit>
  void for_each_count(Visit visit) const {
    for (NodeId node = 0; node < tree_->size(); ++node) {
      for (const ConstraintCounts& one : counts_at(node)) {
        if (one.counts.pertinent > 0) {
          visit(one);
        }
      }
    }
  }

  /// The ranks of the node's daughters that match a pattern of the constraint, in any order.
  virtual std::vector<std::uint32_t> matching_daughters(NodeId /*node*/, const Constraint&) {
    return {};
  }

  /// Lists at most `limit` violations for each node and constraint.
  Findings findings(std::uint64_t limit = default_instance_limit,
                    Reasons reasons = Reasons::wanted);

  /// With all the features of its labels. The tree must have been read with every feature.
  virtual JudgedTree judged_in_full() = 0;

  /// Visits the selected instances by node, then by constraint, and at most `limit` for each node
  /// and constraint. Returns how many that left out. Selection::all needs the tree in full.
  virtual std::uint64_t list_instances(const JudgedTree& judged, Selection selection,
                                       std::uint64_t limit, Reasons reasons,
                                       const VisitInstance& visit) = 0;

 protected:
  explicit Judge(const Grammar& grammar) : grammar_(grammar) {}

  /// As Findings has it, which costs less than the tree in full.
  virtual JudgedTree judged_tree(Reasons reasons) = 0;

  /// Only a judge whose grammar has a lexicon is asked.
  virtual Reason why_inadmissible(const InadmissibleLeaf& /*leaf*/) const { return {}; }

  // `score` sets these.
  const Tree* tree_ = nullptr;
  Verdict verdict_;
  bool matched_category_ = false;

 private:
  const Grammar& grammar_;
};

}  // namespace pg
