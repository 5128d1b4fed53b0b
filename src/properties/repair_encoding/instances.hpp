#pragma once

#include <map>
#include <tuple>

#include "properties/judge/compiled_grammar.hpp"
#include "properties/judge/cost.hpp"
#include "properties/repair_encoding/equations.hpp"
#include "sat/solver.hpp"

namespace pg::sat {

/// The instances of a grammar's properties in the edited tree, and bounds on their sums.
///
/// Most are never violated in any tree that the solver considers. So an instance is *watched*, and
/// counts in the bounds, only once a solution has violated its construction in its local tree, and
/// two nodes have instances only once they have been sisters. A bound therefore admits too much,
/// and never too little.
class Instances {
 public:
  Instances(const CompiledGrammar& compiled, const SymbolicTree& symbolic_tree,
            const JudgedNodes& nodes, Circuit& circuit, Solver& solver);

  /// Gives instances to each pair of these nodes.
  void note_sisters(std::span<const NodeId> sisters);

  /// Watches what the latest solution violates. `mothers` has each node's mother in it, and all its
  /// sisters must have been noted. Returns its cost.
  Cost learn(const std::vector<NodeId>& mothers);

  // Each of these may be assumed or required, and is as tight as what has been learnt so far.

  Formula weight_at_most(std::int64_t bound) { return sum_at_most(true, bound); }
  Formula violated_at_most(std::int64_t bound) { return sum_at_most(false, bound); }

  /// Fitter than `other`, which violates something.
  Formula fitter_than(const Cost& other);

 private:
  /// A property, with the nodes that play each part in it.
  struct Parts {
    NodeSet daughters;  ///< those of the nodes that match the construction
    const NodeSet* first = nullptr;
    const NodeSet* second = nullptr;
    Equations equations = {};
  };

  struct Instance {
    std::uint32_t property = 0;
    NodeId node = 0;  ///< the mother, if the property has one instance for each; else daughter i
    Formula pertinent;
    Formula violated;
    bool is_watched = false;
  };

  void add(std::uint32_t property, NodeId node, Formula pertinent, Formula is_met);
  void add_unary(std::uint32_t property, const NodeSet& mothers);
  void add_pair(NodeId i, NodeId j);
  Formula sum_at_most(bool is_weighted, std::int64_t bound);
  Formula has_unnoted_sisters() const;

  const PropertyGrammar& grammar_;
  const SymbolicTree& tree_;
  const JudgedNodes& nodes_;
  Circuit& circuit_;
  Solver& solver_;
  std::vector<std::int64_t> weights_;
  std::map<PatternId, NodeSet> by_pattern_;
  std::vector<Parts> parts_;
  std::vector<std::uint32_t> pair_properties_;
  std::vector<std::vector<bool>> is_noted_;
  std::vector<Instance> instances_;
  std::vector<Instance> watched_;

  // By their arguments, and by how much had been learnt when they were made.
  std::map<std::tuple<bool, std::int64_t, std::size_t>, Formula> bounds_;
  std::map<std::tuple<std::int64_t, std::int64_t, std::size_t>, Formula> fitness_bounds_;
};

}  // namespace pg::sat
