#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/regress/recorded_trees.hpp"

namespace pg {

/// A violating tree, with what a report would say of each of its listed violations.
struct ReportedTree {
  RecordedTree record;
  std::vector<std::string> reports;
};

/// Lets through the reports of the violations that a baseline does not record, in input order.
class Baseline {
 public:
  struct Totals {
    std::uint64_t fresh = 0;     ///< violations that it does not record
    std::uint64_t unlisted = 0;  ///< those of them that have no report
    std::uint64_t trees = 0;     ///< that have any of them
    std::uint64_t known = 0;
    std::uint64_t gone = 0;  ///< of the properties that are checked
  };

  Baseline(Recording recording, const Grammar& grammar,
           std::function<void(std::string_view)> write);

  void add(ReportedTree tree);
  Totals finish();

 private:
  struct Waiting {
    ReportedTree tree;
    const Characterization* recorded;
  };

  void settle(const ReportedTree& tree, const Characterization* recorded, bool is_reworded = false);

  RecordedTrees recorded_;
  std::function<void(std::string_view)> write_;
  std::vector<bool> is_left_out_;  ///< for each recorded property, by --only or --skip
  std::vector<Waiting> waiting_;
  Totals totals_;
};

}  // namespace pg
