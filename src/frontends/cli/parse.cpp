#include "commands/line_parser.hpp"
#include "frontends/cli/figure_output.hpp"
#include "frontends/cli/parse_job.hpp"
#include "support/ordered_pool.hpp"

namespace pg::cli {
namespace {

ParseView::Product product_of(const Arguments& arguments) {
  arguments.forbid_together("chart", "chunks");
  for (const std::string_view option : {"objective", "top", "count"}) {
    arguments.forbid_together("chart", option);
    arguments.forbid_together("chunks", option);
  }
  arguments.forbid_together("chunks", "hard");
  if (arguments.has("chart")) {
    return ParseView::Product::chart;
  }
  if (arguments.has("max-violations")) {
    throw Error("--max-violations bounds the edges of --chart, which is not given",
                "add --chart; to bound the violations in trees, use --hard");
  }
  return arguments.has("chunks") ? ParseView::Product::chunks : ParseView::Product::trees;
}

ParseRequest parse_request_of(const Arguments& arguments, const ParseJob& job) {
  const ParseSettings limits = job.limits();
  return {.product = product_of(arguments),
          .goal = arguments.choice("objective") == "fitness" ? ParseSettings::Goal::fitness
                                                             : ParseSettings::Goal::violations,
          .depth = arguments.count("depth", 1, most_parse_depth).value_or(0),
          .top = arguments.count("top", 1, job.parsing().most_trees()),
          .counts = arguments.has("count"),
          .hard = arguments.values("hard"),
          .most_violations =
              static_cast<std::int64_t>(arguments.count("max-violations", 0).value_or(0)),
          .timeout = limits.timeout,
          .stop = limits.stop};
}

ExitCode run_parse(const Arguments& arguments, Console& console) {
  using Pool = OrderedPool<SourceLine, std::optional<ParseOutcome>>;
  const auto figure_settings = figure_settings_of(arguments, {"chart", "chunks", "count"});
  ParseJob job(arguments, console);
  ParsePlan plan = job.parsing().plan(parse_request_of(arguments, job));
  plan.view.format = figure_settings ? OutputFormat::text : format_of(arguments);
  plan.view.style = job.results().style();
  plan.figures = figure_settings;
  if (job.files().treebanks.empty()) {
    throw arguments.usage_error(
        "no sentence is given: name a file, - for standard input, or --sentence");
  }
  std::optional<FigureFiles> figure_output;
  if (figure_settings) {
    figure_output.emplace(
        figure_files_of(arguments, console, *figure_settings, job.files(), job.grammar()));
  }
  const auto make_work = [&]() -> Pool::Work {
    const std::shared_ptr<LineParser> parser = make_line_parser(job.parsing(), plan);
    return [parser](const SourceLine& line) {
      return parser->work_on(line);
    };
  };
  const auto deliver = [&](const SourceLine&, std::optional<ParseOutcome>& outcome) {
    if (!outcome) {
      return;
    }
    job.deliver(outcome->diagnostics, outcome->text);
    for (figures::Drawing& drawing : outcome->drawings) {
      figure_output->add(std::move(drawing));
    }
  };
  Pool pool(threads_of(arguments), make_work, deliver);
  const auto bytes_of = [growth = text_for_each_byte(job.parsing(), plan)](const SourceLine& line) {
    return line.text.size() * growth;
  };
  job.results().write_header(parse_header(job.parsing(), plan));
  job.run<LineReader>(pool, bytes_of, "there is no sentence to parse", "sentences");
  if (figure_output) {
    finish_figures(*figure_output, console);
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
