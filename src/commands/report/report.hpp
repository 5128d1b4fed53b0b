#pragma once

// A report is made in two steps. One pass over the treebanks counts every tree, as fast as `score`,
// and keeps the text of the worst. Only those are then analysed in full.

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "analysis/worst_trees.hpp"
#include "commands/report/tree_viewer.hpp"
#include "output/report/page.hpp"
#include "treebank/corpus_run.hpp"

namespace pg::report {

constexpr std::size_t default_limit = 5000;

struct Settings {
  std::size_t limit = default_limit;
  std::optional<RepairSettings> repair = {};
};

class Report {
 public:
  /// With `before`, it is the report of a grammar edit. The grammars must outlive it.
  Report(const Grammar& grammar, const Grammar* before, const Settings& settings);

  FeatureFilter features_read() const;
  std::unique_ptr<TreeWorker> make_worker();

  const Survey& survey() const { return now_.survey; }
  const Survey& survey_before() const { return before_.value().survey; }

  /// The trees that the page is about: all of them, or in a diff those that have changed.
  std::uint64_t eligible() const { return eligible_; }
  std::size_t held() const { return worst_.rows().size(); }

  /// Call when the workers are done.
  std::string page(const Run& run, unsigned threads,
                   const std::function<void(std::uint64_t trees)>& progress) const;

 private:
  class Worker;

  const OldVersion* before() const { return before_ ? &*before_ : nullptr; }

  Settings settings_;
  Version now_;
  std::optional<OldVersion> before_;
  std::optional<Likelihood> likelihood_;
  WorstTrees<HeldTree> worst_;
  std::uint64_t eligible_ = 0;
  TreeChanges changes_;
};

}  // namespace pg::report
