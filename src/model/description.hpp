#pragma once

// Pereira and Shieber's descriptions: sets of equations between paths and atoms, closed under
// entailment. Such a set is a rooted graph, in which equal paths lead to one node.
//
// An equation here also says that its paths exist, as in PATR-II. In the paper <a> = <b> entails
// <a f> = <b f> for every f, and then two cyclic descriptions may have no finite generalization.

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "model/avm.hpp"
#include "model/symbol.hpp"

namespace pg {

/// A consistent description. It is immutable, and in a normal form: two that entail each other are
/// equal. A Unifier makes them.
class Description {
 public:
  /// A node is an atom, or has arcs, or is empty. Each atom has just one node, since two paths that
  /// equal one atom equal each other.
  using Node = std::uint32_t;
  static constexpr Node root = 0;

  struct Arc {
    Symbol feature;
    Node value = 0;

    friend bool operator==(const Arc&, const Arc&) = default;
  };

  /// The one that says nothing.
  Description() = default;

  /// The number of nodes, which are in breadth-first order.
  Node size() const { return static_cast<Node>(nodes_.size()); }

  /// No symbol where the node is no atom.
  Symbol atom(Node node) const { return nodes_[node].atom; }

  /// In the order of their symbols.
  std::span<const Arc> arcs(Node node) const;

  /// In the order of their names, for printing.
  std::vector<Arc> arcs_by_name(Node node) const;

  std::optional<Node> follow(Node node, Symbol feature) const;
  std::optional<Node> follow(Node node, std::span<const Symbol> path) const;

  /// What it says of the value at a node.
  Description at(Node node) const;
  /// The same at a path. Of a path that it lacks, it says nothing.
  Description value_at(const Path& path) const;

  /// For each node, how many arcs lead to it; the root counts one more.
  std::vector<std::uint32_t> count_references() const;

  std::size_t hash() const { return hash_; }

  friend bool operator==(const Description&, const Description&) = default;

 private:
  friend class Unifier;

  struct Record {
    Symbol atom;
    std::uint32_t end_of_arcs = 0;

    friend bool operator==(const Record&, const Record&) = default;
  };

  std::size_t compute_hash() const;

  /// First, so that `==` tells most descriptions apart by it. `compute_hash` gives 0 for an empty
  /// one.
  std::size_t hash_ = 0;
  std::vector<Record> nodes_ = std::vector<Record>(1);
  std::vector<Arc> arcs_;
};

/// The inconsistent description, by its cause: two atoms, or an atom and features, at one path.
struct Inconsistency {
  Path path;
  Description left;
  Description right;
};

/// Whether `specific` entails every equation of `general`.
bool subsumes(const Description& general, const Description& specific);

/// The equations of both, and what follows from them.
std::variant<Description, Inconsistency> unify(const Description& left, const Description& right);

/// The equations that each of them entails.
Description generalize(const Description& left, const Description& right);

/// Without the paths of which it says only that they exist, which a reader need not see.
Description without_empty_paths(const Description& description);

/// The feature `agr.num` is the path <agr num>. Throws Error for a set of atoms, which no equation
/// can state, and for a feature that has both an atom and features of its own.
Description description_of(const Avm& avm);

/// Throws Error for a cycle, and for a shared value that is no atom, which an AVM cannot state.
Avm avm_of(const Description& description);

}  // namespace pg
