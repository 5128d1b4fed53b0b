#pragma once

#include "model/tree.hpp"
#include "sat/circuit.hpp"

namespace pg::sat {

/// A set of nodes that depends on the edits: one formula for each node that a neighbour may have.
class NodeSet {
 public:
  NodeSet() = default;
  explicit NodeSet(std::size_t nodes) : formulas_(nodes) {}

  /// Each node belongs to it where `holds(node)` does.
  template <class Holds>
  static NodeSet where(NodeId nodes, Holds holds) {
    NodeSet set(nodes);
    for (NodeId node = 0; node < nodes; ++node) {
      set[node] = holds(node);
    }
    return set;
  }

  NodeId size() const { return static_cast<NodeId>(formulas_.size()); }
  Formula operator[](std::size_t node) const { return formulas_[node]; }
  Formula& operator[](std::size_t node) { return formulas_[node]; }

  Formula has_any() const { return any_of(formulas_); }
  Formula meets(const NodeSet& other) const { return (*this & other).has_any(); }

  /// Itself if the condition holds, and else empty.
  NodeSet when(Formula condition) const {
    return where(size(), [&](NodeId node) { return formulas_[node] && condition; });
  }

  NodeSet operator~() const {
    return where(size(), [&](NodeId node) { return !formulas_[node]; });
  }

  NodeSet operator&(const NodeSet& other) const {
    return where(size(), [&](NodeId node) { return formulas_[node] && other[node]; });
  }

  NodeSet operator|(const NodeSet& other) const { return ~(~*this & ~other); }
  NodeSet operator-(const NodeSet& other) const { return *this & ~other; }

 private:
  Formulas formulas_;
};

inline void require_equal(Circuit& circuit, const NodeSet& left, const NodeSet& right) {
  for (std::size_t node = 0; node < left.size(); ++node) {
    circuit.require(implies(left[node], right[node]));
    circuit.require(implies(right[node], left[node]));
  }
}

/// The set S within `possible` that equals `rule(S)`. There is just one if the rule follows the
/// links of a tree in one direction, since those have no cycle.
template <class Rule>
NodeSet fixed_point(Circuit& circuit, const NodeSet& possible, Rule rule) {
  NodeSet set = NodeSet::where(possible.size(), [&](NodeId node) {
    return possible[node].is_false() ? never : circuit.input();
  });
  require_equal(circuit, set, rule(set));
  return set;
}

}  // namespace pg::sat
