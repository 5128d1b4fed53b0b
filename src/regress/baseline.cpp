#include "regress/baseline.hpp"

namespace pg {

void Baseline::add(ReportedTree tree) {
  const Fingerprint& fingerprint = tree.record.fingerprint;
  const Characterization* recorded = recorded_.claim(fingerprint);
  // Whether a tree is an edited one is known only at the end, and later reports must wait for it.
  const bool perhaps_edited = recorded == nullptr && recorded_.may_know_edited(tree.record);
  const bool is_silent =
      recorded != nullptr &&
      difference(recorded_.pairing(), *recorded, tree.record.characterization).empty();
  if (is_silent || (waiting_.empty() && !perhaps_edited)) {
    settle(tree, recorded);
  } else {
    waiting_.push_back({std::move(tree), recorded});
  }
}

Baseline::Totals Baseline::finish() {
  // A record goes to a tree with its very words before one whose words have changed.
  for (auto& [tree, recorded] : waiting_) {
    recorded = recorded != nullptr ? recorded : recorded_.claim_edited(tree.record);
  }
  for (const auto& [tree, recorded] : waiting_) {
    settle(tree, recorded != nullptr ? recorded : recorded_.claim_reworded(tree.record));
  }
  for (const Characterization* recorded : recorded_.unclaimed()) {
    totals_.gone += recorded->count_violations();
  }
  return totals_;
}

void Baseline::settle(const ReportedTree& tree, const Characterization* recorded) {
  const Characterization& today = tree.record.characterization;
  const Characterization nothing;
  const Difference net =
      difference(recorded_.pairing(), recorded != nullptr ? *recorded : nothing, today);
  std::uint64_t fresh = 0;
  for (const auto& [index, count] : net.gained) {
    fresh += count;
    if (index < tree.reports.size()) {
      write_(tree.reports[index]);
    } else {
      totals_.unlisted += count;
    }
  }
  for (const Difference::Surplus& lost : net.lost) {
    totals_.gone += lost.count;
  }
  totals_.fresh += fresh;
  totals_.trees += fresh > 0 ? 1 : 0;
  totals_.known += today.count_violations() - fresh;
}

}  // namespace pg
