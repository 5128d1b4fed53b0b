#include "frontends/cli/repair_run.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "commands/corpus_repair.hpp"
#include "commands/load_grammar.hpp"
#include "commands/overwriting.hpp"
#include "commands/repaired_copy.hpp"
#include "frontends/cli/figure_output.hpp"
#include "frontends/cli/interruption.hpp"
#include "frontends/cli/results.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

/// The treebanks of --like, and then those to repair.
Corpus all_read_by(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.values("like");
  Corpus corpus = corpus_of(arguments, arguments.operands());
  for (auto path = paths.rbegin(); path != paths.rend(); ++path) {
    corpus.treebanks.insert(corpus.treebanks.begin(), {*path});
  }
  paths.insert(paths.end(), arguments.operands().begin(), arguments.operands().end());
  require_one_standard_input(arguments, paths);
  return corpus;
}

/// Whether a person sees no repair, where edits of the sentence are possible and were not tried.
bool invites_other_edits(const TreeReport& report, const RepairView& view) {
  constexpr std::array of_sentence{EditKind::reorder, EditKind::inflect, EditKind::insert,
                                   EditKind::remove};
  const auto was_tried = [&](EditKind kind) {
    return view.settings.request.kinds.has(kind);
  };
  return view.format == OutputFormat::text && !view.is_grounding && report.repairs.empty() &&
         !report.from_dependencies && std::ranges::none_of(of_sentence, was_tried);
}

class RepairRun {
 public:
  RepairRun(const Arguments& arguments, Console& console, const CompiledGrammar& grammar,
            const RepairView& view, const std::optional<figures::Settings>& figure_settings)
      : arguments_(arguments),
        console_(console),
        grammar_(grammar),
        view_(view),
        figure_settings_(figure_settings),
        corpus_(corpus_of(arguments, arguments.operands())),
        all_read_(all_read_by(arguments)),
        results_(free_output_path(arguments, all_read_, files_of(grammar)), console),
        threads_(threads_of(arguments)) {
    view_.style = results_.style();
    if (figure_settings) {
      figure_output_.emplace(
          figure_files_of(arguments, console, *figure_settings, all_read_, grammar));
    }
    if (const std::optional<std::string> path = arguments.value("write")) {
      open_copy(*path);
    }
  }

  ExitCode run() {
    // Only now: Ctrl-C also cuts a pipe short, and what --write copies must be whole.
    Interruption interruption;
    CorpusRepair repair(grammar_, corpus_, settings_with(interruption));
    if (!view_.is_grounding && !learn(repair)) {
      return ExitCode::could_not_run;
    }
    results_.write(corpus_.corpus().shard.is_first() ? repair_header(view_.format) : "");
    WantedIds ids(arguments_.values("id"));
    const RepairTotals totals = repair.repair(
        ids, [this](const KeptTree& tree, RepairOutcome& outcome) { deliver(tree, outcome); });
    console_.clear_progress();
    const bool was_interrupted = interruption.has_come();
    if (has_failed(corpus_.corpus(), totals.read, console_)) {
      return ExitCode::could_not_run;
    }
    if (was_interrupted && totals.finished == 0) {
      console_.note("interrupted before any tree was finished, so no file is written");
      return ExitCode::interrupted;
    }
    if (!was_interrupted) {
      console_.report_all(repair.survey().warnings(corpus_.corpus()));
      ids.require_all();
    }
    console_.tell_person(totals.summary(view_.is_grounding, was_interrupted));
    finish();
    if (left_for_other_edits_ > 0) {
      console_.note(fmt::format("no repair was found for {}, with edits that keep the sentence",
                                counted(left_for_other_edits_, "tree")),
                    "--edits all also lets the words and their order change");
    }
    if (was_interrupted) {
      console_.note(fmt::format("interrupted: the results hold the {} finished{}",
                                counted(totals.finished, "tree that was", "trees that were"),
                                copy_ ? ", and --write has copied the others as they were" : ""));
    }
    return was_interrupted ? ExitCode::interrupted : ExitCode::nothing_found;
  }

