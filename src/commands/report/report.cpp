// A report is made in two steps. One pass over the treebanks counts every tree, as fast as `score`,
// and keeps the text of the worst. Only those are then analysed in full.

#include "commands/report/report.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "analysis/worst_trees.hpp"
#include "commands/diff/diff.hpp"
#include "commands/load_grammar.hpp"
#include "commands/report/tree_viewer.hpp"
#include "output/report/page.hpp"
#include "support/ordered_pool.hpp"
#include "support/strings.hpp"

namespace pg::report {
namespace {

constexpr std::size_t default_limit = 5000;

/// An inadmissible tree may have the fitness of a strong model, and still comes before it.
double sort_key_of(const Verdict& verdict) {
  return verdict.counts.fitness() + (verdict.is_strong_model() ? 1 : 0);
}

double sort_key_of(const ChangedTree& tree) {
  const auto rank =
      std::ranges::find(worst_changes_first, tree.change) - worst_changes_first.begin();
  return 3 * static_cast<double>(rank) + tree.after.fitness() - tree.before.fitness();
}

/// What the pass over the treebanks gathers.
struct Report {
  Report(const Grammar& grammar, const Grammar* old, const Settings& settings)
      : now(grammar), worst(settings.limit.value_or(default_limit)) {
    if (old != nullptr) {
      before.emplace(*old, grammar);
    }
    if (settings.repair) {
      likelihood.emplace();
    }
  }

  FeatureFilter features_read() const {
    FeatureFilter filter = now.survey.grammar().features_read();
    if (before) {
      filter.keep(before->survey.grammar().features_read());
      filter.keep(builtin::word);  // a violation is known by its words
    }
    return filter;
  }

  Version now;
  std::optional<OldVersion> before;
  std::optional<Likelihood> likelihood;
  WorstTrees<HeldTree> worst;
  std::uint64_t eligible = 0;  ///< all trees, or in a diff those that have changed
  TreeChanges changes;
};

/// One thread's share of a Version.
class Share {
 public:
  explicit Share(Version& version)
      : version_(version), judge_(version.survey), overview_(version.survey.grammar()) {}

  const Verdict& score(const Sentence& sentence) {
    const Verdict& verdict = judge_.score(sentence);
    overview_.add(
        judge_.judge(),
        verdict.admissible ? 0 : judge_.judge().findings(0, Reasons::not_wanted).listed.size());
    return verdict;
  }

  Characterization characterization() { return characterize(judge_.judge()); }

  void commit() {
    judge_.commit();
    version_.overview.take_from(overview_);
  }

 private:
  Version& version_;
  CorpusJudge judge_;
  Overview overview_;
};

class ReportWorker : public TreeWorker {
 public:
  explicit ReportWorker(Report& report) : report_(report), now_(report.now) {
    if (report.before) {
      before_.emplace(*report.before);
    }
  }

  void take(const Sentence& sentence) override {
    const Verdict& verdict = now_.score(sentence);
    if (report_.likelihood) {
      to_learn_.emplace_back(sentence);
    }
    if (!before_) {
      offer(sort_key_of(verdict), sentence);
      return;
    }
    before_->score(sentence);
    if (std::optional<ChangedTree> changed = compare(
            report_.before.value().pairing, before_->characterization(), now_.characterization())) {
      offer(sort_key_of(*changed), sentence);
      changed_.push_back(std::move(*changed));
    }
  }

  void commit() override {
    now_.commit();
    if (before_) {
      before_->commit();
    }
    // The model depends on the order of its trees.
    for (const KeptTree& kept : std::exchange(to_learn_, {})) {
      report_.likelihood.value().add(reader_.read(kept));
    }
    for (const ChangedTree& tree : std::exchange(changed_, {})) {
      ++report_.changes.trees[tree.change];
      for (const ChangedTree::Cause& cause : tree.gained) {
        ++report_.changes.gained[cause.id];
      }
      for (const ChangedTree::Cause& cause : tree.lost) {
        ++report_.changes.lost[cause.id];
      }
    }
    for (auto& [sort_key, kept] : std::exchange(offered_, {})) {
      kept.place += report_.eligible;
      report_.worst.add(sort_key, std::move(kept));
    }
    report_.eligible += std::exchange(eligible_, 0);
    bar_ = report_.worst.bar();
  }

