#include <algorithm>

#include <fmt/core.h>

#include "commands/illustrator.hpp"
#include "commands/parse/parsing.hpp"
#include "grammar/selection.hpp"
#include "grammar/violations.hpp"
#include "properties/grammar/weights.hpp"
#include "support/strings.hpp"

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

bool tests_sentence_id(const PropertyGrammar& grammar, const Property& property) {
  const std::string id = std::string(builtin::meta_prefix) + "id";
  FeatureNames names;
  for (const Pattern* pattern : grammar.patterns_in(property)) {
    pattern->add_features_to(names);
  }
  for (const ContextTest* test : context_tests_of(grammar, property)) {
    test->target.add_features_to(names);
  }
  return grammar.meta_features.contains(id) && names.contains(id);
}

void refuse_what_parses_lack(const PropertyGrammar& grammar) {
  const Property* first = nullptr;
  std::set<std::string> ids;
  for (const Property& property : grammar.properties) {
    if (std::ranges::any_of(context_tests_of(grammar, property), compares_indices,
                            &ContextTest::relation) ||
        (!grammar.meta_features.empty() && tests_sentence_id(grammar, property))) {
      first = first != nullptr ? first : &property;
      ids.insert(property.id);
    }
  }
  if (first == nullptr) {
    return;
  }
  const bool needs_id = tests_sentence_id(grammar, *first);
  throw Error({grammar.at(
      first->place,
      {.message =
           fmt::format("the parser cannot follow {}, which {}", quote(first->id),
                       needs_id ? "tests the id of the sentence" : "compares the indices of nodes"),
       .help =
           fmt::format("parsed trees have no {}; give {}",
                       needs_id ? "metadata" : "traces or indices", option_with("--skip", ids))})});
}

/// A parsed tree has no traces, and a relation costs the chart far more than a projection.
const CompiledGrammar& for_parsed_trees(const CompiledGrammar& grammar) {
  return grammar.simplified() != nullptr ? *grammar.simplified() : grammar;
}

class PropertyLineParser : public LineParser {
 public:
  PropertyLineParser(const CompiledGrammar& grammar, const WordReader& words)
      : grammar_(grammar),
        words_(words),
        weights_(whole_weights(grammar.grammar())),
        parser_(for_parsed_trees(grammar)),
        scorer_(grammar) {}

  BestTree best_tree(const std::string& sentence, const ParseSettings& limits,
                     const std::set<std::string>& wanted) override {
    const ReadWords words = words_.read(sentence);
    BestTree best{words.lattice != nullptr, words.remarks, words.offsets};
    if (words.lattice) {
      ParseResult result = best_of(*words.lattice, limits, wanted);
      if (result.status == SearchStatus::optimal) {
        best.tree = std::move(result.trees.front().tree);
        best.is_strong_model = result.trees.front().verdict.counts.violated == 0;
      } else {
        best.obstacle = why_no_best_tree(result, *words.lattice);
      }
    }
    return best;
  }

 private:
  bool parse(const SourceLine& line, const ParseRequest& request, ParseOutcome& outcome) override {
    const ParseView& view = request.view;
    const ReadWords words = words_.read(line.text);
    for (const Remark& remark : words.remarks) {
      outcome.diagnostics.push_back(line.locate(remark));
    }
    if (!words.lattice) {
      return true;
    }
    const ParseResult result = search(*words.lattice, view);
    if (!result.obstacle.empty()) {
      outcome.diagnostics.push_back(incomplete_search(line, view, result.obstacle));
    }
    ParsedSentence parsed{line, words, result};
    if (request.figures) {
      draw(parsed, view, *request.figures, outcome);
    } else {
      if (view.format != OutputFormat::text) {
        parsed.violated_ids = violated_ids_of(result.trees);
      } else if (view.product == ParseView::Product::trees) {
        parsed.explanations = explain_trees(parsed, view.style);
      }
      outcome.text = render_parse(parsed, view);
    }
    return result.obstacle.empty();
  }

  ParseResult search(const Lattice& lattice, const ParseView& view) {
    if (view.product == ParseView::Product::chart) {
      return parser_.list_edges(lattice, view.settings, view.most_violations);
    }
    return view.product == ParseView::Product::chunks ? parser_.chunk(lattice, view.settings)
                                                      : parser_.parse(lattice, view.settings);
  }

  std::string explain_trees(const ParsedSentence& parsed, const Style& style) {
    const SourceLine& line = parsed.line;
    const std::vector<ParsedTree>& trees = parsed.result.trees;
    const TreebankFile file{line.file};
    Locator locator(line.text, {line.number, 1});
    const EntryText source(line.text, locator, {0, line.text.size()});
    std::string text;
    for (std::size_t index = 0; index < trees.size(); ++index) {
      const Tree tree = with_offsets(trees[index].tree, parsed.words.offsets);
      const std::string id = trees.size() > 1 ? fmt::format("{}.{}", line.number, index + 1) : "";
      scorer_.score(tree);
      text += explain_parsed({tree, file, source, line.number, id}, Assessment(scorer_, UINT64_MAX),
                             style);
    }
    return text;
  }

