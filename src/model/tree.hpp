#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/label_table.hpp"

namespace pg {

/// A node's rank in preorder: the root is 0, and a node's descendants follow it directly.
using NodeId = std::uint32_t;
constexpr NodeId no_node = UINT32_MAX;

/// What a reader leaves out of a tree unless a grammar asks for it.
struct Annotations {
  bool empty_elements = false;  ///< with the indices of all nodes
  bool secondary_edges = false;
  bool metadata = false;

  /// Whether a tree that was read with these will do where `needed` are. Empty elements are nodes,
  /// and so must not be there unasked.
  bool serve(const Annotations& needed) const {
    return empty_elements == needed.empty_elements &&
           (secondary_edges || !needed.secondary_edges) && (metadata || !needed.metadata);
  }
};

/// An edge besides those of the tree. In a dependency tree it joins the phrases of two words.
struct SecondaryEdge {
  NodeId mother = no_node;  ///< none where that is no node of the tree
  NodeId daughter = 0;
  std::string label;
  bool repeats_arc = false;  ///< it is the word's basic arc, which DEPS lists too

  /// `obl` for `obl:to`.
  std::string_view relation() const { return std::string_view(label).substr(0, label.find(':')); }
};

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

  /// Where the reader has kept it out of the label, as it does the word; else empty.
  std::string_view lemma(NodeId node) const {
    return lemmas_.empty()
               ? std::string_view()
               : std::string_view(words_.data() + lemmas_[node].begin, lemmas_[node].size);
  }

  /// Orders the leaves as the sentence does, which a discontinuous phrase does not.
  std::uint32_t position(NodeId leaf) const { return nodes_[leaf].position; }

  /// Whether the leaves are in the order of the sentence, so that no phrase is discontinuous.
  bool is_continuous() const;

  /// Where the node is written, in bytes from the start of its tree's text.
  std::uint32_t offset(NodeId node) const { return nodes_[node].offset; }

  /// Whether it renders a dependency analysis, in which each phrase repeats its head's features.
  bool from_dependencies() const { return from_dependencies_; }

  const Annotations& annotations() const { return annotations_; }
  const std::vector<SecondaryEdge>& secondary_edges() const { return secondary_edges_; }

  /// The sentence's features, whose names start with `meta.`.
  const Avm& metadata() const { return metadata_; }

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

  /// A part of `words_`.
  struct Stretch {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };

  std::vector<Node> nodes_;
  std::string words_;
  std::vector<Stretch> lemmas_;  ///< by node, or none
  std::shared_ptr<const LabelTable> labels_;
  bool from_dependencies_ = false;
  Annotations annotations_;
  std::vector<SecondaryEdge> secondary_edges_;
  Avm metadata_;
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
  using Stretch = Tree::Stretch;

  void add_leaf_in_text(LabelId label, std::uint32_t offset, Stretch word, std::uint32_t position) {
    Tree::Node& leaf = add_node(label, offset);
    leaf.end = tree_.size();
    leaf.position = position;
    leaf.word_begin = word.begin;
    leaf.word_size = word.size;
  }

  /// Once all the nodes are there: the lemma of a word of a dependency tree, in NFC.
  void set_lemma(NodeId phrase, NodeId leaf, std::string_view lemma) {
    tree_.lemmas_.resize(tree_.size());
    tree_.lemmas_[phrase] = tree_.lemmas_[leaf] = {static_cast<std::uint32_t>(tree_.words_.size()),
                                                   static_cast<std::uint32_t>(lemma.size())};
    tree_.words_ += lemma;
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

  /// Copies the nodes in `order`, a preorder in which sisters may have changed places, with the
  /// annotations that concern them. Each gets the label `label_of(node)`.
  template <class LabelOf>
  void copy_in_order(const Tree& source, std::span<const NodeId> order, LabelOf label_of) {
    std::vector<NodeId> above;
    const auto close_outside = [&](NodeId node) {
      for (; !above.empty() && (node < above.back() || node >= source.end(above.back()));
           above.pop_back()) {
        close_phrase();
      }
    };
    for (const NodeId node : order) {
      close_outside(node);
      if (source.is_leaf(node)) {
        add_leaf(label_of(node), source.offset(node), source.word(node), source.position(node));
      } else {
        open_phrase(label_of(node), source.offset(node));
        above.push_back(node);
      }
    }
    close_outside(no_node);
    copy_annotations(source, order);
  }

  /// For a tree whose node k stands for the node `originals[k]` of `source`, if that has one.
  void copy_annotations(const Tree& source, std::span<const NodeId> originals);

  void add_secondary_edge(SecondaryEdge edge) { tree_.secondary_edges_.push_back(std::move(edge)); }
  std::span<SecondaryEdge> secondary_edges() { return tree_.secondary_edges_; }

  /// A later value replaces an earlier one.
  void set_metadata(std::string_view name, std::string_view value);

  /// Call when the tree is whole, with what its reader was asked for and with the sentence's id.
  void note_annotations(const Annotations& annotations, std::string_view id);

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

/// The path to one node, as Addresses has it. This goes through the daughters of its ancestors.
std::vector<std::uint32_t> address_of(const Tree& tree, NodeId node);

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
