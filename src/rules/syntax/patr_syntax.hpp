#pragma once

// A PATR-II file as it is written. Templates may follow their uses, and what a name such as NP1
// means depends on the other rules, so it is read to its end before any rule is made.

#include <optional>
#include <vector>

#include "rules/syntax/draft.hpp"

namespace pg::rules::reader {

/// In a rule, its first symbol names a constituent.
struct WrittenPath {
  Path path;
  Place place;
};

/// One thing that a rule, a word or a template says. A matrix is read as several.
struct Condition {
  enum class Kind {
    atom,            ///< `left` is `name`
    fallback,        ///< `left` is `name`, unless the word says otherwise
    equality,        ///< `left` is the one of `others`, maybe by the variable `name`
    generalization,  ///< `left` is what `others` have in common
    variable,        ///< `left` is whatever else has the variable or tag `name`
    use,             ///< the template `name` holds of `left`
    category,        ///< <cat> is `name`, and the template of that name holds if there is one
    choice,          ///< one of `alternatives` holds
  };

  Kind kind = Kind::atom;
  WrittenPath left = {};
  Symbol name = {};
  std::vector<WrittenPath> others = {};
  std::vector<std::vector<Condition>> alternatives = {};
  Place place = {};
};

using Conditions = std::vector<Condition>;

/// A constituent's name, a terminal, or a choice between sequences of daughters.
struct PatrItem {
  Symbol name = {};
  std::optional<std::string> word = {};
  std::vector<std::vector<PatrItem>> alternatives = {};
  std::size_t number = 0;  ///< by which a path may call it
  Place place = {};
};

/// A `Rule`, or a `Word`, whose mother has no name.
struct PatrRule {
  PatrItem mother;
  std::vector<PatrItem> daughters;
  Conditions conditions;
  Place place;

  bool is_word() const { return !mother.name; }
};

struct PatrTemplate {
  Symbol name;
  Conditions conditions;
  Place place;  ///< of its name
};

struct PatrFile {
  std::optional<PatrItem> start;
  std::vector<PatrRule> rules;
  std::vector<PatrTemplate> templates;
};

/// A cursor that knows PATR-II's names and comments. It rests on what is neither.
class PatrCursor : public Cursor {
 public:
  using Cursor::Cursor;

  /// Skips space and comments.
  void skip();

  /// Takes the mark, and skips.
  bool accept(std::string_view mark);

  /// The name that is here, if any.
  std::string_view name() const;

  /// A name, bare or in quotes; `what` is for the fault if there is none.
  Symbol take_symbol(std::string_view what);

  /// Takes a keyword, in either case.
  bool accept_keyword(std::string_view keyword);

  /// Whether a line starts here with a keyword, a rule or a field such as `\w`.
  bool sees_statement();
  bool sees_bare_rule();

  /// Whether the statement at hand ends here.
  bool sees_end() { return at_end() || peek() == '.' || sees_statement(); }

  /// From `begin` to where the last skip began.
  Place place_from(std::size_t begin);

 private:
  bool skip_comment();

  std::size_t skipped_from_ = 0;
  std::size_t skipped_to_ = 0;
  bool has_begun_ = false;  ///< whether the comments at the top have been skipped
  bool bar_is_comment_ = false;
};

/// Up to the end of the statement.
Conditions read_conditions(PatrCursor& cursor);

/// From its `Word` on.
PatrRule read_word_entry(PatrCursor& cursor);

/// A record of a PC-PATR lexicon, from its `\w` on.
PatrRule read_lexicon_record(PatrCursor& cursor);

/// The terminals of a text, which spaces separate.
std::vector<PatrItem> words_of(std::string_view text, const Place& place);

/// Faulty statements are left out, and told to the draft.
PatrFile read_patr_statements(RuleDraft& draft);

void add_patr_rules(const PatrFile& file, RuleDraft& draft);

/// Calls `visit` with each PatrItem or Condition that is no choice, in whichever alternative.
template <class Part, class Visit>
void for_each_leaf(const std::vector<Part>& parts, const Visit& visit) {
  for (const Part& part : parts) {
    if (part.alternatives.empty()) {
      visit(part);
    }
    for (const std::vector<Part>& alternative : part.alternatives) {
      for_each_leaf(alternative, visit);
    }
  }
}

}  // namespace pg::rules::reader
