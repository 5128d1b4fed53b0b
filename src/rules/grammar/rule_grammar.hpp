#pragma once

// Phrase-structure rules with equations, as in Pereira and Shieber's section 5. PATR-II's and
// NLTK's files are both read into this form.
//
// A rule speaks of one *indexed* description: its feature `0` is the mother, and `1` to `n` are the
// daughters. A phrase's category is the atom at its <cat>, so a rule may leave one open or share
// it.

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "grammar/files.hpp"
#include "model/unifier.hpp"

namespace pg::rules {

/// The feature that holds a category.
Symbol category_feature();

/// The feature of the indexed description for the mother (0) or a daughter (from 1).
Symbol index_feature(std::size_t index);

/// The atom at <cat> of a node; none where there is none.
Symbol category_in(const Description& description, Description::Node node = Description::root);

/// That of the mother (0) or a daughter in an indexed description.
Symbol category_at(const Description& indexed, std::size_t index);

/// No category is an open one, which agrees with any.
inline bool categories_may_agree(Symbol left, Symbol right) {
  return !left || !right || left == right;
}

/// What says only that <cat> is this; nothing at all for an open category.
Description description_of_category(Symbol category);

/// Whether a tree's label has its own use for a feature's name, and so cannot hold a rule's value.
bool is_reserved_in_labels(std::string_view feature);

/// A rule's mother or one of its daughters.
struct Constituent {
  std::string name;                      ///< as the rule's equations call it: NP, or NP_1
  Symbol category = {};                  ///< none for a word, and where the rule leaves it open
  std::optional<std::string> word = {};  ///< in NFC; a terminal, which has no description
};

/// A path of the mother (0) or of a daughter.
struct IndexedPath {
  std::size_t index = 0;
  Path path;

  /// From the root of an indexed description.
  Path from_root() const;
};

/// `to` and then what `path` has after `from`. Nothing unless `path` starts with `from`.
std::optional<Path> replace_prefix(const Path& path, const Path& from, Path to);

struct Equation {
  IndexedPath left;
  std::variant<IndexedPath, Symbol> right;
  std::string text;  ///< for messages: "<NP agr> = <VP agr>", also where the file has a variable
  Place place;
};

/// The mother's value is unified with what some daughters' values have in common, once all the
/// equations hold. A path that a daughter lacks has nothing in common with any other.
struct Generalization {
  Path of_mother;
  std::vector<IndexedPath> of_daughters;
  std::string text;
  Place place;
};

/// A word of the lexicon is a rule too, whose one daughter is that word.
struct Rule {
  Constituent mother;
  std::vector<Constituent> daughters;  ///< none in an empty rule

  /// In the order written, with templates expanded, and without those of the categories above.
  std::vector<Equation> equations;
  std::vector<Generalization> generalizations;

  /// The indexed description that the categories and the equations make. It has every index but
  /// those of words. A rule whose equations are inconsistent is a fault of its file.
  Description description;

  std::string text;  ///< "S -> NP VP"
  Place place;

  /// The mother for 0, else a daughter.
  const Constituent& constituent(std::size_t index) const {
    return index == 0 ? mother : daughters[index - 1];
  }

  bool is_lexical() const { return daughters.size() == 1 && daughters.front().word; }

  /// True of an empty rule too.
  bool has_only_words() const;

  /// "<NP agr num>".
  std::string text_of(const IndexedPath& path) const;
};

/// Unifies `mother` with what the rule's generalizations find in `indexed`, which is the rule's
/// description with its daughters filled in. Returns false for an inconsistency.
bool add_generalizations(const Rule& rule, const Description& indexed, Unifier& unifier,
                         Unifier::Node mother);

struct RuleGrammar : GrammarFiles {
  enum class Notation { patr, nltk };

  Notation notation = Notation::patr;

  /// What a sentence's root must unify with.
  Description start;
  std::vector<Rule> rules;  ///< in the order of the file
};

}  // namespace pg::rules
