#include "model/tree.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace pg {

std::vector<NodeId> Tree::daughters(NodeId node) const {
  std::vector<NodeId> found;
  for (NodeId daughter = node + 1; daughter < end(node); daughter = end(daughter)) {
    found.push_back(daughter);
  }
  return found;
}

std::vector<NodeId> Tree::leaves(NodeId node) const {
  std::vector<NodeId> found;
  found.reserve(end(node) - node);
  for (NodeId below = node; below < end(node); ++below) {
    if (is_leaf(below)) {
      found.push_back(below);
    }
  }
  const auto by_position = [this](NodeId leaf) {
    return position(leaf);
  };
  if (!std::ranges::is_sorted(found, {}, by_position)) {
    std::ranges::stable_sort(found, {}, by_position);
  }
  return found;
}

bool Tree::is_continuous() const {
  return empty() || std::ranges::is_sorted(leaves(0));
}

void TreeBuilder::start(const std::shared_ptr<LabelTable>& labels, bool from_dependencies) {
  tree_.nodes_.clear();
  tree_.words_.clear();
  tree_.lemmas_.clear();
  tree_.labels_ = labels;
  tree_.from_dependencies_ = from_dependencies;
  tree_.annotations_ = {};
  tree_.secondary_edges_.clear();
  tree_.metadata_ = {};
  open_.clear();
}

void TreeBuilder::copy_annotations(const Tree& source, std::span<const NodeId> originals) {
  tree_.annotations_ = source.annotations_;
  tree_.metadata_ = source.metadata_;
  if (source.secondary_edges_.empty()) {
    return;
  }
  std::vector<NodeId> copies(source.size(), no_node);
  for (NodeId node = 0; node < originals.size(); ++node) {
    if (originals[node] < source.size()) {
      copies[originals[node]] = node;
    }
  }
  for (SecondaryEdge edge : source.secondary_edges_) {
    edge.mother = edge.mother == no_node ? no_node : copies[edge.mother];
    edge.daughter = copies[edge.daughter];
    if (edge.daughter != no_node) {
      add_secondary_edge(std::move(edge));
    }
  }
}

void TreeBuilder::set_metadata(std::string_view name, std::string_view value) {
  if (!name.empty() && !value.empty()) {
    tree_.metadata_.set(std::string(builtin::meta_prefix) + to_nfc(name), {to_nfc(value)});
  }
}

void TreeBuilder::note_annotations(const Annotations& annotations, std::string_view id) {
  tree_.annotations_ = annotations;
  if (annotations.metadata) {
    set_metadata("id", id);
  }
}

void TreeBuilder::remove_root() {
  tree_.nodes_.erase(tree_.nodes_.begin());
  for (Tree::Node& node : tree_.nodes_) {
    --node.end;
  }
}

std::vector<std::uint32_t> address_of(const Tree& tree, NodeId node) {
  constexpr std::size_t typical_depth = 16;
  std::vector<std::uint32_t> path;
  path.reserve(typical_depth);
  for (NodeId at = 0; at != node;) {
    path.push_back(1);
    for (++at; tree.end(at) <= node; at = tree.end(at)) {
      ++path.back();
    }
  }
  return path;
}

Addresses::Addresses(const Tree& tree) : mothers_(tree.size()), ranks_(tree.size()) {
  for (NodeId node = 0; node < tree.size(); ++node) {
    std::uint32_t rank = 0;
    for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
      mothers_[daughter] = node;
      ranks_[daughter] = ++rank;
    }
  }
}

std::vector<std::uint32_t> Addresses::of(NodeId node) const {
  std::vector<std::uint32_t> path;
  for (; node != 0; node = mothers_[node]) {
    path.push_back(ranks_[node]);
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace pg
