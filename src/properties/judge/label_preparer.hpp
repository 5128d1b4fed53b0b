// What `map`, `ignore` and the lexicon make of a label, worked out on numbers. preparation.hpp has
// the plain definition, which this is tested against.

#pragma once

#include <memory>
#include <vector>

#include "grammar/judge.hpp"
#include "properties/judge/labels.hpp"

namespace pg {

struct PreparedLabel {
  LabelId label{};  ///< with its first reading
  bool is_known = false;
  bool is_plain = false;  ///< it is known, and the members below are as they start
  bool is_ignored = false;
  bool is_admissible = true;
  std::vector<LabelId> readings = {};  ///< all that fit, if the grammar tells some of them apart
  std::vector<StrayAtom> strays = {};
};

/// Of a `label_with_word`.
PreparedLabel prepare_label(Labels& labels, Avm source);

/// Prepares the nodes of one tree after another, each distinct label once. Words that the grammar
/// cannot tell apart count as one.
class LabelPreparer {
 public:
  explicit LabelPreparer(Labels& labels);

  /// Call before each tree, and after `forget`.
  void start_tree(const Tree& tree);

  /// Valid until the next call.
  const PreparedLabel& at(const Tree& tree, NodeId node) {
    const bool is_leaf = tree.is_leaf(node);
    PreparedLabel& prepared =
        reads_words_ && is_leaf ? for_word(tree, node)
                                : by_label_[2 * index_of(tree.label_id(node)) + (is_leaf ? 1 : 0)];
    if (!prepared.is_known) [[unlikely]] {
      prepare(tree, node, prepared);
    }
    return prepared;
  }

  /// Must follow whenever the Labels start afresh.
  void forget();

 private:
  PreparedLabel& for_word(const Tree& tree, NodeId leaf);
  void prepare(const Tree& tree, NodeId node, PreparedLabel& prepared);

  Labels& labels_;
  bool reads_words_;
  StringIndex word_classes_;  ///< by word
  StringIndex class_ids_;     ///< by the values of `word` and `lower`

  // Valid for the label table of `source_labels_`.
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<PreparedLabel> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<PreparedLabel> by_word_;
  StringIndex leaf_ids_;  ///< into `by_word_`, by label and class of word
};

}  // namespace pg
