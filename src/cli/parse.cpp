#include "cli/figure_output.hpp"
#include "cli/parse_job.hpp"
#include "grammar/selection.hpp"
#include "judge/ordered_pool.hpp"
#include "render/parses.hpp"

namespace pg::cli {
namespace {

ParseView parse_view_of(const Arguments& arguments) {
  constexpr std::uint64_t most_trees = 10000;
  arguments.forbid_together("chart", "chunks");
  for (const std::string_view option : {"objective", "top", "count"}) {
    arguments.forbid_together("chart", option);
    arguments.forbid_together("chunks", option);
  }
  arguments.forbid_together("chunks", "hard");
  if (arguments.has("max-violations") && !arguments.has("chart")) {
    throw Error("--max-violations bounds the edges of --chart, which is not given",
                "add --chart; to bound the violations in trees, use --hard");
  }
  ParseView view{.format = wants_figures(arguments) ? OutputFormat::text : format_of(arguments)};
  if (arguments.has("chart") || arguments.has("chunks")) {
    view.product = arguments.has("chart") ? ParseView::Product::chart : ParseView::Product::chunks;
  }
  view.most_violations =
      static_cast<std::int64_t>(arguments.count("max-violations", 0).value_or(0));
  view.settings.depth = arguments.count("depth", 1, most_parse_depth).value_or(0);
  view.settings.top = arguments.count("top", 1, most_trees).value_or(1);
  view.settings.counts_ties = arguments.has("count");
  if (arguments.choice("objective", {"violations", "fitness"}) == "fitness") {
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

struct ParseOutcome {
  bool is_finished = false;  ///< and not cut short by Ctrl-C
  std::vector<Diagnostic> diagnostics;
  std::string text;
  std::vector<figures::Drawing> drawings = {};
};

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
      // The rows of a chart have no status that could say so.
      const bool is_lost = view_.product == ParseView::Product::chart;
      outcome.diagnostics.push_back(
          {.severity = is_lost ? Severity::error : Severity::warning,
           .code = "parse-limit",
           .file = line.file,
           .position = {line.number, 1},
           .message = "the search of this sentence is not complete: " + result.obstacle});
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
      outcome.diagnostics.push_back({.severity = Severity::warning,
                                     .code = "no-figure",
                                     .file = parsed.line.file,
                                     .position = {parsed.line.number, 1},
                                     .message = "this sentence has no tree, and so no figure",
                                     .help = "--format text says why"});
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
  ParseView view = parse_view_of(arguments);
  ParseJob job(arguments, console);
  if (arguments.operands().empty() && !arguments.has("sentence")) {
    throw arguments.usage_error(
        "no sentence is given: name a file, - for standard input, or --sentence");
  }
  view.settings = job.with_limits(view.settings);
  view.settings.hard = hard_properties(job.grammar(), arguments.values("hard"));
  view.style = job.style();
  std::optional<FigureOutput> figure_output;
  if (figure_settings) {
    figure_output.emplace(arguments, console, *figure_settings, job.files(), job.grammar());
  }

  const auto make_work = [&] {
    return [worker =
                std::make_shared<ParseWorker>(job, view, figure_settings)](const SourceLine& line) {
      return worker->work_on(line);
    };
  };
  const auto deliver = [&](const SourceLine&, ParseOutcome& outcome) {
    if (outcome.is_finished) {
      job.deliver(outcome.diagnostics, outcome.text);
    }
    for (figures::Drawing& drawing : outcome.drawings) {
      figure_output->add(std::move(drawing));
    }
  };
  OrderedPool<SourceLine, ParseOutcome> pool(threads_of(arguments), make_work, deliver);
  const auto read = [&](const Treebank& file) {
    // About the text that is printed for each byte of a sentence.
    constexpr std::size_t growth = 200;
    const auto lines = job.open<LineReader>(file, "sentences");
    bool is_empty = lines != nullptr;
    while (auto line = lines && !job.is_interrupted() ? lines->next() : std::nullopt) {
      is_empty = false;
      const std::size_t bytes = line->text.size() * growth * view.settings.top;
      pool.submit(std::move(*line), bytes);
    }
    if (is_empty && !job.is_interrupted()) {
      console.report({.file = file.name(), .message = "there is no sentence to parse"});
    }
  };
  job.write(parse_header(view));
  job.run(read, [&] { pool.drain(); });
  if (figure_output) {
    figure_output->finish();
  }
  return job.finish("sentence");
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
          "elided forms and around punctuation, and take their readings from the lexicon. Ctrl-C "
          "keeps what is finished.",
      .examples = {"-g french.pg --sentence 'Pierre mange la pomme' --top 3 --count",
                   "-g french.pg sentences.txt --hard agreement --format jsonl",
                   "-g penn.pg --tagged --sentence 'the/DT dog/NN barks/VBZ' --chart"},
      .options =
          {{
               grammar_option,
               {"sentence", '\0', "TEXT", "a sentence, in place of a file", true},
               {"objective", '\0', "NAME",
                "violations (the default): their least weight, then the fewest nodes; or "
                "fitness, which needs --depth"},
               {"depth", '\0', "N", "only trees of at most N rows, the words included"},
               {"top", '\0', "K", "give the K best trees of each sentence (1)"},
               {"count", '\0', "", "count the trees that tie for best"},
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
