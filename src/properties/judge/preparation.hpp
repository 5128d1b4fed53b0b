#pragma once

// From the tree in the file to the tree that is judged: `map`, `ignore`, `order by`, the lexicon,
// `project`, and last the relations.
// This is the definition, and works on AVMs. label_preparer.hpp and labels.hpp take the same steps
// on numbers.

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "grammar/judged_tree.hpp"
#include "model/tree.hpp"
#include "model/word_features.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// At each leaf of a source tree, an index into its fitting readings. An empty one takes the first
/// of each.
using ReadingChoice = std::span<const std::uint32_t>;

/// Whether one of `context_tests_of(grammar)`, given by its index, holds of a node of the judged
/// tree.
using ContextTruth = std::function<bool(std::size_t test, NodeId node)>;

/// Without `known`, this follows each relation from each node, which may take quadratic time.
JudgedTree prepare(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice,
                   const ContextTruth& known = {});

/// A node of the source tree after `map`, `ignore` and the lexicon, and before `project`.
struct UnprojectedNode {
  /// A leaf's fitting readings, and else the one mapped label. None for a node that is removed.
  std::vector<Avm> labels;
  std::vector<NodeId> daughters;  ///< those that are kept, in the order of `order by`
  bool is_admissible = true;
};

std::vector<UnprojectedNode> unprojected_nodes(const PropertyGrammar& grammar, const Tree& source);

/// What the right side of a `map` does: an empty value removes its feature.
std::vector<Avm::Entry> values_set_by(const Change& change);

/// Gives a label those of a sentence's `meta.NAME` that the grammar asks for.
void add_metadata(const PropertyGrammar& grammar, const Avm& metadata, Avm& label);

/// A `label_with_word`, with the built-in features that the grammar asks for: `meta.NAME`, and
/// `empty` on a phrase.
Avm source_label(const PropertyGrammar& grammar, const Tree& source, NodeId node);

/// Gives a source label `lower`, and under `keep empty` the `empty=-` that no reader sets.
void complete_label(const PropertyGrammar& grammar, Avm& label);

/// A source label, completed and after the `map` rules.
Avm apply_maps(const PropertyGrammar& grammar, Avm label);

/// Both of those steps.
Avm mapped_label(const PropertyGrammar& grammar, const Tree& source, NodeId node);

bool is_ignored(const PropertyGrammar& grammar, const Avm& label);

/// Such a leaf is no word, so it is neither counted nor looked up in the lexicon.
inline bool is_empty_element(const PropertyGrammar& grammar, const Avm& label) {
  return grammar.keeps_empty && is_marked_empty(label);
}

/// The lexicon's entries for a leaf's label; null if there are none.
const std::vector<Avm>* readings_of(const PropertyGrammar& grammar, const Avm& label);

/// The labels that a leaf can have: its mapped label unified with each of the lexicon's entries, in
/// their order and without repeats. An inadmissible leaf has none.
std::vector<Avm> fitting_readings(const PropertyGrammar& grammar, const Avm& label);

/// The features that can make a difference to a verdict.
FeatureFilter features_read_by(const PropertyGrammar& grammar);

}  // namespace pg
