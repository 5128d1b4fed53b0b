#pragma once

// The work of `parse` on one sentence.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "commands/parsing.hpp"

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
  std::optional<ParseOutcome> work_on(const SourceLine& line);

 protected:
  const Parsing& parsing() const { return parsing_; }
  const ParsePlan& plan() const { return plan_; }
  bool is_stopped() const;
  static ParseOutcome outcome_with(const std::vector<Remark>& remarks, const SourceLine& line);
  Diagnostic incomplete_search(const SourceLine& line, const std::string& obstacle) const;
  static Diagnostic no_figure(const SourceLine& line);

 private:
  virtual std::optional<ParseOutcome> parse(const SourceLine& line) = 0;

  const Parsing& parsing_;
  const ParsePlan& plan_;
};

std::unique_ptr<LineParser> make_property_line_parser(const Parsing& parsing,
                                                      const ParsePlan& plan);
std::unique_ptr<LineParser> make_rule_line_parser(const Parsing& parsing, const ParsePlan& plan);

/// The one for the grammar's kind.
std::unique_ptr<LineParser> make_line_parser(const Parsing& parsing, const ParsePlan& plan);

/// The header of the rows that it gives.
std::string parse_header(const Parsing& parsing, const ParsePlan& plan);

/// About the text that it gives for each byte of a sentence.
std::size_t text_for_each_byte(const Parsing& parsing, const ParsePlan& plan);

}  // namespace pg
