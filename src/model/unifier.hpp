#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/description.hpp"

namespace pg {

/// Solves equations by union-find. Copy descriptions in, equate their nodes, and take the result
/// out; `clear` keeps the memory, so that one unifier serves many problems without allocation.
/// Nothing in it recurses.
class Unifier {
 public:
  using Node = std::uint32_t;

  void clear();

  Node add_empty() { return add_atom({}); }
  Node add_atom(Symbol atom);

  /// Returns its root. Its node k is that node plus k.
  Node add(const Description& description);

  /// The value of a feature, which is added if need be. Nothing if `node` is an atom; that is then
  /// an inconsistency.
  std::optional<Node> reach(Node node, Symbol feature) { return reach(node, {&feature, 1}); }
  std::optional<Node> reach(Node node, std::span<const Symbol> path);

  /// Returns false for an inconsistency. The nodes are then left half merged.
  bool unify(Node left, Node right);

  /// Reaches a path from `node`, and unifies what is there with `value`.
  bool unify_at(Node node, std::span<const Symbol> path, Node value);
  bool unify_at(Node node, Symbol feature, Node value) {
    return unify_at(node, {&feature, 1}, value);
  }

  /// Why the last `unify` or `reach` failed. Its path is `prefix`, and then the way from the nodes
  /// that were given.
  Inconsistency inconsistency(Path prefix = {});

  Description extract(Node root);

  // These clear the unifier first, and give nothing for an inconsistency.
  std::optional<Description> unified(const Description& left, const Description& right);
  std::optional<Description> with_atom(const Description& description, const Path& path,
                                       Symbol atom);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Cell {
    Node parent = 0;
    std::uint32_t first_arc = none;
    Symbol atom = {};
    Description::Node copy = none;  ///< during `extract`
  };

  struct Link {
    Symbol feature;
    Node value = 0;
    std::uint32_t next = none;
  };

  /// Two nodes to merge, and the way to them.
  struct Step {
    Node left = 0;
    Node right = 0;
    std::uint32_t previous = none;
    Symbol feature = {};
  };

  Node find(Node node);
  std::optional<Node> value_of(Node node, Symbol feature) const;
  void link(Node node, Symbol feature, Node value);
  bool merge(std::uint32_t step);
  Description::Node copy_of(Node node);

  std::vector<Cell> cells_;
  std::vector<Link> links_;
  std::vector<Step> steps_;  ///< after a failure, the last is the one that failed
  std::vector<Node> copied_;
  std::vector<Description::Node> copy_of_atom_;  ///< by the symbol's number, during `extract`
};

}  // namespace pg
