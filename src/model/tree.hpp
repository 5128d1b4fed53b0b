#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/label_table.hpp"

namespace pg {

/// A node's rank in preorder: the root is 0, and a node's descendants follow it directly.
using NodeId = std::uint32_t;

/// An ordered tree in one array, which can be walked without recursion and filled again without
/// allocation. Every phrase has a daughter. A tree that has lost all its words has no nodes.
class Tree {
 public:
  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  bool empty() const { return nodes_.empty(); }

  /// The first node after `node` that is not below it.
  NodeId end(NodeId node) const { return nodes_[node].end; }
  bool is_leaf(NodeId node) const { return end(node) == node + 1; }
  std::vector<NodeId> daughters(NodeId node) const;

  /// The leaves at or below `node`, in the order of the sentence.
  std::vector<NodeId> leaves(NodeId node) const;

  LabelId label_id(NodeId node) const { return nodes_[node].label; }
  const Avm& label(NodeId node) const { return (*labels_)[label_id(node)]; }
  const std::shared_ptr<const LabelTable>& labels() const { return labels_; }

  std::string_view word(NodeId leaf) const {
    return {words_.data() + nodes_[leaf].word_begin, nodes_[leaf].word_size};
  }

  /// Orders the leaves as the sentence does, which a discontinuous phrase does not.
  std::uint32_t position(NodeId leaf) const { return nodes_[leaf].position; }

  /// Where the node is written, in bytes from the start of its tree's text.
  std::uint32_t offset(NodeId node) const { return nodes_[node].offset; }

  /// Whether it renders a dependency analysis, in which each phrase repeats its head's features.
  bool from_dependencies() const { return from_dependencies_; }

  /// The same tree, in which each node has the label of `labels` that `label_of(node)` gives.
  template <class LabelOf>
  Tree relabelled(std::shared_ptr<const LabelTable> labels, LabelOf label_of) const {
    Tree copy = *this;
    copy.labels_ = std::move(labels);
    for (NodeId node = 0; node < size(); ++node) {
      copy.nodes_[node].label = label_of(node);
    }
    return copy;
  }

 private:
  friend class TreeBuilder;

  struct Node {
    LabelId label{};
    NodeId end = 0;
    std::uint32_t offset = 0;
    std::uint32_t position = 0;
    std::uint32_t word_begin = 0;
    std::uint32_t word_size = 0;
  };

  std::vector<Node> nodes_;
  std::string words_;
  std::shared_ptr<const LabelTable> labels_;
  bool from_dependencies_ = false;
};

/// Fills a tree in preorder.
class TreeBuilder {
 public:
  /// Forgets the previous tree, and keeps its memory.
  void start(const std::shared_ptr<LabelTable>& labels, bool from_dependencies = false);

  void open_phrase(LabelId label, std::uint32_t offset) {
    open_.push_back(tree_.size());
    add_node(label, offset);
  }

  /// A phrase that got no daughter is removed.
  void close_phrase() {
    const NodeId phrase = open_.back();
    open_.pop_back();
    if (tree_.size() == phrase + 1) {
      tree_.nodes_.pop_back();
    } else {
      tree_.nodes_[phrase].end = tree_.size();
    }
  }

  /// `word` is in NFC, as all text in a tree is.
  void add_leaf(LabelId label, std::uint32_t offset, std::string_view word,
                std::uint32_t position) {
    add_leaf_in_text(
        label, offset,
        {static_cast<std::uint32_t>(tree_.words_.size()), static_cast<std::uint32_t>(word.size())},
        position);
    if (!word.empty()) {
      tree_.words_ += word;
    }
  }

  /// Right after `start`, gives the tree a text in NFC that has its words in it. One copy of that
  /// costs less than one of each word.
  void keep_text(std::string_view text) { tree_.words_ = text; }

  /// A part of that text.
  struct Stretch {
    std::uint32_t begin;
    std::uint32_t size;
  };

  void add_leaf_in_text(LabelId label, std::uint32_t offset, Stretch word, std::uint32_t position) {
    Tree::Node& leaf = add_node(label, offset);
    leaf.end = tree_.size();
    leaf.position = position;
    leaf.word_begin = word.begin;
    leaf.word_size = word.size;
  }

  /// Copies the nodes of `source` that `relabel(node)` gives a label, an optional LabelId. It is
  /// called in preorder, and not below a node that it has refused. A phrase that it accepts must
  /// keep a daughter for the copy's numbers to be those that `tree().size()` announces.
  template <class Relabel>
  void copy(const Tree& source, Relabel relabel) {
    std::vector<NodeId> ends;
    for (NodeId node = 0; node < source.size();) {
      const auto label = relabel(node);
      if (label && source.is_leaf(node)) {
        add_leaf(*label, source.offset(node), source.word(node), source.position(node));
      } else if (label) {
        open_phrase(*label, source.offset(node));
        ends.push_back(source.end(node));
      }
      node = label ? node + 1 : source.end(node);
      for (; !ends.empty() && ends.back() == node; ends.pop_back()) {
        close_phrase();
      }
    }
  }

  /// The root of a finished tree gives way to its only daughter.
  void remove_root();

  /// The number of open phrases.
  std::size_t depth() const { return open_.size(); }
  const Tree& tree() const { return tree_; }

 private:
  /// A node is filled in where it lies. Copying one that was just written would stall the
  /// processor.
  Tree::Node& add_node(LabelId label, std::uint32_t offset) {
    Tree::Node& node = tree_.nodes_.emplace_back();
    node.label = label;
    node.offset = offset;
    return node;
  }

  Tree tree_;
  std::vector<NodeId> open_;
};

/// The paths to a tree's nodes.
class Addresses {
 public:
  explicit Addresses(const Tree& tree);

  /// The rank of each node on the way down from the root, counted from 1. The root's is empty.
  std::vector<std::uint32_t> of(NodeId node) const;

 private:
  std::vector<NodeId> mothers_;
  std::vector<std::uint32_t> ranks_;
};

}  // namespace pg
