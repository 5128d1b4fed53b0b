#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "support/string_index.hpp"
#include "treebank/tree_location.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Treebanks in memory, as their annotators see them. A dependency tree has one node for each word,
/// whose mother is its head, so that one model serves both kinds of tree.
class AnnotatedCorpus {
 public:
  /// The number of a text. The empty text, which stands for no value, has 0.
  using Atom = std::uint32_t;

  /// Of a node among all the nodes, or of a word among all the words.
  using Index = std::uint32_t;
  static constexpr Index none = UINT32_MAX;

  struct Feature {
    Atom name = 0;
    Atom value = 0;
  };

  struct Node {
    Atom category = 0;  ///< of a word, its tag
    Atom function = 0;  ///< the relation, or the function tags
    Atom xpos = 0;
    Atom external_tag = 0;       ///< UD's ExtPos: what the expression that it heads behaves as
    std::uint32_t bundle = 0;    ///< a hash of its features
    std::uint32_t features = 0;  ///< their number in this corpus
    Index mother = none;
    Index first_daughter = none;
    Index last_daughter = none;
    Index previous = none;  ///< among its sisters
    Index next = none;
    Index first_word = none;  ///< in a dependency tree, both are its own word
    Index last_word = 0;
    Index tree = 0;
    std::uint32_t line = 0;  ///< counted from its tree's
    std::uint32_t column = 0;
  };

  struct Word {
    Atom form = 0;
    Atom lower = 0;
    Atom lemma = 0;
    Atom ending = 0;        ///< its last three characters
    Atom short_ending = 0;  ///< its last two
    Atom shape = 0;         ///< "Aa" for a capitalized word, "0" for a number, "." for a sign
    Index node = none;
  };

  struct AnnotatedTree {
    Atom file = 0;
    std::string id = {};
    std::uint64_t line = 0;
    Index first_node = 0;
    Index end_of_nodes = 0;
    Index first_word = 0;
    Index end_of_words = 0;
    bool has_dependencies = false;
    bool is_audited = false;  ///< and not only learnt from
  };

  /// With a `base`, which must not grow meanwhile, texts have the atoms that they have there, so a
  /// model of that corpus can judge these trees. Such a corpus keeps no `text`.
  explicit AnnotatedCorpus(const AnnotatedCorpus* base = nullptr);

  /// The tree must have words, and have been read with every feature. Returns the index of each of
  /// its nodes, which is `none` for the one over several roots.
  std::vector<Index> add(const Sentence& sentence, bool is_audited);

  /// The same, for a tree that has no place and is not audited.
  std::vector<Index> add(const Tree& tree);

  void remove_trees();

  const std::vector<AnnotatedTree>& trees() const { return trees_; }
  std::size_t count_nodes() const { return nodes_.size(); }
  std::size_t count_words() const { return words_.size(); }

  /// For `none`, these two give one that has no values.
  const Node& node(Index index) const { return index == none ? no_node_ : nodes_[index]; }
  const Word& word(Index index) const { return index == none ? no_word_ : words_[index]; }

  const AnnotatedTree& tree_of(Index index) const { return trees_[nodes_[index].tree]; }
  bool is_word(Index index) const { return words_[nodes_[index].first_word].node == index; }

  bool is_punctuation(Index index) const {
    return is_word(index) && words_[nodes_[index].first_word].shape == shape_of_sign_;
  }

  /// The word that is `distance` words after the node's last, or if that is negative, before its
  /// first. Past an end of the sentence it is `none`.
  Index word_beside(Index index, int distance) const;

  std::span<const Feature> features(Index index) const { return bundles_[node(index).features]; }
  Atom value_of(Index index, Atom feature) const;

  Atom atom_of(std::string_view text);
  const std::string& text(Atom atom) const { return texts_[atom]; }

  TreeLocation location_of(Index index) const;

 private:
  Index add_node(const Tree& tree, NodeId source, std::string_view function);
  void add_word(const Tree& tree, NodeId leaf, Index node);
  void attach(Index daughter, Index mother);
  void add_dependencies(const Tree& tree, std::vector<Index>& indices);
  void add_phrases(const Tree& tree, std::vector<Index>& indices);

  const AnnotatedCorpus* base_;
  std::vector<AnnotatedTree> trees_;
  std::vector<Node> nodes_;
  std::vector<Word> words_;
  std::vector<std::string> texts_;
  StringIndex atoms_;
  std::vector<std::vector<Feature>> bundles_;
  StringIndex bundle_numbers_;
  Node no_node_;
  Word no_word_;
  Atom shape_of_sign_ = 0;
};

}  // namespace pg