 private:
  void offer(double sort_key, const Sentence& sentence) {
    if (sort_key < bar_) {
      offered_.emplace_back(sort_key, HeldTree(sentence));
      offered_.back().second.place = eligible_;
    }
    ++eligible_;
  }

  Report& report_;
  Share now_;
  std::optional<Share> before_;
  std::vector<KeptTree> to_learn_;
  KeptTreeReader reader_{report_.now.survey.grammar().annotations()};
  std::vector<ChangedTree> changed_;
  std::vector<std::pair<double, HeldTree>> offered_;      ///< with their sort_keys
  double bar_ = std::numeric_limits<double>::infinity();  ///< the report's, as of the last commit
  std::uint64_t eligible_ = 0;
};

std::string page_of(const Report& report, const Settings& settings, Job& job) {
  const CompiledGrammar* compiled = nullptr;
  std::optional<Candidates> candidates;
  if (settings.repair) {
    compiled = &require_properties(report.now.survey.grammar(), "report --repair");
    candidates.emplace(compiled->grammar());
  }
  const auto make_work = [&] {
    const auto viewer = std::make_shared<TreeViewer>(
        report.now, report.before ? &*report.before : nullptr,
        candidates ? std::make_unique<Repairer>(*compiled, *candidates, report.likelihood.value(),
                                                settings.repair.value())
                   : nullptr);
    return [viewer](const HeldTree* kept) {
      return viewer->view_of(*kept);
    };
  };
  const Histogram& histogram = report.now.overview.histogram();
  TreeList list(report.now.survey.grammar().constraints(), histogram.bars(histogram));
  std::uint64_t done = 0;
  OrderedPool<const HeldTree*, TreeView> pool(job.settings().threads, make_work,
                                              [&](const HeldTree* kept, const TreeView& view) {
                                                list.add(*kept, view);
                                                job.console().show_progress(++done, "drawing");
                                              });
  for (const auto& entry : report.worst.rows()) {
    constexpr std::size_t view_bytes_for_a_byte = 64;
    pool.submit(&entry.second, view_bytes_for_a_byte * entry.second.entry.size());
  }
  pool.drain();
  job.console().clear_progress();

  std::optional<GrammarDiff> diff;
  if (report.before) {
    diff.emplace(GrammarDiff{report.before->overview,
                             edits_between(report.before->pairing, report.before->survey.grammar(),
                                           report.now.survey.grammar()),
                             report.changes});
  }
  const Run run{std::string(settings.version), job.treebank_names(), job.console().count_errors()};
  return render_page(run, report.now.overview, diff, list, report.eligible);
}

}  // namespace

void refuse_page_on_terminal(Job& job) {
  if (job.results().go_to_terminal()) {
    throw Error("a page is for a browser, and not for the terminal", "add -o report.html");
  }
}

ExitCode write_page(const Grammar& grammar, const Grammar* before, const Settings& settings,
                    Job& job) {
  refuse_page_on_terminal(job);
  Report report(grammar, before, settings);
  job.run(report.features_read(), [&] { return std::make_unique<ReportWorker>(report); });
  if (report.likelihood) {
    report.likelihood->model.train(job.settings().threads);
  }
  if (!job.failed()) {
    job.results().write(page_of(report, settings, job));
  }
  if (const std::size_t held = report.worst.rows().size(); held < report.eligible) {
    job.console().note(
        fmt::format("the page holds the worst {} of {}, and its overview counts them all",
                    with_commas(held), counted(report.eligible, "tree")),
        "--limit N holds more");
  }
  if (report.before) {
    warn_of_misfits(report.before->survey, report.now.survey, job);
  } else {
    job.warn_of_misfits(report.now.survey);
  }
  job.finish();
  return findings_if(before != nullptr && report.eligible > 0);
}

}  // namespace pg::report
