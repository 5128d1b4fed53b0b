#pragma once

#include <memory>
#include <span>
#include <vector>

#include "grammar/judged_tree.hpp"
#include "properties/judge/labelled_nodes.hpp"
#include "properties/judge/matches.hpp"

namespace pg {

/// Runs a SetProgram on one tree after another, with the kind of set that suits its size. Nodes are
/// those of the judged tree. Each thread needs its own.
class TreeSets {
 public:
  explicit TreeSets(const CompiledGrammar& compiled);
  TreeSets(const TreeSets&) = delete;
  TreeSets& operator=(const TreeSets&) = delete;
  ~TreeSets();

  /// All that follows is about this tree.
  void take(const Tree& source, const KeptNodes::NoteFaults& note);

  const LabelledNodes& labelled() const { return labelled_; }
  const KeptNodes& nodes() const { return labelled_.nodes(); }

  /// `test` is an index into the grammar's `contexts`.
  bool holds(std::size_t test, NodeId node);

  /// Those that match a construction, in order. Valid until the next call.
  std::span<const NodeId> nodes_matching(std::size_t construction);

  /// For a tree in which no word has several readings. This raises each property's use.
  Verdict judge(std::span<ConstraintUse> uses);

  // The rest is for after `judge`, and is worked out only when it is asked for.

  bool matches_category();

  /// As Judge::counts_at. Those of `violations_at` are only the violated ones.
  std::span<const ConstraintCounts> counts_at(NodeId node) { return listed(all_counts_, node); }
  std::span<const ConstraintCounts> violations_at(NodeId node) { return listed(violations_, node); }

  /// At a node that matches the property's construction. Valid until the next call.
  const Matches& matches_at(NodeId node, std::uint32_t property);

  /// With `has_labels`, they have all that the violated properties read, their relations included.
  /// Otherwise they have only their category for sure.
  Tree judged_tree(std::span<const NodeId> sources, bool has_labels);

 private:
  struct Counters;

  struct CountsByNode {
    std::vector<ConstraintCounts> counts;
    std::vector<std::uint32_t>
        starts;  ///< of each node's, and their end; empty until they are listed
  };

  template <class Work>
  decltype(auto) with_counter(Work work);
  std::span<const ConstraintCounts> listed(CountsByNode& lists, NodeId node);
  void list(CountsByNode& lists);

  const SetProgram& program_;
  LabelledNodes labelled_{program_};
  std::unique_ptr<Counters> counters_;
  bool has_violations_ = false;
  CountsByNode all_counts_;
  CountsByNode violations_;
  std::vector<NodeId> found_;
  std::vector<std::uint32_t> arities_;
  TreeBuilder builder_;
};

}  // namespace pg
