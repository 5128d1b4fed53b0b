#pragma once

#include <functional>
#include <memory>

#include "analysis/regress/baseline.hpp"
#include "grammar/survey.hpp"
#include "output/finding_printer.hpp"
#include "treebank/corpus_run.hpp"

namespace pg {

struct CheckTotals {
  std::uint64_t listed = 0;
  std::uint64_t left_out = 0;
  std::uint64_t trees = 0;  ///< that are not strong models
};

/// What the workers of `check` share. Each finding goes to the review if there is one, else to the
/// printer, and first through `sieve` if that is set.
struct Checking {
  Survey& survey;
  FindingPrinter& printer;
  Review* review = nullptr;
  std::uint64_t limit = 0;
  std::function<void(ReportedTree)> filter_known = {};
  CheckTotals totals = {};

  /// Where a report goes in the end. Call alone.
  void deliver(std::string_view report) const;
  FeatureFilter features_read() const;
  std::unique_ptr<TreeWorker> make_worker();
};

}  // namespace pg
