#include "commands/repair/repair.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "commands/overwriting.hpp"
#include "commands/repair/corpus_repair.hpp"
#include "commands/repair/repaired_copy.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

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
  RepairRun(const CompiledGrammar& grammar, RepairOptions options, Job& job)
      : grammar_(grammar), options_(std::move(options)), job_(job), corpus_(job.corpus()) {
    view_.style = job.results().style();
    if (options_.copy) {
      open_copy(*options_.copy);
    }
  }

  ExitCode run() {
    // This starts to catch Ctrl-C, which until now could have cut short what --write copies.
    CorpusRepair repair(grammar_, corpus_, options_, job_);
    if (!view_.is_grounding && !repair.learn()) {
      return ExitCode::could_not_run;
    }
    job_.results().write_header(repair_header(view_.format));
    WantedIds ids(options_.ids);
    const RepairTotals totals = repair.repair(
        ids, [this](const KeptTree& tree, RepairOutcome& outcome) { deliver(tree, outcome); });
    const bool was_interrupted = repair.was_interrupted();
    job_.count_read(totals.read);
    if (job_.failed()) {
      return ExitCode::could_not_run;
    }
    if (was_interrupted && totals.finished == 0) {
      console_.note("interrupted before any tree was finished, so no file is written");
      return ExitCode::interrupted;
    }
    if (!was_interrupted) {
      job_.warn_of_misfits(repair.survey());
      ids.require_all();
    }
    console_.tell_person(totals.summary(view_.is_grounding, was_interrupted));
    finish_copy();
    job_.finish();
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
    job_.refuse_to_overwrite(path);
    if (is_same_destination(path, job_.settings().output)) {
      throw Error("--write and the results would go to the same place",
                  "send the results to another file, with -o");
    }
    copy_.emplace(corpus_, path, console_.sink());
    // Whoever reads only the first results still wants the repaired treebank.
    job_.results().ignore_closed_pipe();
  }

  Writing write_repair(const KeptTree& tree, const RepairOutcome& outcome) {
    if (!copy_ || outcome.report.repairs.empty()) {
      return Writing::not_asked;
    }
    if (outcome.edits_to_write > 0 && !copy_->apply(tree, outcome.rewritten)) {
      return Writing::impossible;
    }
    doubtful_ += outcome.is_doubtful ? 1 : 0;
    return outcome.is_doubtful ? Writing::doubtful : Writing::written;
  }

  void deliver(const KeptTree& tree, RepairOutcome& outcome) {
    const Writing writing = write_repair(tree, outcome);
    if (job_.settings().figures) {
      job_.add_figures(std::move(outcome.drawings));
    } else {
      job_.results().write(
          render_repairs({tree.file, tree.id, tree.start}, outcome.report, view_, writing));
      left_for_other_edits_ += invites_other_edits(outcome.report, view_) ? 1 : 0;
    }
  }

  /// How to find the repairs that --write has left.
  std::string where_left() const {
    if (job_.settings().figures) {
      return "--format text marks each of them `left`";
    }
    const std::string& path = job_.settings().output;
    const std::string results =
        "the results " + (path == "-" ? "on standard output" : "in " + path);
    if (view_.format == OutputFormat::text) {
      return results + " mark each of them `left`";
    }
    return fmt::format(
        "among {}, they are the rows where the first of `repairs` has a `confidence` below {}",
        results, view_.settings.min_confidence);
  }

  void finish_copy() {
    if (!copy_) {
      return;
    }
    const std::uint64_t repaired = copy_->finish();
    console_.tell_person(fmt::format("{} is written, with {} repaired",
                                     options_.copy == "-" ? "the treebank" : options_.copy.value(),
                                     counted(repaired, "tree")));
    if (doubtful_ > 0) {
      console_.note(
          fmt::format("--write made {} and left {} whose confidence is below {}",
                      counted(repaired, "repair"), with_commas(doubtful_),
                      view_.settings.min_confidence),
          where_left() + "; --like gives more evidence, and --min-confidence sets the threshold");
    }
  }

  const CompiledGrammar& grammar_;
  RepairOptions options_;
  RepairView& view_ = options_.view;
  Job& job_;
  Console& console_ = job_.console();
  KeptCorpus corpus_;
  std::optional<RepairedCopy> copy_;
  std::uint64_t left_for_other_edits_ = 0;
  std::uint64_t doubtful_ = 0;
};

}  // namespace

ExitCode repair_treebanks(const CompiledGrammar& grammar, RepairOptions options, Job& job) {
  return RepairRun(grammar, std::move(options), job).run();
}

}  // namespace pg
