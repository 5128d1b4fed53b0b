#include "commands/explaining.hpp"
#include "frontends/cli/figure_output.hpp"
#include "frontends/cli/job.hpp"

namespace pg::cli {
namespace {

Selection selection_of(const Arguments& arguments) {
  const std::string name = arguments.choice("instances");
  if (name == "violated") {
    return Selection::violated;
  }
  return name == "pertinent" ? Selection::pertinent : Selection::all;
}

void draw_figures(const Arguments& arguments, Console& console, figures::Settings settings) {
  settings.limit = max_instances_of(arguments);
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  KeptCorpus corpus(corpus_of(arguments, arguments.operands()));
  FigureFiles files = figure_files_of(arguments, console, settings, corpus.corpus(), *grammar);
  Explaining explaining(*grammar, WantedIds(arguments.values("id")), arguments.has("violating"));
  const std::uint64_t trees =
      explaining.draw(corpus, settings, files, console.sink(),
                      [&](std::uint64_t so_far) { console.show_progress(so_far); });
  if (has_failed(corpus.corpus(), trees, console)) {
    return;
  }
  console.report_all(explaining.survey().warnings(corpus.corpus()));
  explaining.ids().require_all();
  finish_figures(files, console);
}

ExitCode run_explain(const Arguments& arguments, Console& console) {
  refuse_options_in_shard(arguments, {"id"});
  if (const auto figure_settings = figure_settings_of(arguments, {"instances"})) {
    draw_figures(arguments, console, *figure_settings);
    return ExitCode::nothing_found;
  }
  const OutputFormat format = format_of(arguments);
  ExplanationSettings settings{selection_of(arguments), max_instances_of(arguments)};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(*grammar));
  settings.style = job.results().style();
  Explaining explaining(*grammar, WantedIds(arguments.values("id")), arguments.has("violating"));
  job.results().write_header(instance_header(format));
  job.run(FeatureFilter::everything(),
          [&] { return explaining.make_worker(format, settings, job.results().writer()); });
  job.warn_of_misfits(explaining.survey());
  note_left_out(console, explaining.left_out(), settings.limit);
  if (!job.failed()) {
    explaining.ids().require_all();
  }
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .summary = "each tree drawn, and why each property fails",
      .usage = "-g GRAMMAR TREEBANK... [--id ID]",
      .description =
          "Draws each tree with its offending nodes marked. For each violation it says what "
          "failed, and quotes the words and the line of the grammar. A tree wider than the "
          "terminal, or than COLUMNS, goes on in numbered figures. svg and latex give figures for "
          "a paper, and the other formats a row for each instance.",
      .examples = {"-g french.pg dev.ptb --id 12",
                   "-g french.pg --tree '(NP (N pomme) (D la))' --instances all",
                   "-g french.pg dev.ptb --violating --format svg -o figures/"},
      .options = {{
                      grammar_option,
                      {"id", '\0', "ID", "only the tree with this id", true},
                      {"violating", '\0', "", "only the trees that are not strong models"},
                      choice_option("instances", "WHICH", "violated pertinent all",
                                    "list the violated (the default), pertinent or all"),
                      max_instances_option,
                      shard_option,
                  },
                  figure_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_explain,
  };
}

}  // namespace pg::cli
