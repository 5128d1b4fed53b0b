#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/regress/recorded_trees.hpp"

namespace pg {

/// A violating tree, whose first violations each have a report that the caller keeps.
struct ReportedTree {
  RecordedTree record;
  std::size_t reports = 0;

  /// Gets the indices of the reports that pass.
  std::function<void(const std::vector<std::size_t>&)> write = {};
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

  Baseline(Recording recording, CheckedConstraints checked);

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
  std::vector<bool> is_left_out_;  ///< for each recorded property, by --only or --skip
  std::vector<Waiting> waiting_;
  Totals totals_;
};

}  // namespace pg
