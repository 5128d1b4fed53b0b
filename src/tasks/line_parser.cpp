#include "tasks/line_parser.hpp"

#include "render/rule_parses.hpp"

namespace pg {

bool LineParser::is_stopped() const {
  const std::atomic<bool>* stop = plan_.view.settings.stop;
  return stop != nullptr && *stop;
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
  if (parsing.grammar().rules) {
    return std::make_unique<RuleLineParser>(parsing, plan);
  }
  return std::make_unique<PropertyLineParser>(parsing, plan);
}

std::string parse_header(const Parsing& parsing, const ParsePlan& plan) {
  return parsing.grammar().rules ? rule_parse_header(plan.view) : parse_header(plan.view);
}

}  // namespace pg
