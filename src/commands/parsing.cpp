#include "commands/parsing.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grammar/needs_properties.hpp"
#include "grammar/selection.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg {
namespace {

bool tests_func_on_a_phrase(const Pattern& pattern, const Candidates& candidates) {
  const auto is_phrase = [&](const std::string& category) {
    return candidates.phrase_categories.contains(category);
  };
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& expression) {
    const Value* categories = expression.categories();
    return std::ranges::count(expression.conditions, builtin::func, &Condition::feature) > 0 &&
           (categories == nullptr || std::ranges::any_of(categories->atoms(), is_phrase));
  });
}

void warn_of_func(const PropertyGrammar& grammar, const Candidates& candidates,
                  const DiagnosticSink& warn) {
  const Diagnostic warning{
      .severity = Severity::warning,
      .message = "the grammar tests `func` on a phrase, and the parser gives no phrase a `func`",
      .help =
          "parsed trees are judged as trees with no function tags; --skip leaves out the "
          "properties that need them"};
  for (const Property& property : grammar.properties) {
    const Construction& construction = grammar.constructions[property.construction];
    if (tests_func_on_a_phrase(construction.pattern, candidates)) {
      warn(grammar.at(construction.place, warning));
      return;
    }
    if (tests_func_on_a_phrase(property.first, candidates) ||
        tests_func_on_a_phrase(property.second, candidates)) {
      warn(grammar.at(property.place, warning));
      return;
    }
  }
  if (grammar.start && tests_func_on_a_phrase(*grammar.start, candidates)) {
    Diagnostic of_start = warning;
    of_start.file = grammar.sources.front().name;
    of_start.help = "take `func` out of `start`";
    warn(of_start);
  }
}

}  // namespace

Parsing::Parsing(const Grammar& grammar, bool is_tagged, const DiagnosticSink& warn)
    : grammar_(grammar) {
  if (is_tagged) {
    refuse_option_with_rules(grammar, "tagged");
  }
  if (rules_of(grammar) != nullptr) {
    vocabulary_ = std::make_unique<unification::Vocabulary>(*rules_of(grammar));
    return;
  }
  compiled_ = &require_properties(grammar, "parse");
  if (grammar.lexicon_use() == LexiconUse::none && !is_tagged) {
    throw Error::in_file(grammar.name(), "the grammar has no lexicon, so it knows no word",
                         "write each word as word/TAG and give --tagged, or add a lexicon");
  }
  words_ = std::make_unique<WordReader>(compiled_->grammar(), is_tagged);
  warn_of_func(compiled_->grammar(), words_->candidates(), warn);
}

std::size_t Parsing::most_trees() const {
  constexpr std::size_t with_properties = 10'000;
  constexpr std::size_t with_rules = 100'000;
  return rules_of(grammar_) ? with_rules : with_properties;
}

ParsePlan Parsing::plan(const ParseRequest& request) const {
  const bool gives_all = rules_of(grammar_) && !request.counts;
  ParseSettings settings{.goal = request.goal,
                         .depth = request.depth,
                         .top = request.top.value_or(gives_all ? unification::default_top : 1),
                         .counts_ties = request.counts,
                         .timeout = request.timeout,
                         .stop = request.stop};
  if (request.goal == ParseSettings::Goal::fitness) {
    refuse_option_with_rules(grammar_, "objective");
    if (request.depth == 0) {
      throw Error("--objective fitness needs --depth, since a deeper tree can always be fitter",
                  "give the number of rows, with the words as the first, as in --depth 4");
    }
  }
  if (request.depth > 0) {
    refuse_option_with_rules(grammar_, "depth");
  }
  if (!request.hard.empty()) {
    refuse_option_with_rules(grammar_, "hard");
    settings.hard = constraints_named(grammar_, request.hard, "--hard");
  }
  return {{request.product, std::move(settings), request.most_violations},
          request.top.has_value() || request.counts};
}

void refuse_option_with_rules(const Grammar& grammar, std::string_view option) {
  if (rules_of(grammar) != nullptr) {
    const std::string& file = grammar.name();
    throw Error(fmt::format("--{} needs a property grammar, and {} holds rules", option, file),
                "leave it out, or make one with " + command_to_import(file));
  }
}

}  // namespace pg
