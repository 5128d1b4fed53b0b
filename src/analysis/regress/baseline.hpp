#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/regress/recorded_trees.hpp"

namespace pg {

/// A violating tree, with what a report would say of each of its listed violations.
struct ReportedTree {
  RecordedTree record;
  std::vector<std::string> reports;
  std::vector<std::uint32_t> faults;  ///< of each report, as in WordedFinding
};

/// What a run checks. The lexicon has the index after the last of `constraints`.
struct CheckedConstraints {
  static CheckedConstraints of(const Grammar& grammar) {
    return {grammar.constraints(), grammar.left_out(),
            grammar.lexicon_use() != LexiconUse::left_out, grammar.lexicon().severity};
  }

  std::span<const Constraint> constraints;
  std::span<const Constraint> left_out = {};
  bool has_lexicon = true;
  Severity severity_of_lexicon = Severity::error;
};

/// Lets through the reports of the violations that a baseline does not record, in input order.
class Baseline {
 public:
  struct Totals {
    std::uint64_t fresh = 0;          ///< violations that it does not record
    std::uint64_t unlisted = 0;       ///< those of them that have no report
    std::optional<Severity> gravest;  ///< among them
    std::uint64_t known = 0;
    std::uint64_t gone = 0;  ///< of the properties that are checked
  };

  /// Gets a tree, and the indices of the reports that pass.
  using Write = std::function<void(const ReportedTree&, const std::vector<std::size_t>&)>;

  Baseline(Recording recording, CheckedConstraints checked, Write write);

  void add(ReportedTree tree);
  Totals finish();

 private:
  struct Waiting {
    ReportedTree tree;
    const Characterization* recorded;
  };

  void settle(const ReportedTree& tree, const Characterization* recorded, bool is_reworded = false);

  RecordedTrees recorded_;
  CheckedConstraints checked_;
  Write write_;
  std::vector<bool> is_left_out_;  ///< for each recorded property, by --only or --skip
  std::vector<Waiting> waiting_;
  Totals totals_;
};

}  // namespace pg
