// What `map`, `ignore` and the lexicon make of a label, worked out on numbers. preparation.hpp has
// the plain definition, which this is tested against.

#pragma once

#include <memory>
#include <vector>

#include "grammar/judge.hpp"
#include "properties/judge/labels.hpp"

namespace pg {

struct PreparedLabel {
  LabelId label{};       ///< with its first reading
  LabelId common{};      ///< what its readings have in common, which relations see
  bool is_word = false;  ///< a leaf that is no empty element
  bool is_head = false;  ///< it matches the pattern of `order by`
  bool is_known = false;
  bool is_plain = false;  ///< it is known, and the members below are as they start
  bool is_ignored = false;
  bool is_admissible = true;
  std::vector<LabelId> readings = {};  ///< all that fit, if the grammar tells some of them apart
  std::vector<StrayAtom> strays = {};
};

/// Of a `source_label`.
PreparedLabel prepare_label(Labels& labels, Avm source);

/// Prepares the nodes of one tree after another, each distinct label once. Words that the grammar
/// cannot tell apart count as one.
class LabelPreparer {
 public:
  explicit LabelPreparer(Labels& labels);

  const CompiledGrammar& compiled() const { return labels_.compiled(); }

  /// Call before each tree, and after `forget`.
  void start_tree(const Tree& tree);

  /// Valid until the next call.
  const PreparedLabel& at(const Tree& tree, NodeId node) {
    const bool is_leaf = tree.is_leaf(node);
    PreparedLabel& prepared =
        (is_leaf ? reads_words_ || has_metadata_ : has_phrase_keys_)
            ? by_key(tree, node)
            : by_label_[2 * index_of(tree.label_id(node)) + (is_leaf ? 1 : 0)];
    if (!prepared.is_known) [[unlikely]] {
      prepare(tree, node, prepared);
    }
    return prepared;
  }

  /// Must follow whenever the Labels start afresh.
  void forget();

 private:
  PreparedLabel& by_key(const Tree& tree, NodeId node);
  bool needs(std::string_view feature) const {
    return compiled().patterns().find(feature, Stage::source).has_value();
  }
  std::uint32_t class_of_new_word(std::string_view word);
  bool find_empty_nodes(const Tree& tree);
  void prepare(const Tree& tree, NodeId node, PreparedLabel& prepared);

  Labels& labels_;
  bool reads_words_;
  bool has_metadata_;
  bool has_phrase_keys_ =
      false;  ///< in this tree, a phrase's label does not settle what becomes of it
  std::vector<bool> is_empty_node_;
  std::uint32_t sentence_class_ = 0;  ///< by the values of `meta.NAME`
  StringIndex word_classes_;          ///< by word
  StringIndex class_ids_;             ///< by the values of a word's or a sentence's features

  // Valid for the label table of `source_labels_`.
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<PreparedLabel> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<PreparedLabel> by_key_;
  std::vector<bool> is_empty_element_;  ///< by label
  bool has_seen_empty_element_ = false;
  StringIndex keys_;  ///< into `by_key_`
};

}  // namespace pg
