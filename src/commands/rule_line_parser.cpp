#include <fmt/core.h>

#include "commands/line_parser.hpp"
#include "output/figures/parse_panel.hpp"
#include "output/rule_parses.hpp"
#include "rules/parse/rule_parser.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

class RuleLineParser : public LineParser {
 public:
  RuleLineParser(const Parsing& parsing, const ParsePlan& plan)
      : LineParser(parsing, plan), parser_(*rules_of(parsing.grammar())) {}

 private:
  std::optional<ParseOutcome> parse(const SourceLine& line) override {
    const unification::Sentence sentence = parsing().vocabulary().read(line.text);
    ParseOutcome outcome = outcome_with(sentence.errors, line);
    if (!sentence.errors.empty()) {
      return outcome;
    }
    const unification::RuleParse result = search(sentence);
    if (!result.obstacle.empty()) {
      if (is_stopped()) {
        return std::nullopt;
      }
      outcome.diagnostics.push_back(incomplete_search(line, result.obstacle));
      if (result.growing != nullptr) {
        outcome.diagnostics.back().help =
            "a rule that can apply to its own result without taking a word must not add to it";
      }
    } else if (leaves_trees_out(result)) {
      outcome.diagnostics.push_back(note_on_trees_left_out(line, result));
    }
    if (const auto& settings = plan().figures) {
      draw(line, result, *settings, outcome);
    } else {
      outcome.text =
          render_rule_parse({*rules_of(parsing().grammar()), line, sentence, result}, plan().view);
    }
    return outcome;
  }

  unification::RuleParse search(const unification::Sentence& sentence) {
    const ParseView& view = plan().view;
    const unification::RuleParseSettings settings{
        .top = view.settings.top, .timeout = view.settings.timeout, .stop = view.settings.stop};
    if (view.product == ParseView::Product::chart) {
      return parser_.list_phrases(sentence, settings);
    }
    return view.product == ParseView::Product::chunks ? parser_.chunk(sentence, settings)
                                                      : parser_.parse(sentence, settings);
  }

  bool leaves_trees_out(const unification::RuleParse& result) const {
    return plan().view.product == ParseView::Product::trees && !plan().has_top &&
           result.count != std::to_string(result.trees.size());
  }

  Diagnostic note_on_trees_left_out(const SourceLine& line,
                                    const unification::RuleParse& result) const {
    return {
        .severity = Severity::note,
        .code = "more-trees",
        .file = line.file,
        .position = {line.number, 1},
        .message = fmt::format("this sentence has {}, of which {} given", number_of_trees(result),
                               counted(result.trees.size(), "is", "are")),
        .help = result.is_infinite
                    ? "a phrase can stand below itself, and such trees are left out"
                    : fmt::format("--top gives up to {}", with_commas(parsing().most_trees()))};
  }

  static void draw(const SourceLine& line, const unification::RuleParse& result,
                   const figures::Settings& settings, ParseOutcome& outcome) {
    figures::Subject subject{line.file, std::to_string(line.number)};
    for (const unification::ParseTree& tree : result.trees) {
      subject.rank += result.trees.size() > 1 ? 1 : 0;
      outcome.drawings.push_back(
          figures::drawing_of(subject, {figures::panel_of(tree, settings.features)}, settings));
    }
    if (outcome.drawings.empty()) {
      outcome.diagnostics.push_back(no_figure(line));
    }
  }

  unification::RuleParser parser_;
};

}  // namespace

std::unique_ptr<LineParser> make_rule_line_parser(const Parsing& parsing, const ParsePlan& plan) {
  return std::make_unique<RuleLineParser>(parsing, plan);
}

}  // namespace pg
