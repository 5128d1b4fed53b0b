#pragma once

#include <optional>
#include <string_view>

#include "model/avm.hpp"
#include "treebank/entry.hpp"

namespace pg {

constexpr std::string_view empty_element_label = "-NONE-";

/// In the Penn historical corpora, such a leaf is an empty element under any label.
inline bool is_historical_trace(std::string_view words) {
  return words == "0" || words.starts_with('*');
}

/// Whether a bracket with this label is passed over, with all that it holds.
inline bool is_metadata_label(std::string_view label) {
  return label == "CODE" || label == "META" || label == "METADATA";
}

/// Whether a category of this name would be read as something else.
inline bool is_reserved_label(std::string_view label) {
  return label.empty() || label == empty_element_label || label == "ID" || is_metadata_label(label);
}

/// Whether a bracket with this label, after a word, gives a feature of that word.
inline bool is_note_label(std::string_view label) {
  return label == builtin::lemma || label == "exp_seg" || label == "exp_abbrev";
}

/// Given a text that starts with `[`, the length of a list of features through its `]`. Nothing if
/// the text starts no such list, as in the category `[` or `S[dcl]`.
std::optional<std::size_t> feature_list_size(std::string_view text);

/// Reads `NP-SBJ-1`, `N[gend=fem,num=sg|pl]` `N##g=f|n=s##` and `V[+FIN, NUM='pl']`. `offset` is
/// the label's place in the entry, for warnings and for the Damage that a malformed list of
/// features throws.
Avm decode_label(std::string_view label, std::size_t offset, bool keeps_indices, Parsed& parsed);

/// Gives the label of an empty element `empty=+`, and the index of a word such as `*T*-1`. Returns
/// the word without that.
std::string_view mark_as_empty(std::string_view word, Avm& label);

}  // namespace pg
