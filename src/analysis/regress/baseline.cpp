#include "analysis/regress/baseline.hpp"

#include <algorithm>

namespace pg {

Baseline::Baseline(Recording recording, CheckedConstraints checked)
    : recorded_(std::move(recording), signatures_of(checked.constraints, checked.left_out)),
      checked_(checked) {
  const Pairing& pairing = recorded_.pairing();
  const std::size_t count = checked.constraints.size() + (checked.has_lexicon ? 1 : 0);
  for (std::size_t property = 0; property < pairing.before().size(); ++property) {
    const std::vector<std::size_t>& today = pairing.pairs()[pairing.pair_of_before(property)].after;
    is_left_out_.push_back(!today.empty() && std::ranges::min(today) >= count);
  }
}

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
    settle(tree, recorded != nullptr ? recorded : recorded_.claim_reworded(tree.record),
           recorded == nullptr);
  }
  for (const Characterization* recorded : recorded_.unclaimed()) {
    for (const Characterization::Item& item : recorded->violations) {
      totals_.gone += is_left_out_[item.property] ? 0 : item.count;
    }
  }
  return totals_;
}

void Baseline::settle(const ReportedTree& tree, const Characterization* recorded,
                      bool is_reworded) {
  const Characterization& today = tree.record.characterization;
  const Characterization nothing;
  const Characterization& before = recorded != nullptr ? *recorded : nothing;
  const Difference net = is_reworded
                             ? difference_after_rewording(recorded_.pairing(), before, today)
                             : difference(recorded_.pairing(), before, today);
  std::uint64_t fresh = 0;
  std::vector<std::size_t> passed;
  for (const auto& [index, count] : net.gained) {
    fresh += count;
    const std::size_t property = today.violations[index].property;
    totals_.gravest = std::max<std::optional<Severity>>(
        totals_.gravest, property < checked_.constraints.size()
                             ? checked_.constraints[property].severity
                             : checked_.severity_of_lexicon);
    if (index < tree.reports) {
      passed.push_back(index);
    } else {
      totals_.unlisted += count;
    }
  }
  tree.write(passed);
  for (const Difference::Surplus& lost : net.lost) {
    totals_.gone += is_left_out_[before.violations[lost.item].property] ? 0 : lost.count;
  }
  totals_.fresh += fresh;
  totals_.known += today.count_violations() - fresh;
}

}  // namespace pg
