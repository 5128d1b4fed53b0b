#include "tasks/line_parser.hpp"

namespace pg {

PropertyLineParser::PropertyLineParser(const Parsing& parsing, const ParsePlan& plan)
    : LineParser(parsing, plan), parser_(parsing.compiled()), scorer_(parsing.compiled()) {
  if (plan.figures) {
    illustrator_.emplace(parsing.compiled(), *plan.figures);
  }
}

PropertyLineParser::Found PropertyLineParser::parse(const SourceLine& line) {
  Found found{parsing().words().read(line.text)};
  for (const Remark& remark : found.words.remarks) {
    found.diagnostics.push_back(line.locate(remark));
  }
  if (!found.words.lattice) {
    return found;
  }
  const ParseResult& result = found.result.emplace(search(*found.words.lattice));
  if (!result.obstacle.empty()) {
    found.diagnostics.push_back(incomplete_search(line, result.obstacle));
  }
  return found;
}

std::optional<ParseOutcome> PropertyLineParser::work_on(const SourceLine& line) {
  if (is_stopped()) {
    return std::nullopt;
  }
  Found found = parse(line);
  ParseOutcome outcome{std::move(found.diagnostics)};
  if (!found.result) {
    return outcome;
  }
  if (!found.result->obstacle.empty() && is_stopped()) {
    return std::nullopt;
  }
  const ParsedSentence parsed{line, found.words, *found.result};
  if (illustrator_) {
    draw(parsed, outcome);
  } else {
    outcome.text = render_parse(parsing().grammar(), scorer_, parsed, plan().view);
  }
  return outcome;
}

ParseResult PropertyLineParser::search(const Lattice& lattice) {
  const ParseView& view = plan().view;
  if (view.product == ParseView::Product::chart) {
    return parser_.list_edges(lattice, view.settings, view.most_violations);
  }
  return view.product == ParseView::Product::chunks ? parser_.chunk(lattice, view.settings)
                                                    : parser_.parse(lattice, view.settings);
}

void PropertyLineParser::draw(const ParsedSentence& parsed, ParseOutcome& outcome) {
  figures::Subject subject{parsed.line.file, std::to_string(parsed.line.number)};
  for (const ParsedTree& one : parsed.result.trees) {
    subject.rank += plan().view.settings.top > 1 ? 1 : 0;
    outcome.drawings.push_back(
        illustrator_->draw(subject, with_offsets(one.tree, parsed.words.offsets)));
  }
  if (outcome.drawings.empty()) {
    outcome.diagnostics.push_back(no_figure(parsed.line));
  }
}

}  // namespace pg
