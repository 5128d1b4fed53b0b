#include "cli/figure_output.hpp"
#include "cli/parse_lines.hpp"
#include "grammar/selection.hpp"

namespace pg::cli {
namespace {

ParseView parse_view_of(const Arguments& arguments, const ParseJob& job) {
  constexpr std::uint64_t most_trees = 10000;
  ParseView view = basic_view_of(arguments, job);
  arguments.forbid_together("chunks", "hard");
  if (arguments.has("max-violations") && !arguments.has("chart")) {
    throw Error("--max-violations bounds the edges of --chart, which is not given",
                "add --chart; to bound the violations in trees, use --hard");
  }
  view.most_violations =
      static_cast<std::int64_t>(arguments.count("max-violations", 0).value_or(0));
  view.settings.depth = arguments.count("depth", 1, most_parse_depth).value_or(0);
  view.settings.top = arguments.count("top", 1, most_trees).value_or(1);
  if (arguments.choice("objective") == "fitness") {
    view.settings.goal = ParseSettings::Goal::fitness;
    if (view.settings.depth == 0) {
      throw Error("--objective fitness needs --depth, since a deeper tree can always be fitter",
                  "give the number of rows, with the words as the first, as in --depth 4");
    }
  }
  return view;
}

/// For each property, whether --only would keep it.
std::vector<bool> hard_properties(const Grammar& grammar, const std::vector<std::string>& list) {
  if (list.empty()) {
    return {};
  }
  Grammar selected = grammar;
  try {
    select_properties(selected, list, {});
  } catch (const Error& error) {
    const Diagnostic& cause = error.diagnostics().front();
    throw Error("--hard" + cause.message.substr(cause.message.find(' ')), cause.help);
  }
  std::vector<bool> hard;
  auto next = selected.properties.begin();
  for (const Property& property : grammar.properties) {
    hard.push_back(next != selected.properties.end() && next->id == property.id &&
                   next->construction == property.construction && next->kind == property.kind);
    next += hard.back() ? 1 : 0;
  }
  return hard;
}

class ParseWorker {
 public:
  ParseWorker(const ParseJob& job, const ParseView& view,
              const std::optional<figures::Settings>& figure_settings)
      : job_(job), view_(view), parser_(job.compiled()), scorer_(job.compiled()) {
    if (figure_settings) {
      illustrator_.emplace(job.compiled(), *figure_settings);
    }
  }

  ParseOutcome work_on(const SourceLine& line) {
    if (job_.is_interrupted()) {
      return {};
    }
    ParseOutcome outcome{true, {}, {}};
    const ReadWords words = job_.words().read(line.text);
    for (const Remark& remark : words.remarks) {
      outcome.diagnostics.push_back(line.locate(remark));
    }
    if (!words.lattice) {
      return outcome;
    }
    const ParseResult result = search(*words.lattice);
    if (!result.obstacle.empty()) {
      if (job_.is_interrupted()) {
        return {};
      }
      outcome.diagnostics.push_back(incomplete_search(line, result.obstacle, view_));
    }
    if (illustrator_) {
      draw({line, words, result}, outcome);
    } else {
      outcome.text = render_parse(job_.grammar(), scorer_, {line, words, result}, view_);
    }
    return outcome;
  }

 private:
  void draw(const ParsedSentence& parsed, ParseOutcome& outcome) {
    figures::Subject subject{parsed.line.file, std::to_string(parsed.line.number)};
    for (const ParsedTree& one : parsed.result.trees) {
      subject.rank += view_.settings.top > 1 ? 1 : 0;
      outcome.drawings.push_back(
          illustrator_->draw(subject, with_offsets(one.tree, parsed.words.offsets)));
    }
    if (outcome.drawings.empty()) {
      outcome.diagnostics.push_back(no_figure(parsed.line));
    }
  }

  ParseResult search(const Lattice& lattice) {
    if (view_.product == ParseView::Product::chart) {
      return parser_.list_edges(lattice, view_.settings, view_.most_violations);
    }
    return view_.product == ParseView::Product::chunks ? parser_.chunk(lattice, view_.settings)
                                                       : parser_.parse(lattice, view_.settings);
  }

  const ParseJob& job_;
  const ParseView& view_;
  SentenceParser parser_;
  Scorer scorer_;
  std::optional<figures::Illustrator> illustrator_;
};

ExitCode run_parse(const Arguments& arguments, Console& console) {
  const auto figure_settings = figure_settings_of(arguments, {"chart", "chunks", "count"});
  ParseJob job(arguments, console);
  if (job.grammar().rules) {
    return parse_with_rules(arguments, console, job, figure_settings);
  }
  ParseView view = parse_view_of(arguments, job);
  view.settings.hard = hard_properties(job.grammar(), arguments.values("hard"));
  const auto make_work = [&]() -> LineWork {
    const auto worker = std::make_shared<ParseWorker>(job, view, figure_settings);
    return [worker](const SourceLine& line) {
      return worker->work_on(line);
    };
  };
  return parse_lines(arguments, console, job, figure_settings, parse_header(view),
                     view.settings.top, make_work);
}

}  // namespace

Command parse_command() {
  return {
      .name = "parse",
      .summary = "the best trees for sentences, one a line",
      .usage = "-g GRAMMAR [FILE...]",
      .description =
          "Finds a strong model of each sentence, or else the tree with the least weight of "
          "violations, and proves that no tree does better. Words are split at spaces, after "
          "elided forms and around punctuation, and take their readings from the lexicon. With a "
          "rule grammar (.patr, .cfg, .fcfg) it gives all the trees with their descriptions, or "
          "else the largest phrases and the equation that failed. Ctrl-C keeps what is finished.",
      .examples = {"-g french.pg --sentence 'Pierre mange la pomme' --top 3 --count",
                   "-g french.pg sentences.txt --hard agreement --format jsonl",
                   "-g penn.pg --tagged --sentence 'the/DT dog/NN barks/VBZ' --chart",
                   "-g uther.patr --sentence 'many knights storms Cornwall'"},
      .options =
          {{
               grammar_option,
               {"sentence", '\0', "TEXT", "a sentence, in place of a file", true},
               choice_option(
                   "objective", "NAME", "violations fitness",
                   "violations (the default): their least weight, then the fewest nodes; or "
                   "fitness, which needs --depth"),
               {"depth", '\0', "N", "only trees of at most N rows, the words included"},
               {"top", '\0', "K", "give the K best trees of each sentence (1; with rules, 10,000)"},
               {"count", '\0', "", "count the trees that tie for best; with rules, all of them"},
               {"hard", '\0', "LIST", "never violate these properties, named as for --only", true},
               {"chart", '\0', "", "in place of trees, list every phrase that violates nothing"},
               {"max-violations", '\0', "N", "let a phrase of --chart have N violations (0)"},
               {"chunks", '\0', "",
                "in place of trees, give the fewest sound phrases that cover the sentence"},
           },
           figure_options(),
           selection_options(),
           sentence_options()},
      .run = run_parse,
  };
}

}  // namespace pg::cli
