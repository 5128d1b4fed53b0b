#pragma once

// The little that induction knows of treebanks beforehand: how they usually spell punctuation,
// coordination and morphology. A treebank that spells them otherwise gets a plainer grammar.

#include <array>
#include <string_view>

#include "treebank/feature_filter.hpp"

namespace pg::induce {

bool is_punctuation(std::string_view category);

/// Whether a daughter with this category or tag shows that her mother is a coordination.
bool is_conjunction_category(std::string_view category);
bool is_conjunct_tag(std::string_view tag);

/// A `morph` tag of TIGER and NeGra, and the feature that it is a value of.
struct MorphTag {
  std::string_view tag;
  std::string_view feature;
};

constexpr std::array<MorphTag, 12> morph_tags{{
    {"Nom", "morph.case"},
    {"Gen", "morph.case"},
    {"Dat", "morph.case"},
    {"Acc", "morph.case"},
    {"Masc", "morph.gender"},
    {"Fem", "morph.gender"},
    {"Neut", "morph.gender"},
    {"Sg", "morph.number"},
    {"Pl", "morph.number"},
    {"1", "morph.person"},
    {"2", "morph.person"},
    {"3", "morph.person"},
}};

/// Leaves out what identifies a word or a node, and so cannot agree.
FeatureFilter features_to_read(bool with_lexicon);

/// Whether a feature may take part in agreement: it is not one of the language's own.
bool is_grammatical_feature(std::string_view feature);

}  // namespace pg::induce
