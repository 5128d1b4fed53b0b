#include "commands/line_parser.hpp"

namespace pg {
namespace {

class PropertyLineParser : public LineParser {
 public:
  PropertyLineParser(const Parsing& parsing, const ParsePlan& plan)
      : LineParser(parsing, plan), parser_(parsing.compiled()), scorer_(parsing.compiled()) {
    if (plan.figures) {
      illustrator_.emplace(parsing.compiled(), *plan.figures);
    }
  }

 private:
  std::optional<ParseOutcome> parse(const SourceLine& line) override {
    const ReadWords words = parsing().words().read(line.text);
    ParseOutcome outcome = outcome_with(words.remarks, line);
    if (!words.lattice) {
      return outcome;
    }
    const ParseResult result = search(*words.lattice);
    if (!result.obstacle.empty()) {
      if (is_stopped()) {
        return std::nullopt;
      }
      outcome.diagnostics.push_back(incomplete_search(line, result.obstacle));
    }
    const ParsedSentence parsed{line, words, result};
    if (illustrator_) {
      draw(parsed, outcome);
    } else {
      outcome.text = render_parse(scorer_, parsed, plan().view);
    }
    return outcome;
  }

  ParseResult search(const Lattice& lattice) {
    const ParseView& view = plan().view;
    if (view.product == ParseView::Product::chart) {
      return parser_.list_edges(lattice, view.settings, view.most_violations);
    }
    return view.product == ParseView::Product::chunks ? parser_.chunk(lattice, view.settings)
                                                      : parser_.parse(lattice, view.settings);
  }

  void draw(const ParsedSentence& parsed, ParseOutcome& outcome) {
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

  SentenceParser parser_;
  Scorer scorer_;
  std::optional<figures::Illustrator> illustrator_;
};

}  // namespace

std::unique_ptr<LineParser> make_property_line_parser(const Parsing& parsing,
                                                      const ParsePlan& plan) {
  return std::make_unique<PropertyLineParser>(parsing, plan);
}

}  // namespace pg
