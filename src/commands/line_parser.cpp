#include "commands/line_parser.hpp"

#include <algorithm>

#include "output/rule_parses.hpp"
#include "support/stop_flag.hpp"

namespace pg {

std::optional<ParseOutcome> LineParser::work_on(const SourceLine& line) {
  return is_stopped() ? std::nullopt : parse(line);
}

bool LineParser::is_stopped() const {
  return is_set(plan_.view.settings.stop);
}

ParseOutcome LineParser::outcome_with(const std::vector<Remark>& remarks, const SourceLine& line) {
  ParseOutcome outcome;
  for (const Remark& remark : remarks) {
    outcome.diagnostics.push_back(line.locate(remark));
  }
  return outcome;
}

Diagnostic LineParser::incomplete_search(const SourceLine& line,
                                         const std::string& obstacle) const {
  // The rows of a chart have no status that could say so.
  const bool is_lost = plan_.view.product == ParseView::Product::chart;
  return {.severity = is_lost ? Severity::error : Severity::warning,
          .code = "parse-limit",
          .file = line.file,
          .position = {line.number, 1},
          .message = "the search of this sentence is not complete: " + obstacle};
}

Diagnostic LineParser::no_figure(const SourceLine& line) {
  return {.severity = Severity::warning,
          .code = "no-figure",
          .file = line.file,
          .position = {line.number, 1},
          .message = "this sentence has no tree, and so no figure",
          .help = "--format text says why"};
}

std::unique_ptr<LineParser> make_line_parser(const Parsing& parsing, const ParsePlan& plan) {
  return rules_of(parsing.grammar()) ? make_rule_line_parser(parsing, plan)
                                     : make_property_line_parser(parsing, plan);
}

std::string parse_header(const Parsing& parsing, const ParsePlan& plan) {
  return rules_of(parsing.grammar()) ? rule_parse_header(plan.view) : parse_header(plan.view);
}

std::size_t text_for_each_byte(const Parsing& parsing, const ParsePlan& plan) {
  constexpr std::size_t for_each_tree = 200;
  constexpr std::size_t usual_with_rules = 20;
  const std::size_t top = plan.view.settings.top;
  return for_each_tree * (rules_of(parsing.grammar()) ? std::min(top, usual_with_rules) : top);
}

}  // namespace pg
