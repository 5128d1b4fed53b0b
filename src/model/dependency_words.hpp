#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/tree.hpp"

namespace pg {

/// Whether it is one of the 17 parts of speech of Universal Dependencies.
bool is_universal_tag(std::string_view category);

/// `NOUN` for `NOUNP`; empty for what is not the phrase of a universal tag.
std::string_view universal_tag_under(std::string_view category);

/// The DEPREL that a phrase's label stands for.
std::string relation_of(const Avm& phrase);

/// The value of `func` for a DEPREL: `nsubj:pass` has its base too, and `_` has nothing.
Value tags_of_relation(std::string_view relation);

/// A dependency tree as its annotator sees it. A phrase and the leaf that heads it are one word,
/// and either node may be given for it.
class DependencyWords {
 public:
  explicit DependencyWords(const Tree& tree);

  const Tree& tree() const { return tree_; }

  /// In the order of the sentence.
  const std::vector<NodeId>& leaves() const { return leaves_; }

  /// The ID column. It is 0 for `no_node`, and for the node over several roots.
  std::uint32_t id(NodeId node) const { return node == no_node ? 0 : ids_[node]; }

  // The rest is only for a node that has an ID.

  NodeId leaf(NodeId node) const { return leaves_[ids_[node] - 1]; }
  NodeId phrase(NodeId node) const { return mothers_[leaf(node)]; }

  /// The phrase of the word that it depends on. That of a root has the ID 0.
  NodeId head(NodeId node) const { return mothers_[phrase(node)]; }

  std::string tag(NodeId node) const { return tree_.label(leaf(node)).category(); }

  std::string relation(NodeId node) const { return relation_of(tree_.label(phrase(node))); }

 private:
  const Tree& tree_;
  std::vector<NodeId> leaves_;
  std::vector<NodeId> mothers_;
  std::vector<std::uint32_t> ids_;
};

}  // namespace pg
