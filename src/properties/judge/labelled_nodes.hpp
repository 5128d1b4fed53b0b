#pragma once

#include <memory>
#include <span>
#include <vector>

#include "properties/judge/kept_nodes.hpp"
#include "properties/judge/set_program.hpp"

namespace pg {

/// The nodes of one judged tree after another, with their labels and their literals. A word with
/// several readings has what they have in common. Each thread needs its own.
class LabelledNodes {
 public:
  explicit LabelledNodes(const SetProgram& program);

  void take(const Tree& source, const KeptNodes::NoteFaults& note);

  const SetProgram& program() const { return program_; }
  const KeptNodes& nodes() const { return nodes_; }
  const Labels& labels() const { return labels_; }

  /// After `project`, and without the features that the program leaves out.
  LabelId label(NodeId node) const { return judged_[node]; }

  /// Of any feature that a pattern tests. Empty where the node has none.
  Value value(NodeId node, std::string_view feature) const;

  /// With all the features that patterns test, but for those of context.
  Avm whole_label(NodeId node) const;

  /// Calls `visit(node, literals)`, once or more for each node.
  template <class Visit>
  void for_each_list_of_literals(Visit visit) {
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      const std::size_t label = index_of(judged_[node]);
      visit(node,
            list(label < of_labels_.size() && of_labels_[label].is_known() ? of_labels_[label]
                                                                           : learn(judged_[node])));
    }
    const Tree& source = nodes_.source();
    for (NodeId node = 0; tests_words_ && node < nodes_.size(); ++node) {
      if (nodes_.is_leaf(node)) {
        visit(node, list(of_text(source.word(nodes_[node].source), words_)));
      }
    }
    for (NodeId node = 0; tests_lemmas_ && node < nodes_.size(); ++node) {
      // A word has the lemma of its phrase.
      if (const std::string_view lemma = source.lemma(nodes_[node].source); !lemma.empty()) {
        of_nodes_[node] =
            nodes_.is_leaf(node) ? of_nodes_[nodes_[node].mother] : of_text(lemma, lemmas_);
        visit(node, list(of_nodes_[node]));
      }
    }
    for (NodeId node = 0; has_lexical_labels_ && node < nodes_.size(); ++node) {
      const std::size_t label = index_of(source.label_id(nodes_[node].source));
      visit(node, list(of_source_labels_[2 * label + (nodes_.is_leaf(node) ? 1 : 0)]));
    }
  }

 private:
  /// A part of `literals_`.
  struct List {
    std::uint32_t begin = 1;
    std::uint32_t end = 0;

    bool is_known() const { return begin <= end; }
  };

  /// The lists of the words, or of the lemmas, that have been met.
  struct Texts {
    StringIndex index;
    std::vector<List> lists = {};
  };

  std::span<const Literal> list(List part) const {
    return {literals_.data() + part.begin, literals_.data() + part.end};
  }
  List of_text(std::string_view text, Texts& texts) {
    const std::uint32_t known = texts.index.find(text);
    return known != StringIndex::absent ? texts.lists[known] : learn(text, texts);
  }
  List list_from(std::size_t begin) const {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(literals_.size())};
  }

  List learn(LabelId label);
  List learn(std::string_view text, Texts& texts);
  void learn_source_labels(const Tree& source);
  void project();
  void keep_memory_bounded();

  const SetProgram& program_;
  Labels labels_{program_.preparation()};
  LabelPreparer preparer_{labels_};
  bool tests_words_;
  bool tests_lemmas_;

  std::vector<Literal> literals_;
  std::vector<List> of_labels_;
  std::vector<List> of_values_;
  Texts words_;
  Texts lemmas_;

  // For the lexical features that a file has in its labels.
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<List> of_source_labels_;  ///< two for each: on a phrase, and on a leaf
  bool has_lexical_labels_ = false;

  KeptNodes nodes_;
  std::vector<LabelId> judged_;
  std::vector<List> of_nodes_;
  std::vector<LabelId> daughters_;
  std::vector<int> scratch_;
};

}  // namespace pg
