#include <utility>

#include "cli/figure_output.hpp"
#include "cli/job.hpp"
#include "judge/kept_corpus.hpp"
#include "render/explanation.hpp"
#include "tasks/wanted_ids.hpp"

namespace pg::cli {
namespace {

struct ExplainSettings {
  OutputFormat format;
  ExplanationSettings explanation;
  bool only_violating;
  WantedIds ids;
};

struct ExplainTotals {
  WantedIds ids;
  std::uint64_t left_out = 0;
};

class ExplainWorker : public PrintingWorker {
 public:
  ExplainWorker(Job& job, Judging& judging, const ExplainSettings& settings, ExplainTotals& total)
      : PrintingWorker(job),
        judge_(judging),
        settings_(settings),
        own_{settings.ids},
        total_(total) {}

  void take(const Sentence& sentence) override {
    if (!own_.ids.wants(sentence)) {
      return;
    }
    if (judge_.score(sentence).is_strong_model() && settings_.only_violating) {
      return;
    }
    own_.left_out += settings_.format == OutputFormat::text ? draw(sentence) : list(sentence);
  }

  void commit() override {
    PrintingWorker::commit();
    judge_.commit();
    total_.left_out += std::exchange(own_.left_out, 0);
    total_.ids.take_from(own_.ids);
  }

 private:
  std::uint64_t draw(const Sentence& sentence) {
    const std::uint64_t left_out = explain(judge_.grammar(), sentence, judge_.scorer(),
                                           settings_.explanation, [this](std::string_view text) {
                                             out() += text;
                                             commit_if_full();
                                           });
    out() += '\n';
    return left_out;
  }

  std::uint64_t list(const Sentence& sentence) {
    const Tree judged = prepare(judge_.grammar(), sentence.tree).tree;
    const Addresses addresses(judged);
    return list_instances(judge_.grammar(), judged, settings_.explanation.selection,
                          settings_.explanation.limit, [&](const Instance& instance) {
                            append_instance(out(), sentence, addresses, instance, settings_.format);
                            commit_if_full();
                          });
  }

  Judge judge_;
  const ExplainSettings& settings_;
  ExplainTotals own_;
  ExplainTotals& total_;
};

Selection selection_of(const Arguments& arguments) {
  const std::string name = arguments.choice("instances");
  if (name == "violated") {
    return Selection::violated;
  }
  return name == "pertinent" ? Selection::pertinent : Selection::all;
}

void draw_figures(const Arguments& arguments, Console& console, figures::Settings settings) {
  settings.limit = max_instances_of(arguments);
  const Grammar grammar = load_grammar(arguments, console);
  KeptCorpus corpus(corpus_of(arguments, arguments.operands()));
  FigureOutput output(arguments, console, settings, corpus.corpus(), grammar);
  WantedIds ids(arguments.values("id"));
  Judging judging(grammar);
  Judge judge(judging);
  figures::Illustrator illustrator(judging.compiled, settings);
  const bool only_violating = arguments.has("violating");
  std::uint64_t trees = 0;
  corpus.read(FeatureFilter::everything(), console.sink(), [&](const Sentence& sentence) {
    if (ids.wants(sentence) && !(judge.score(sentence).is_strong_model() && only_violating)) {
      output.add(illustrator.draw({sentence.file.name, sentence.id()}, sentence.tree));
    }
    console.show_progress(++trees);
    return true;
  });
  judge.commit();
  if (trees == 0 && console.has_errors()) {
    return;
  }
  for (const Diagnostic& warning : judging.survey.warnings(grammar, corpus.corpus())) {
    console.report(warning);
  }
  ids.require_all();
  output.finish();
}

ExitCode run_explain(const Arguments& arguments, Console& console) {
  if (const auto figure_settings = figure_settings_of(arguments, {"instances"})) {
    draw_figures(arguments, console, *figure_settings);
    return ExitCode::nothing_found;
  }
  ExplainSettings settings{format_of(arguments),
                           {selection_of(arguments), max_instances_of(arguments)},
                           arguments.has("violating"),
                           WantedIds(arguments.values("id"))};
  const Grammar grammar = load_grammar(arguments, console);
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(grammar));
  settings.explanation.style = job.style();
  Judging judging(grammar);

  ExplainTotals totals{settings.ids};
  job.write(instance_header(settings.format));
  job.run(FeatureFilter::everything(),
          [&] { return std::make_unique<ExplainWorker>(job, judging, settings, totals); });
  job.warn_of_misfits(judging);
  note_left_out(console, totals.left_out, settings.explanation.limit);
  if (!job.failed()) {
    totals.ids.require_all();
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
                  },
                  figure_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_explain,
  };
}

}  // namespace pg::cli
