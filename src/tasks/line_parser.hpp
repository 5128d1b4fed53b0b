#pragma once

// The work of `parse` on one sentence. `parse` gives what was found, and `work_on` what is printed.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tasks/parsing.hpp"
#include "unification/rule_parser.hpp"

namespace pg {

struct ParseOutcome {
  std::vector<Diagnostic> diagnostics;
  std::string text = {};
  std::vector<figures::Drawing> drawings = {};  ///< in place of the text
};

/// Each thread needs its own. Its arguments must outlive it.
class LineParser {
 public:
  LineParser(const Parsing& parsing, const ParsePlan& plan) : parsing_(parsing), plan_(plan) {}
  LineParser(const LineParser&) = delete;
  LineParser& operator=(const LineParser&) = delete;
  virtual ~LineParser() = default;

  /// Nothing for a sentence that the request's `stop` has cut short.
  virtual std::optional<ParseOutcome> work_on(const SourceLine& line) = 0;

 protected:
  const Parsing& parsing() const { return parsing_; }
  const ParsePlan& plan() const { return plan_; }
  bool is_stopped() const;
  Diagnostic incomplete_search(const SourceLine& line, const std::string& obstacle) const;
  static Diagnostic no_figure(const SourceLine& line);

 private:
  const Parsing& parsing_;
  const ParsePlan& plan_;
};

class PropertyLineParser : public LineParser {
 public:
  struct Found {
    ReadWords words;
    std::vector<Diagnostic> diagnostics = {};
    std::optional<ParseResult> result = {};  ///< none where the words have an error
  };

  PropertyLineParser(const Parsing& parsing, const ParsePlan& plan);

  Found parse(const SourceLine& line);
  std::optional<ParseOutcome> work_on(const SourceLine& line) override;

 private:
  ParseResult search(const Lattice& lattice);
  void draw(const ParsedSentence& parsed, ParseOutcome& outcome);

  SentenceParser parser_;
  Scorer scorer_;
  std::optional<figures::Illustrator> illustrator_;
};

class RuleLineParser : public LineParser {
 public:
  /// Its labels are the parser's, and last until that is next called.
  struct Found {
    unification::Sentence sentence;
    std::vector<Diagnostic> diagnostics = {};
    std::optional<unification::RuleParse> result = {};  ///< none where the words have an error
  };

  RuleLineParser(const Parsing& parsing, const ParsePlan& plan)
      : LineParser(parsing, plan), parser_(*parsing.grammar().rules) {}

  Found parse(const SourceLine& line);
  std::optional<ParseOutcome> work_on(const SourceLine& line) override;

 private:
  unification::RuleParse search(const unification::Sentence& sentence);
  bool leaves_trees_out(const unification::RuleParse& result) const;
  Diagnostic note_on_trees_left_out(const SourceLine& line,
                                    const unification::RuleParse& result) const;
  static void draw(const SourceLine& line, const unification::RuleParse& result,
                   const figures::Settings& settings, ParseOutcome& outcome);

  unification::RuleParser parser_;
};

/// The one for the grammar's kind.
std::unique_ptr<LineParser> make_line_parser(const Parsing& parsing, const ParsePlan& plan);

/// The header of the rows that it gives.
std::string parse_header(const Parsing& parsing, const ParsePlan& plan);

}  // namespace pg
