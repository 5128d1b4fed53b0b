#include "output/report/report.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "output/comparison.hpp"
#include "output/report/page.hpp"
#include "output/report/tree_list.hpp"
#include "support/ordered_pool.hpp"
#include "support/unicode.hpp"

namespace pg::report {
namespace {

using Change = ChangedTree::Change;

constexpr std::array worst_changes_first{Change::newly_rejected, Change::worse, Change::different,
                                         Change::better, Change::newly_accepted};

/// An inadmissible tree may have the fitness of a strong model, and still comes before it.
double standing_of(const Verdict& verdict) {
  return verdict.counts.fitness() + (verdict.is_strong_model() ? 1 : 0);
}

double standing_of(const ChangedTree& tree) {
  const auto rank =
      std::ranges::find(worst_changes_first, tree.change) - worst_changes_first.begin();
  return 3 * static_cast<double>(rank) + tree.after.fitness() - tree.before.fitness();
}

std::string by_row(const std::map<std::string, std::uint64_t>& trees, const Grammar& grammar) {
  const std::vector<PropertyGroup> groups = grammar.groups();
  JsonObject json;
  for (const auto& [id, count] : trees) {
    const auto group =
        std::ranges::find(groups, id, [](const PropertyGroup& one) { return printable(one.id); });
    json.number(std::to_string(group - groups.begin()), count);
  }
  return json.end();
}

}  // namespace

class Report::Worker : public TreeWorker {
 public:
  explicit Worker(Report& report) : report_(report), now_(report.now_) {
    if (report.before_) {
      before_.emplace(*report.before_);
    }
    if (report.likelihood_) {
      likelihood_.emplace(report.now_.judging.compiled.features_read());
    }
  }

  void take(const Sentence& sentence) override {
    const Verdict& verdict = now_.score(sentence);
    if (likelihood_) {
      likelihood_->learn(sentence.tree);
    }
    if (!before_) {
      offer(standing_of(verdict), sentence);
      return;
    }
    before_->score(sentence);
    if (std::optional<ChangedTree> changed =
            compare(report_.before()->pairing, before_->characterization(sentence.tree),
                    now_.characterization(sentence.tree))) {
      offer(standing_of(*changed), sentence);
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
    for (auto& [standing, kept] : std::exchange(offered_, {})) {
      kept.place += report_.eligible_;
      report_.worst_.add(standing, std::move(kept));
    }
    report_.eligible_ += std::exchange(eligible_, 0);
    bar_ = report_.worst_.bar();
  }

 private:
  /// One thread's share of a Version.
  class Share {
   public:
    explicit Share(Version& version)
        : version_(version), judge_(version.judging), overview_(version.judging.grammar) {}

    const Verdict& score(const Sentence& sentence) {
      const Verdict& verdict = judge_.score(sentence);
      overview_.add(judge_.scorer());
      return verdict;
    }

    Characterization characterization(const Tree& tree) {
      return characterize(judge_.grammar(), judge_.scorer(), tree, Messages::not_wanted);
    }

    void commit() {
      judge_.commit();
      version_.overview.take_from(overview_);
    }

   private:
    Version& version_;
    Judge judge_;
    Overview overview_;
  };

  void offer(double standing, const Sentence& sentence) {
    if (standing < bar_) {
      offered_.emplace_back(standing, HeldTree(sentence));
      offered_.back().second.place = eligible_;
    }
    ++eligible_;
  }

  Report& report_;
  Share now_;
  std::optional<Share> before_;
  std::optional<Likelihood> likelihood_;
  std::vector<ChangedTree> changed_;
  std::vector<std::pair<double, HeldTree>> offered_;      ///< with their standings
  double bar_ = std::numeric_limits<double>::infinity();  ///< the report's, as of the last commit
  std::uint64_t eligible_ = 0;
};

Report::Report(const Grammar& grammar, const Grammar* before, const Settings& settings)
    : settings_(settings), now_(grammar), worst_(settings.limit) {
  if (before != nullptr) {
    before_.emplace(*before, grammar);
  }
  if (settings.repair) {
    likelihood_.emplace(now_.judging.compiled.features_read());
  }
}

FeatureFilter Report::features_read() const {
  FeatureFilter filter = now_.judging.compiled.features_read();
  if (before_) {
    filter.keep(before_->judging.compiled.features_read());
    filter.keep(builtin::word);  // a violation is known by its words
  }
  return likelihood_ ? features_to_learn(filter) : filter;
}

std::unique_ptr<TreeWorker> Report::make_worker() {
  return std::make_unique<Worker>(*this);
}

std::string Report::diff_json() const {
  if (!before_) {
    return "null";
  }
  const Grammar& old_grammar = before_->judging.grammar;
  std::vector<std::string> edits;
  for (const GrammarEdit& edit :
       edits_between(before_->pairing, old_grammar, now_.judging.grammar)) {
    edits.push_back(JsonObject()
                        .text("type", name_of(edit.type))
                        .text("subject", edit.subject)
                        .text("detail", edit.detail)
                        .end());
  }
  JsonObject changes;
  for (const Change change : worst_changes_first) {
    changes.number(name_of(change),
                   changes_.trees.contains(change) ? changes_.trees.at(change) : 0);
  }
  return JsonObject()
      .json("before", before_->overview.json(now_.overview.histogram()))
      .json("edits", json_list(edits))
      .json("changes", changes.end())
      .json("gained", by_row(changes_.gained, now_.judging.grammar))
      .json("lost", by_row(changes_.lost, old_grammar))
      .end();
}

std::string Report::page(const Run& run) const {
  std::optional<Candidates> candidates;
  if (settings_.repair) {
    candidates.emplace(now_.judging.grammar);
  }
  const auto make_work = [&] {
    const auto viewer = std::make_shared<TreeViewer>(
        now_, before(),
        candidates ? std::make_unique<Repairer>(now_.judging.compiled, *candidates,
                                                likelihood_.value(), settings_.repair.value())
                   : nullptr);
    return [viewer](const HeldTree* kept) {
      return viewer->view_of(*kept);
    };
  };
  TreeList list(now_);
  std::uint64_t done = 0;
  OrderedPool<const HeldTree*, TreeView> pool(run.threads, make_work,
                                              [&](const HeldTree* kept, const TreeView& view) {
                                                list.add(*kept, view);
                                                if (run.progress) {
                                                  run.progress(++done);
                                                }
                                              });
  for (const auto& entry : worst_.rows()) {
    constexpr std::size_t view_bytes_for_a_byte = 64;
    pool.submit(&entry.second, view_bytes_for_a_byte * entry.second.entry.size());
  }
  pool.drain();

  JsonObject data;
  data.text("version", run.version)
      .json("treebanks", json_strings(run.treebanks))
      .number("total", now_.overview.summary().trees)
      .number("eligible", eligible_)
      .number("damaged", run.errors)
      .json("overview", now_.overview.json(now_.overview.histogram()))
      .json("diff", diff_json());
  list.add_to(data);
  return page_around(data.end());
}

}  // namespace pg::report
