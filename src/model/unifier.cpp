#include "model/unifier.hpp"

#include <algorithm>

namespace pg {

void Unifier::clear() {
  cells_.clear();
  links_.clear();
}

Unifier::Node Unifier::add_atom(Symbol atom) {
  const auto node = static_cast<Node>(cells_.size());
  cells_.push_back({.parent = node, .atom = atom});
  return node;
}

Unifier::Node Unifier::add(const Description& description) {
  const auto root = static_cast<Node>(cells_.size());
  for (Description::Node node = 0; node < description.size(); ++node) {
    add_atom(description.atom(node));
    for (const auto& [feature, value] : description.arcs(node)) {
      link(root + node, feature, root + value);
    }
  }
  return root;
}

Unifier::Node Unifier::find(Node node) {
  while (cells_[node].parent != node) {
    cells_[node].parent = cells_[cells_[node].parent].parent;
    node = cells_[node].parent;
  }
  return node;
}

std::optional<Unifier::Node> Unifier::value_of(Node node, Symbol feature) const {
  for (std::uint32_t at = cells_[node].first_arc; at != none; at = links_[at].next) {
    if (links_[at].feature == feature) {
      return links_[at].value;
    }
  }
  return std::nullopt;
}

void Unifier::link(Node node, Symbol feature, Node value) {
  links_.push_back({feature, value, cells_[node].first_arc});
  cells_[node].first_arc = static_cast<std::uint32_t>(links_.size() - 1);
}

std::optional<Unifier::Node> Unifier::reach(Node node, std::span<const Symbol> path) {
  for (std::size_t length = 0; length < path.size(); ++length) {
    node = find(node);
    if (const std::optional<Node> known = value_of(node, path[length])) {
      node = *known;
      continue;
    }
    const Node value = add_empty();
    if (cells_[node].atom) {
      // Leave the steps of a failed unification of the atom with a node that has the feature.
      const Node with_feature = add_empty();
      link(with_feature, path[length], value);
      steps_.assign(1, {node, with_feature});
      for (std::uint32_t step = 0; step < length; ++step) {
        steps_.push_back({node, with_feature, step, path[step]});
      }
      return std::nullopt;
    }
    link(node, path[length], value);
    node = value;
  }
  return node;
}

bool Unifier::unify(Node left, Node right) {
  steps_.assign(1, {left, right});
  // Breadth first, so that the path of an inconsistency is a short one.
  for (std::uint32_t step = 0; step < steps_.size(); ++step) {
    if (!merge(step)) {
      steps_.resize(step + 1);
      return false;
    }
  }
  return true;
}

bool Unifier::unify_at(Node node, std::span<const Symbol> path, Node value) {
  const std::optional<Node> reached = reach(node, path);
  // The second side is the one whose arcs are moved, and a path that is new has none.
  return reached && unify(value, *reached);
}

bool Unifier::merge(std::uint32_t step) {
  const Node left = find(steps_[step].left);
  const Node right = find(steps_[step].right);
  if (left == right) {
    return true;
  }
  Cell& kept = cells_[left];
  Cell& merged = cells_[right];
  const auto refuses = [](const Cell& atom, const Cell& other) {
    return atom.atom && (other.first_arc != none || (other.atom && other.atom != atom.atom));
  };
  if (refuses(kept, merged) || refuses(merged, kept)) {
    return false;
  }
  merged.parent = left;
  kept.atom = kept.atom ? kept.atom : merged.atom;
  for (std::uint32_t at = merged.first_arc; at != none; at = links_[at].next) {
    const Link arc = links_[at];
    if (const std::optional<Node> own = value_of(left, arc.feature)) {
      steps_.push_back({*own, arc.value, step, arc.feature});
    } else {
      link(left, arc.feature, arc.value);
    }
  }
  return true;
}

Inconsistency Unifier::inconsistency(Path prefix) {
  Path path;
  for (const Step* step = &steps_.back(); step->previous != none; step = &steps_[step->previous]) {
    path.push_back(step->feature);
  }
  prefix.insert(prefix.end(), path.rbegin(), path.rend());
  return {std::move(prefix), extract(steps_.back().left), extract(steps_.back().right)};
}

Description::Node Unifier::copy_of(Node node) {
  node = find(node);
  Description::Node* copy = &cells_[node].copy;
  if (const std::uint32_t atom = cells_[node].atom.number(); atom != 0) {
    if (atom >= copy_of_atom_.size()) {
      copy_of_atom_.resize(atom + 1, none);
    }
    copy = &copy_of_atom_[atom];
  }
  if (*copy == none) {
    *copy = static_cast<Description::Node>(copied_.size());
    copied_.push_back(node);
  }
  return *copy;
}

Description Unifier::extract(Node root) {
  Description result;
  result.nodes_.clear();
  std::vector<Description::Arc>& arcs = result.arcs_;
  copied_.clear();
  copy_of(root);
  while (result.size() < copied_.size()) {
    const Cell& cell = cells_[copied_[result.size()]];
    const auto begin = static_cast<std::ptrdiff_t>(arcs.size());
    for (std::uint32_t at = cell.first_arc; at != none; at = links_[at].next) {
      arcs.push_back({links_[at].feature, links_[at].value});
    }
    std::sort(arcs.begin() + begin, arcs.end(),
              [](const auto& one, const auto& other) { return one.feature < other.feature; });
    for (auto arc = arcs.begin() + begin; arc != arcs.end(); ++arc) {
      arc->value = copy_of(arc->value);
    }
    result.nodes_.push_back({cell.atom, static_cast<std::uint32_t>(arcs.size())});
  }
  for (const Node node : copied_) {
    Cell& cell = cells_[node];
    (cell.atom ? copy_of_atom_[cell.atom.number()] : cell.copy) = none;
  }
  result.hash_ = result.compute_hash();
  return result;
}

std::optional<Description> Unifier::unified(const Description& left, const Description& right) {
  clear();
  const Node root = add(left);
  return unify(root, add(right)) ? std::optional(extract(root)) : std::nullopt;
}

std::optional<Description> Unifier::with_atom(const Description& description, const Path& path,
                                              Symbol atom) {
  clear();
  const Node root = add(description);
  return unify_at(root, path, add_atom(atom)) ? std::optional(extract(root)) : std::nullopt;
}

}  // namespace pg
