#pragma once

// The parts of a grammar as text, for the commands that write grammars.

#include <string>
#include <string_view>
#include <vector>

#include "model/value.hpp"

namespace pg {

/// A name as a grammar must spell it: bare where it can be, else in quotes. Throws Error for one
/// with a line break, which no grammar can hold.
std::string written_name(std::string_view name);

/// Always in quotes.
std::string written_string(std::string_view text);

/// "sg|pl".
std::string written_value(const Value& value);

/// "sg | pl", in the order given.
std::string written_alternatives(const std::vector<std::string>& names);

/// "N[num=sg, !case]" of parts that are written already, or "N" with no condition.
std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions);

/// "N", "(N|V)", or "_" for no category.
std::string written_categories(const Value& categories);

/// A `feature` line. With fewer than two atoms, the feature is open.
std::string written_feature(std::string_view name, const std::vector<std::string>& atoms);

/// A property or a `project`.
struct WrittenStatement {
  std::string_view keyword;
  std::string text;
  std::string annotations = {};  ///< with any comment; they stand in a column on the right
};

/// Long statements are wrapped.
std::string written_construction(const std::string& pattern,
                                 const std::vector<WrittenStatement>& statements);

/// A word's line in a `lexicon`.
std::string written_entry(std::string_view word, const std::vector<std::string>& readings);

/// The comment that silences some codes of `lint`, under a comment with the reason.
std::string written_lint_ignore(std::string_view reason, std::string_view codes);

/// The lines after an empty one, and under the comment if there is one. Nothing for no lines.
std::string paragraph(const std::string& lines, std::string_view comment = {});

}  // namespace pg
