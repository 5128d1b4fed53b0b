#pragma once

// The little that induction knows of treebanks beforehand: how they usually spell punctuation,
// coordination and morphology. A treebank that spells them otherwise gets a plainer grammar.

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string_view>

#include "model/avm.hpp"

namespace pg::induce {

inline bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

inline bool is_punctuation(std::string_view category) {
  return is_among(category,
                  {",",     ".",    ":",   ";",     "``",   "''",  "\"", "'",      "-LRB-",
                   "-RRB-", "HYPH", "NFP", "$,",    "$.",   "$(",  "$[", "$*LRB*", "PUNCT",
                   "PONCT", "PUNC", "PU",  "punct", "punc", "let", "grm"});
}

/// Whether a daughter with this category or tag shows that her mother is a coordination.
inline bool is_conjunction_category(std::string_view category) {
  return is_among(category, {"CC", "CONJ", "CONJP", "COORD", "KON", "Conj"});
}

inline bool is_conjunct_tag(std::string_view tag) {
  return is_among(tag, {"conj", "cnj", "CJ"});
}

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

/// Whether a feature may take part in agreement: it is not one of the language's own.
inline bool is_grammatical_feature(std::string_view feature) {
  return !is_among(feature, {builtin::cat, builtin::word, builtin::lower, builtin::lemma,
                             builtin::xpos, builtin::func, builtin::morph, builtin::leaf});
}

}  // namespace pg::induce
