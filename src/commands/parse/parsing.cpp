#include "commands/parse/parsing.hpp"

#include "grammar/selection.hpp"
#include "support/stop_flag.hpp"

namespace pg {

std::optional<ParseOutcome> LineParser::work_on(const SourceLine& line,
                                                const ParseRequest& request) {
  const std::atomic<bool>* stop = request.view.settings.stop;
  ParseOutcome outcome;
  if (is_set(stop) || (!parse(line, request, outcome) && is_set(stop))) {
    return std::nullopt;
  }
  return outcome;
}

Diagnostic LineParser::incomplete_search(const SourceLine& line, const ParseView& view,
                                         const std::string& obstacle) {
  // The rows of a chart have no status that could say so.
  const bool is_lost = view.product == ParseView::Product::chart;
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

void Parsing::complete(ParseRequest& request) const {
  ParseSettings& settings = request.view.settings;
  settings.top = request.top.value_or(default_top(request.view));
  if (settings.goal == ParseSettings::Goal::fitness) {
    require_option("objective");
    if (settings.depth == 0) {
      throw Error("--objective fitness needs --depth, since a deeper tree can always be fitter",
                  "give the number of rows, with the words as the first, as in --depth 4");
    }
  }
  if (settings.depth > 0) {
    require_option("depth");
  }
  if (!request.hard.empty()) {
    require_option("hard");
    settings.hard = constraints_named(grammar_, request.hard, "--hard");
  }
}

}  // namespace pg
