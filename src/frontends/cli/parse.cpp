#include "commands/parse/parse.hpp"

#include "frontends/cli/figure_options.hpp"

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

ParseRequest parse_request_of(const Arguments& arguments, const Parsing& parsing) {
  ParseRequest request{.view = {product_of(arguments)},
                       .top = arguments.count("top", 1, parsing.most_trees()),
                       .hard = arguments.values("hard")};
  ParseSettings& settings = request.view.settings;
  if (arguments.choice("objective") == "fitness") {
    settings.goal = ParseSettings::Goal::fitness;
  }
  settings.depth = arguments.count("depth", 1, most_parse_depth).value_or(0);
  settings.counts_ties = arguments.has("count");
  settings.timeout = arguments.seconds("timeout").value_or(settings.timeout);
  request.view.most_violations =
      static_cast<std::int64_t>(arguments.count("max-violations", 0).value_or(0));
  parsing.complete(request);
  return request;
}

ExitCode run_parse(const Arguments& arguments, Console& console) {
  const auto figures = figure_settings_of(arguments, {"chart", "chunks", "count"});
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands(), true),
                   {grammar.get()}, figures);
  const std::unique_ptr<const Parsing> parsing = parsing_of(arguments, *grammar, console);
  ParseRequest request = parse_request_of(arguments, *parsing);
  request.view.format = figures ? OutputFormat::text : format_of(arguments);
  if (job.corpus().treebanks.empty()) {
    throw arguments.usage_error(
        "no sentence is given: name a file, - for standard input, or --sentence");
  }
  return parse_sentences(*parsing, request, job);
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
