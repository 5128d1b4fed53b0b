#pragma once

// A report is made in two steps. One pass over the treebanks counts every tree, as fast as `score`,
// and keeps the text of the worst. Only those are then analysed in full.

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "analysis/worst_trees.hpp"
#include "output/report/tree_view.hpp"

namespace pg::report {

constexpr std::size_t default_limit = 5000;

struct Settings {
  std::size_t limit = default_limit;
  std::optional<RepairSettings> repair = {};
};

/// What the page says of the run itself.
struct Run {
  std::string version;
  std::vector<std::string> treebanks;
  std::uint64_t errors = 0;
  unsigned threads = 1;
  std::function<void(std::uint64_t trees)> progress = {};
};

class Report {
 public:
  /// With `before`, it is the report of a grammar edit. The grammars must outlive it.
  Report(const Grammar& grammar, const Grammar* before, const Settings& settings);

  FeatureFilter features_read() const;
  std::unique_ptr<TreeWorker> make_worker();

  const Judging& judging() const { return now_.judging; }
  const Judging& judging_before() const { return before_.value().judging; }

  /// The trees that the page is about: all of them, or in a diff those that have changed.
  std::uint64_t eligible() const { return eligible_; }
  std::size_t held() const { return worst_.rows().size(); }

  /// Call when the workers are done.
  std::string page(const Run& run) const;

 private:
  class Worker;

  /// How many trees a grammar edit has changed in each way.
  struct Changes {
    std::map<ChangedTree::Change, std::uint64_t> trees;
    std::map<std::string, std::uint64_t> gained;  ///< by a property's id
    std::map<std::string, std::uint64_t> lost;
  };

  const OldVersion* before() const { return before_ ? &*before_ : nullptr; }
  std::string diff_json() const;

  Settings settings_;
  Version now_;
  std::optional<OldVersion> before_;
  std::optional<Likelihood> likelihood_;
  WorstTrees<HeldTree> worst_;
  std::uint64_t eligible_ = 0;
  Changes changes_;
};

}  // namespace pg::report