  void draw(const ParsedSentence& parsed, const ParseView& view, const figures::Settings& settings,
            ParseOutcome& outcome) const {
    figures::Illustrator illustrator(grammar_, settings);
    figures::Subject subject{parsed.line.file, std::to_string(parsed.line.number)};
    for (const ParsedTree& one : parsed.result.trees) {
      subject.rank += view.settings.top > 1 ? 1 : 0;
      outcome.drawings.push_back(
          illustrator.draw(subject, with_offsets(one.tree, parsed.words.offsets)));
    }
    if (outcome.drawings.empty()) {
      outcome.diagnostics.push_back(no_figure(parsed.line));
    }
  }

  ParseResult best_of(const Lattice& lattice, const ParseSettings& limits,
                      const std::set<std::string>& wanted) {
    constexpr std::size_t growth = 8;
    constexpr std::size_t most_listed = 4096;
    ParseSettings settings = limits;
    settings.top = 1;
    ParseResult best = parser_.parse(lattice, settings);
    if (best.status != SearchStatus::optimal || wanted.empty()) {
      return best;
    }
    const Violations least = violations_in(best.trees.front().tree);
    if (least.ids == wanted || least.weight < least_weight_of(wanted)) {
      return best;
    }

    for (const Constraint& property : grammar_.constraints()) {
      settings.hard.push_back(!wanted.contains(property.id));
    }
    for (; settings.top <= most_listed; settings.top *= growth) {
      ParseResult listed = parser_.parse(lattice, settings);
      for (ParsedTree& parsed : listed.trees) {
        const Violations violations = violations_in(parsed.tree);
        if (violations.weight == least.weight && violations.ids == wanted) {
          best.trees.front() = std::move(parsed);
          return best;
        }
      }
      if (!listed.obstacle.empty()) {
        return listed;
      }
      if (listed.trees.size() < settings.top ||
          violations_in(listed.trees.back().tree).weight > least.weight) {
        return best;
      }
    }
    return {.obstacle = fmt::format("more than {} of its best trees violate only some of these "
                                    "properties",
                                    with_commas(most_listed - 1))};
  }

  Violations violations_in(const Tree& tree) {
    scorer_.score(tree);
    return violations_of(scorer_, weights_);
  }

  std::vector<std::set<std::string>> violated_ids_of(const std::vector<ParsedTree>& trees) {
    std::vector<std::set<std::string>> ids;
    ids.reserve(trees.size());
    for (const auto& [tree, verdict] : trees) {
      ids.push_back(verdict.counts.violated > 0 ? violations_in(tree).ids
                                                : std::set<std::string>());
    }
    return ids;
  }

  /// No tree that violates all of them weighs less.
  std::int64_t least_weight_of(const std::set<std::string>& ids) const {
    std::int64_t sum = 0;
    for (const ConstraintGroup& group : grammar_.groups()) {
      if (ids.contains(grammar_.constraint(group.constraints.front()).id)) {
        sum += weights_[std::ranges::min(group.constraints, {},
                                         [this](std::size_t index) { return weights_[index]; })];
      }
    }
    return sum;
  }

  const CompiledGrammar& grammar_;
  const WordReader& words_;

  std::vector<std::int64_t> weights_;
  SentenceParser parser_;
  Scorer scorer_;
};

class PropertyParsing : public Parsing {
 public:
  PropertyParsing(const CompiledGrammar& compiled, Tagged tagged, const DiagnosticSink& warn)
      : Parsing(compiled),
        compiled_(compiled),
        is_tagged_(tagged == Tagged::yes || !compiled.grammar().lexicon),
        words_(compiled.grammar(), is_tagged_) {
    warn_of_func(compiled.grammar(), words_.candidates(), warn);
  }

  std::unique_ptr<LineParser> make_parser() const override {
    return std::make_unique<PropertyLineParser>(compiled_, words_);
  }

  bool expects_tags() const override { return is_tagged_; }
  std::size_t most_trees() const override { return 10'000; }
  std::string header(const ParseView& view) const override { return parse_header(view); }

 private:
  const CompiledGrammar& compiled_;

  bool is_tagged_;
  WordReader words_;
};

}  // namespace

std::unique_ptr<Parsing> parsing_with(const CompiledGrammar& compiled, Tagged tagged,
                                      const DiagnosticSink& warn) {
  if (compiled.lexicon_use() == LexiconUse::none && tagged == Tagged::no) {
    throw Error::in_file(compiled.name(), "the grammar has no lexicon, so it knows no word",
                         "write each word as word/TAG and give --tagged, or add a lexicon; for "
                         "pairs of trees, give --trees");
  }
  refuse_what_parses_lack(for_parsed_trees(compiled).grammar());
  return std::make_unique<PropertyParsing>(compiled, tagged, warn);
}

}  // namespace pg
