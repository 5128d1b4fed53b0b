#include <fmt/core.h>

#include "commands/parse/parsing.hpp"
#include "grammar/needs_properties.hpp"
#include "output/figures/parse_panel.hpp"
#include "output/rule_parses.hpp"
#include "rules/grammar/possibilities.hpp"
#include "rules/judge/compiled_rules.hpp"
#include "rules/parse/rule_parser.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

constexpr std::size_t most_rule_trees = 100'000;

class RuleLineParser : public LineParser {
 public:
  RuleLineParser(const rules::RuleGrammar& grammar, const unification::Vocabulary& vocabulary)
      : grammar_(grammar), vocabulary_(vocabulary), parser_(grammar) {}

  BestTree best_tree(const std::string& text, const ParseSettings& limits,
                     const std::set<std::string>& /*wanted*/) override {
    const unification::Sentence sentence = vocabulary_.read(text);
    BestTree best{sentence.errors.empty(), sentence.errors, sentence.offsets};
    if (!best.is_read) {
      return best;
    }
    const unification::RuleParse result = parser_.parse(
        sentence, {.top = limits.top, .timeout = limits.timeout, .stop = limits.stop});
    best.is_strong_model = result.status == SearchStatus::optimal || !result.trees.empty();
    if (!result.trees.empty()) {
      best.tree = result.trees.front().tree();
    } else if (result.status != SearchStatus::none) {
      best.obstacle = result.obstacle;
    } else {
      const rules::Rule* rule = result.miss ? result.miss->rule : nullptr;
      best.violated =
          phrase_id(rule != nullptr ? rule->mother.category : rules::category_in(grammar_.start));
      if (result.miss) {
        best.reason = result.miss->text(grammar_);
      }
    }
    return best;
  }

 private:
  bool parse(const SourceLine& line, const ParseRequest& request, ParseOutcome& outcome) override {
    const ParseView& view = request.view;
    const unification::Sentence sentence = vocabulary_.read(line.text);
    for (const Remark& remark : sentence.errors) {
      outcome.diagnostics.push_back(line.locate(remark));
    }
    if (!sentence.errors.empty()) {
      return true;
    }
    const unification::RuleParse result = search(sentence, view);
    if (!result.obstacle.empty()) {
      outcome.diagnostics.push_back(incomplete_search(line, view, result.obstacle));
      if (result.growing != nullptr) {
        outcome.diagnostics.back().help =
            "a rule that can apply to its own result without taking a word must not add to it";
      }
    } else if (view.product == ParseView::Product::trees && !request.top &&
               !view.settings.counts_ties && result.count != std::to_string(result.trees.size())) {
      outcome.diagnostics.push_back(note_on_trees_left_out(line, result));
    }
    if (request.figures) {
      draw(line, result, *request.figures, outcome);
    } else {
      outcome.text = render_rule_parse({grammar_, line, sentence, result}, view);
    }
    return result.obstacle.empty();
  }

  unification::RuleParse search(const unification::Sentence& sentence, const ParseView& view) {
    const unification::RuleParseSettings settings{
        .top = view.settings.top, .timeout = view.settings.timeout, .stop = view.settings.stop};
    if (view.product == ParseView::Product::chart) {
      return parser_.list_phrases(sentence, settings);
    }
    return view.product == ParseView::Product::chunks ? parser_.chunk(sentence, settings)
                                                      : parser_.parse(sentence, settings);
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

  const rules::RuleGrammar& grammar_;
  const unification::Vocabulary& vocabulary_;
  unification::RuleParser parser_;
};

class RuleParsing : public Parsing {
 public:
  explicit RuleParsing(const CompiledRules& compiled)
      : Parsing(compiled), rules_(compiled.rules()), vocabulary_(rules_) {}

  std::unique_ptr<LineParser> make_parser() const override {
    return std::make_unique<RuleLineParser>(rules_, vocabulary_);
  }

  void require_option(std::string_view option) const override {
    const std::string& file = grammar().name();
    throw Error(fmt::format("--{} needs a property grammar, and {} holds rules", option, file),
                "leave it out, or make one with " + command_to_import(file));
  }

  std::size_t most_trees() const override { return most_rule_trees; }
  std::string header(const ParseView& view) const override { return rule_parse_header(view); }

 private:
  std::size_t default_top(const ParseView& view) const override {
    return view.settings.counts_ties ? 1 : unification::default_top;
  }

  const rules::RuleGrammar& rules_;
  unification::Vocabulary vocabulary_;
};

}  // namespace

std::unique_ptr<Parsing> parsing_with(const CompiledRules& compiled, Tagged tagged) {
  auto parsing = std::make_unique<RuleParsing>(compiled);
  if (tagged == Tagged::yes) {
    parsing->require_option("tagged");
  }
  return parsing;
}

}  // namespace pg
