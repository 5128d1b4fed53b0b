#pragma once

// The evidence for a suggestion. A model's weights cannot be checked by hand, and a count can.

#include <optional>
#include <span>
#include <vector>

#include "analysis/audit/suspects.hpp"

namespace pg {

/// What other nodes have in common with a suspect.
enum class Likeness : std::uint8_t {
  word_between_words,  ///< its first word, and the words before and after it
  word_under_word,     ///< its word, and its head's lemma
  word_with_function,
  word_with_category,  ///< for a phrase, its first word
  word,
  ending,
  daughters,                ///< their categories
  function_under_category,  ///< its function, and its mother's category
  category_under_category,
  category_with_function,
  agreement,  ///< its category, its function, and its head's value of the feature
  category,
};

struct Precedent {
  Likeness likeness = Likeness::word;
  std::uint64_t others = 0;    ///< the nodes that are alike
  std::uint64_t agreeing = 0;  ///< those of them that have the suggested value
  AnnotatedCorpus::Index example = 0;
};

/// Whether an attachment is compared by the distance to the head, and not by what that is.
inline bool compares_distance(Likeness likeness, bool has_dependencies) {
  return has_dependencies && likeness == Likeness::word_between_words;
}

/// For each suspect, the count that speaks most for its suggestion, if in any it is commoner than
/// the annotated value, and more than a third of all.
std::vector<std::optional<Precedent>> find_precedents(const AnnotatedCorpus& corpus,
                                                      std::span<const Suspect> suspects);

}  // namespace pg
