#pragma once

// From the tree in the file to the tree that is judged: `map`, `ignore`, the lexicon, `project`.
// `prepare` does that plainly, a tree at a time. The scorer takes the same steps once for each
// distinct label, through the functions that follow it here.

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

JudgedTree prepare(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice);

/// A `label_with_word` with `lower`, after the `map` rules.
Avm apply_maps(const PropertyGrammar& grammar, Avm label);

/// Both of those steps.
Avm mapped_label(const PropertyGrammar& grammar, const Tree& source, NodeId node);

bool is_ignored(const PropertyGrammar& grammar, const Avm& label);

/// The lexicon's entries for a leaf's label; null if there are none.
const std::vector<Avm>* readings_of(const PropertyGrammar& grammar, const Avm& label);

/// The labels that a leaf can have: its mapped label unified with each of the lexicon's entries, in
/// their order and without repeats. An inadmissible leaf has none.
std::vector<Avm> fitting_readings(const PropertyGrammar& grammar, const Avm& label);

/// The union over the daughters that match; nothing if none does, and empty for the top.
std::optional<Value> generalize_over(const Projection& projection,
                                     std::span<const Avm* const> daughters);

/// What the statements of `construction` add to `mother`. `decided` holds the features that
/// earlier statements have settled for this node.
void project(const Construction& construction, std::span<const Avm* const> daughters, Avm& mother,
             std::vector<std::string_view>& decided);

/// The features that can make a difference to a verdict.
FeatureFilter features_read_by(const PropertyGrammar& grammar);

}  // namespace pg
