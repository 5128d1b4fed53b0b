#include "commands/report/report.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "commands/load_grammar.hpp"
#include "support/ordered_pool.hpp"

namespace pg::report {
namespace {

/// An inadmissible tree may have the fitness of a strong model, and still comes before it.
double sort_key_of(const Verdict& verdict) {
  return verdict.counts.fitness() + (verdict.is_strong_model() ? 1 : 0);
}

double sort_key_of(const ChangedTree& tree) {
  const auto rank =
      std::ranges::find(worst_changes_first, tree.change) - worst_changes_first.begin();
  return 3 * static_cast<double>(rank) + tree.after.fitness() - tree.before.fitness();
}

}  // namespace

class Report::Worker : public TreeWorker {
 public:
  explicit Worker(Report& report) : report_(report), now_(report.now_) {
    if (report.before_) {
      before_.emplace(*report.before_);
    }
    if (report.likelihood_) {
      likelihood_.emplace(report.now_.survey.grammar().features_read());
    }
  }

  void take(const Sentence& sentence) override {
    const Verdict& verdict = now_.score(sentence);
    if (likelihood_) {
      likelihood_->learn(sentence.tree);
    }
    if (!before_) {
      offer(sort_key_of(verdict), sentence);
      return;
    }
    before_->score(sentence);
    if (std::optional<ChangedTree> changed = compare(
            report_.before()->pairing, before_->characterization(), now_.characterization())) {
      offer(sort_key_of(*changed), sentence);
      changed_.push_back(std::move(*changed));
    }
  }

  void commit() override {
    now_.commit();
    if (before_) {
      before_->commit();
    }
    if (likelihood_) {
      report_.likelihood_.value().take_from(*likelihood_);
    }
    for (const ChangedTree& tree : std::exchange(changed_, {})) {
      ++report_.changes_.trees[tree.change];
      for (const ChangedTree::Cause& cause : tree.gained) {
        ++report_.changes_.gained[cause.id];
      }
      for (const ChangedTree::Cause& cause : tree.lost) {
        ++report_.changes_.lost[cause.id];
      }
    }
    for (auto& [sort_key, kept] : std::exchange(offered_, {})) {
      kept.place += report_.eligible_;
      report_.worst_.add(sort_key, std::move(kept));
    }
    report_.eligible_ += std::exchange(eligible_, 0);
    bar_ = report_.worst_.bar();
  }

 private:
  /// One thread's share of a Version.
  class Share {
   public:
    explicit Share(Version& version)
        : version_(version), judge_(version.survey), overview_(version.survey.grammar()) {}

    const Verdict& score(const Sentence& sentence) {
      const Verdict& verdict = judge_.score(sentence);
      overview_.add(
          *judge_, verdict.admissible ? 0 : judge_->findings(0, Reasons::not_wanted).listed.size());
      return verdict;
    }

    Characterization characterization() { return characterize(*judge_); }

    void commit() {
      judge_.commit();
      version_.overview.take_from(overview_);
    }

   private:
    Version& version_;
    CorpusJudge judge_;
    Overview overview_;
  };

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
  std::optional<Likelihood> likelihood_;
  std::vector<ChangedTree> changed_;
  std::vector<std::pair<double, HeldTree>> offered_;      ///< with their sort_keys
  double bar_ = std::numeric_limits<double>::infinity();  ///< the report's, as of the last commit
  std::uint64_t eligible_ = 0;
};

Report::Report(const Grammar& grammar, const Grammar* before, const Settings& settings)
    : settings_(settings), now_(grammar), worst_(settings.limit) {
  if (before != nullptr) {
    before_.emplace(*before, grammar);
  }
  if (settings.repair) {
    likelihood_.emplace(now_.survey.grammar().features_read());
  }
}

FeatureFilter Report::features_read() const {
  FeatureFilter filter = now_.survey.grammar().features_read();
  if (before_) {
    filter.keep(before_->survey.grammar().features_read());
    filter.keep(builtin::word);  // a violation is known by its words
  }
  return likelihood_ ? features_to_learn(filter) : filter;
}

std::unique_ptr<TreeWorker> Report::make_worker() {
  return std::make_unique<Worker>(*this);
}

std::string Report::page(const Run& run, unsigned threads,
                         const std::function<void(std::uint64_t trees)>& progress) const {
  const CompiledGrammar* compiled = nullptr;
  std::optional<Candidates> candidates;
  if (settings_.repair) {
    compiled = &require_properties(now_.survey.grammar(), "report --repair");
    candidates.emplace(compiled->grammar());
  }
  const auto make_work = [&] {
    const auto viewer = std::make_shared<TreeViewer>(
        now_, before(),
        candidates ? std::make_unique<Repairer>(*compiled, *candidates, likelihood_.value(),
                                                settings_.repair.value())
                   : nullptr);
    return [viewer](const HeldTree* kept) {
      return viewer->view_of(*kept);
    };
  };
  TreeList list(now_.overview);
  std::uint64_t done = 0;
  OrderedPool<const HeldTree*, TreeView> pool(threads, make_work,
                                              [&](const HeldTree* kept, const TreeView& view) {
                                                list.add(*kept, view);
                                                progress(++done);
                                              });
  for (const auto& entry : worst_.rows()) {
    constexpr std::size_t view_bytes_for_a_byte = 64;
    pool.submit(&entry.second, view_bytes_for_a_byte * entry.second.entry.size());
  }
  pool.drain();

  std::optional<GrammarDiff> diff;
  if (before_) {
    diff.emplace(GrammarDiff{
        before_->overview,
        edits_between(before_->pairing, before_->survey.grammar(), now_.survey.grammar()),
        changes_});
  }
  return render_page(run, now_.overview, diff, list, eligible_);
}

}  // namespace pg::report
