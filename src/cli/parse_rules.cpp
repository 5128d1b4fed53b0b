#include <fmt/core.h>

#include "cli/parse_lines.hpp"
#include "figures/parse_panel.hpp"
#include "render/rule_parses.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

constexpr std::uint64_t most_rule_trees = 100'000;

class RuleParseWorker {
 public:
  /// `has_top` says that the user has chosen how many trees to see.
  RuleParseWorker(const ParseJob& job, const ParseView& view, bool has_top,
                  const std::optional<figures::Settings>& figure_settings)
      : job_(job),
        view_(view),
        has_top_(has_top),
        figure_settings_(figure_settings),
        parser_(*job.grammar().rules) {}

  ParseOutcome work_on(const SourceLine& line) {
    if (job_.is_interrupted()) {
      return {};
    }
    ParseOutcome outcome{true, {}, {}};
    const unification::Sentence sentence = job_.vocabulary().read(line.text);
    for (const Remark& remark : sentence.errors) {
      outcome.diagnostics.push_back(line.locate(remark));
    }
    if (!sentence.errors.empty()) {
      return outcome;
    }
    const unification::RuleParse result = search(sentence);
    if (!result.obstacle.empty()) {
      if (job_.is_interrupted()) {
        return {};
      }
      outcome.diagnostics.push_back(incomplete_search(line, result.obstacle, view_));
      if (result.growing != nullptr) {
        outcome.diagnostics.back().help =
            "a rule that can apply to its own result without taking a word must not add to it";
      }
    } else if (leaves_trees_out(result)) {
      outcome.diagnostics.push_back(note_on_trees_left_out(line, result));
    }
    if (figure_settings_) {
      draw(line, result, *figure_settings_, outcome);
    } else {
      outcome.text = render_rule_parse({*job_.grammar().rules, line, sentence, result}, view_);
    }
    return outcome;
  }

 private:
  unification::RuleParse search(const unification::Sentence& sentence) {
    const unification::RuleParseSettings settings{
        .top = view_.settings.top, .timeout = view_.settings.timeout, .stop = view_.settings.stop};
    if (view_.product == ParseView::Product::chart) {
      return parser_.list_phrases(sentence, settings);
    }
    return view_.product == ParseView::Product::chunks ? parser_.chunk(sentence, settings)
                                                       : parser_.parse(sentence, settings);
  }

  bool leaves_trees_out(const unification::RuleParse& result) const {
    return view_.product == ParseView::Product::trees && !has_top_ &&
           result.count != std::to_string(result.trees.size());
  }

  static Diagnostic note_on_trees_left_out(const SourceLine& line,
                                           const unification::RuleParse& result) {
    return {
        .severity = Severity::note,
        .code = "more-trees",
        .file = line.file,
        .position = {line.number, 1},
        .message = fmt::format("this sentence has {}, of which {} given", number_of_trees(result),
                               counted(result.trees.size(), "is", "are")),
        .help = result.is_infinite
                    ? "a phrase can stand below itself, and such trees are left out"
                    : fmt::format("--top gives up to {}", with_commas(most_rule_trees))};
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

  const ParseJob& job_;
  const ParseView& view_;
  bool has_top_;
  const std::optional<figures::Settings>& figure_settings_;
  unification::RuleParser parser_;
};

}  // namespace

ExitCode parse_with_rules(const Arguments& arguments, Console& console, ParseJob& job,
                          const std::optional<figures::Settings>& figure_settings) {
  ParseView view = basic_view_of(arguments, job);
  view.settings.top = arguments.count("top", 1, most_rule_trees)
                          .value_or(arguments.has("count") ? 1 : unification::default_top);
  const bool has_top = arguments.has("top") || arguments.has("count");
  const auto make_work = [&]() -> LineWork {
    const auto worker = std::make_shared<RuleParseWorker>(job, view, has_top, figure_settings);
    return [worker](const SourceLine& line) {
      return worker->work_on(line);
    };
  };
  constexpr std::size_t usual_trees = 20;
  return parse_lines(arguments, console, job, figure_settings, rule_parse_header(view),
                     std::min(view.settings.top, usual_trees), make_work);
}

}  // namespace pg::cli
