#pragma once

// An NLTK file as it is written. What a category means depends on the whole file, so it is read to
// its end before any rule is made.

#include <optional>
#include <vector>

#include "rules/syntax/draft.hpp"

namespace pg::rules::reader {

/// A terminal, a category, or the value of a feature.
struct NltkValue {
  enum class Kind {
    word,
    string,     ///< an atom, bare or in quotes
    constant,   ///< an atom that no string equals: a number, a truth value, None, a tuple or a set
    variable,   ///< with its `?`
    reference,  ///< `->(1)`
    structure,
    list,
    term,  ///< a lambda term, or a tuple or set that is computed from variables
  };

  Kind kind = Kind::structure;
  Symbol feature = {};  ///< of which it is the value
  Symbol name = {};     ///< of a structure or a list, its tag if it has one
  std::vector<NltkValue> parts = {};
  Place place = {};
  std::string word = {};

  const NltkValue* part(Symbol wanted) const;
};

/// NLTK's own two features, `*type*` and `*slash*`.
Symbol nltk_type();
Symbol nltk_slash();

/// A line: `A -> B C | D`.
struct NltkProduction {
  NltkValue mother;
  std::vector<std::vector<NltkValue>> alternatives;
  Place place;
};

struct NltkFile {
  std::optional<NltkValue> start;
  std::vector<NltkProduction> productions;
};

/// Also skips a backslash that continues the line.
void skip_nltk_blanks(Cursor& cursor);

/// A category of an `.fcfg`.
NltkValue read_feature_category(Cursor& cursor);

/// A category of a `.cfg`, which is only a name.
NltkValue read_plain_category(Cursor& cursor);

/// Faulty lines are left out, and told to the draft.
NltkFile read_nltk_lines(RuleDraft& draft, std::string_view file_name);

void add_nltk_rules(const NltkFile& file, RuleDraft& draft);

}  // namespace pg::rules::reader
