#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "helpers/random_source.hpp"
#include "model/relation.hpp"
#include "properties/grammar/kind.hpp"

namespace pg::test {

struct RandomFeature {
  std::string name;
  std::vector<std::string> atoms;
};

inline std::vector<Kind> all_kinds() {
  std::vector<Kind> all(kinds.size());
  std::ranges::transform(kinds, all.begin(), &KindInfo::kind);
  return all;
}

/// What random grammars and trees are made of. A construct that is on appears in some of them.
/// The vocabulary is small so that patterns often match.
struct RandomShape {
  std::vector<std::string> phrase_categories{"S", "P"};
  std::vector<std::string> word_categories{"A", "B", "C"};
  std::vector<std::string> words{"a", "b", "c", "d", "A"};
  std::vector<RandomFeature> closed_features{{"num", {"sg", "pl"}}, {"pers", {"1", "2", "3"}}};
  std::vector<RandomFeature> open_features{{"case", {"nom", "acc", "dat"}}};
  std::vector<std::string> tags{"SBJ", "OBJ", "LOC"};  ///< of `func`

  std::size_t most_constructions = 4;
  std::size_t most_properties = 5;  ///< in one construction
  std::vector<Kind> kinds = all_kinds();

  bool sets = true;          ///< f=a|b, in grammars and in trees
  bool alternatives = true;  ///< A|B, (A|B) and _
  bool named_values = true;
  bool negation = true;         ///< f!=v
  bool presence = true;         ///< f and !f
  bool word_conditions = true;  ///< on word, lower and leaf
  bool variables = true;
  bool construction_variables = true;
  bool weights = true;  ///< their sums are exact in a double
  bool names = true;    ///< often shared
  bool maps = true;
  bool ignores = true;
  bool projections = true;
  bool closed_lexicons = true;
  bool open_lexicons = true;
  /// Every grammar has a lexicon, in which most words have several readings that fit any category.
  bool ambiguous_words = false;

  std::size_t most_depth = 3;  ///< in phrases above a word
  std::size_t most_daughters = 4;
  bool stray_values = true;      ///< outside a closed domain
  bool mixed_categories = true;  ///< a word's category on a phrase, and the reverse

  // These are off by default.
  std::vector<Relation> relations = {};
  std::size_t most_nesting = 2;
  bool regexes = false;
  bool comparisons = false;  ///< same(f, g)
  bool named_patterns = false;
  bool shared_projections = false;
  bool order = false;           ///< `order by`
  bool empty_elements = false;  ///< `keep empty`, and traces and indices in brackets
  bool metadata = false;        ///< `meta.genre`, and comments in CoNLL-U

  /// With all those on.
  RandomShape with_context() const;

  /// Bare categories and all kinds, and every other construct off.
  static RandomShape plain();

  std::vector<std::string> categories() const;

  /// Closed, open, and `func` if it has tags.
  std::vector<RandomFeature> features() const;

  /// One of the atoms, or at times two joined by `|`.
  std::string random_value(Random& random, const std::vector<std::string>& atoms) const;
};

/// "A[f=x,g=y]", or "A" where there are no conditions.
std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions);

}  // namespace pg::test
