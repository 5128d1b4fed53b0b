#include "regress/baseline.hpp"

#include <algorithm>

namespace pg {

void Baseline::add(ReportedTree tree) {
  const Fingerprint& fingerprint = tree.record.fingerprint;
  const Characterization* recorded = recorded_.claim(fingerprint);
  // Whether a tree is an edited one is known only at the end, and later reports must wait for it.
  const bool perhaps_edited = recorded == nullptr && recorded_.knows_sentence(fingerprint);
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
  for (const auto& [tree, recorded] : waiting_) {
    settle(tree, recorded != nullptr ? recorded : recorded_.claim_edited(tree.record));
  }
  for (const Characterization* recorded : recorded_.unclaimed()) {
    totals_.gone += recorded->count_violations();
  }
  return totals_;
}

void Baseline::settle(const ReportedTree& tree, const Characterization* recorded) {
  const Pairing& pairing = recorded_.pairing();
  const Characterization& today = tree.record.characterization;
  const Characterization nothing;
  Difference net = difference(pairing, recorded != nullptr ? *recorded : nothing, today);
  std::uint64_t fresh = 0;
  for (std::size_t index = 0; index < today.violations.size(); ++index) {
    const Characterization::Item& item = today.violations[index];
    const auto entry = net.find({pairing.pair_of_after(item.property), item.site});
    if (entry == net.end() || entry->second <= 0) {
      continue;
    }
    const std::uint64_t count = std::min(item.count, static_cast<std::uint64_t>(entry->second));
    entry->second -= static_cast<std::int64_t>(count);
    fresh += count;
    if (index < tree.reports.size()) {
      write_(tree.reports[index]);
    } else {
      totals_.unlisted += count;
    }
  }
  for (const auto& [key, count] : net) {
    totals_.gone += static_cast<std::uint64_t>(-count);
  }
  totals_.fresh += fresh;
  totals_.trees += fresh > 0 ? 1 : 0;
  totals_.known += today.count_violations() - fresh;
}

}  // namespace pg