 private:
  void open_copy(const std::string& path) {
    refuse_to_overwrite(path, all_read_, files_of(grammar_));
    if (is_same_destination(path, output_path_of(arguments_))) {
      throw Error("--write and the results would go to the same place",
                  "send the results to another file, with -o");
    }
    copy_.emplace(corpus_, path, console_.sink());
    // Whoever reads only the first results still wants the repaired treebank.
    results_.ignore_closed_pipe();
  }

  CorpusRepair::Settings settings_with(Interruption& interruption) const {
    CorpusRepair::Settings settings{
        .repair = view_.settings,
        .is_grounding = view_.is_grounding,
        .figures = figure_settings_,
        .rewrites = copy_.has_value(),
        .threads = threads_,
        .report = console_.sink(),
        .progress = [this](std::uint64_t trees) { console_.show_progress(trees); },
        .stop_work =
            [&interruption] {
              interruption.stop_work();
            }};
    settings.repair.stop = interruption.flag();
    return settings;
  }

  /// Returns false if --like has given no tree, and has said why.
  bool learn(CorpusRepair& repair) const {
    if (!arguments_.has("like")) {
      repair.learn();
      return true;
    }
    Corpus like = all_read_;
    like.treebanks.resize(arguments_.values("like").size());
    return repair.learn_from(like);
  }

  Writing write_repair(const KeptTree& tree, const RepairOutcome& outcome) {
    if (!copy_ || outcome.report.repairs.empty()) {
      return Writing::not_asked;
    }
    if (outcome.is_doubtful) {
      ++doubtful_;
      return Writing::doubtful;
    }
    return copy_->apply(tree, outcome) ? Writing::written : Writing::impossible;
  }

  void deliver(const KeptTree& tree, RepairOutcome& outcome) {
    const Writing writing = write_repair(tree, outcome);
    if (figure_output_) {
      for (figures::Drawing& drawing : outcome.drawings) {
        figure_output_->add(std::move(drawing));
      }
    } else {
      results_.write(
          render_repairs({tree.file, tree.id, tree.start}, outcome.report, view_, writing));
      left_for_other_edits_ += invites_other_edits(outcome.report, view_) ? 1 : 0;
    }
  }

  /// How to find the repairs that --write has left.
  std::string where_left() const {
    if (figure_output_) {
      return "--format text marks each of them `left`";
    }
    const std::string path = output_path_of(arguments_);
    const std::string results =
        "the results " + (path == "-" ? "on standard output" : "in " + path);
    if (view_.format == OutputFormat::text) {
      return results + " mark each of them `left`";
    }
    return fmt::format(
        "among {}, they are the rows where the first of `repairs` has a `confidence` below {}",
        results, view_.settings.min_confidence);
  }

  void note_doubtful(std::uint64_t repaired) {
    if (doubtful_ == 0) {
      return;
    }
    console_.note(
        fmt::format("--write made {} and left {} whose confidence is below {}",
                    counted(repaired, "repair"), with_commas(doubtful_),
                    view_.settings.min_confidence),
        where_left() + "; --like gives more evidence, and --min-confidence sets the threshold");
  }

  void finish() {
    if (copy_) {
      const std::string path = arguments_.value("write").value_or("-");
      const std::uint64_t repaired = copy_->finish();
      console_.tell_person(fmt::format("{} is written, with {} repaired",
                                       path == "-" ? "the treebank" : path,
                                       counted(repaired, "tree")));
      note_doubtful(repaired);
    }
    if (figure_output_) {
      finish_figures(*figure_output_, console_);
    }
    results_.finish();
  }

  const Arguments& arguments_;
  Console& console_;
  const CompiledGrammar& grammar_;
  RepairView view_;
  std::optional<figures::Settings> figure_settings_;
  KeptCorpus corpus_;
  Corpus all_read_;
  Results results_;
  unsigned threads_;
  std::optional<FigureFiles> figure_output_;
  std::optional<RepairedCopy> copy_;
  std::uint64_t left_for_other_edits_ = 0;
  std::uint64_t doubtful_ = 0;
};

}  // namespace

ExitCode repair_treebanks(const Arguments& arguments, Console& console, const RepairView& view,
                          const std::optional<figures::Settings>& figure_settings) {
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  return RepairRun(arguments, console, require_properties(*grammar, "repair"), view,
                   figure_settings)
      .run();
}

}  // namespace pg::cli
