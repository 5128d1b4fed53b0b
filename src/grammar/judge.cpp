#include "grammar/judge.hpp"

#include <algorithm>

namespace pg {

Findings Judge::findings(std::uint64_t limit, Reasons reasons) {
  Findings found{judged_tree(reasons), tree_};
  if (limit == 0) {
    found.left_out = verdict_.counts.violated;
  } else if (verdict_.counts.violated > 0) {
    found.listed.reserve(std::min(verdict_.counts.violated, default_instance_limit));
    found.left_out =
        list_instances(found.judged, Selection::violated, limit, reasons,
                       [&](Finding&& finding) { found.listed.push_back(std::move(finding)); });
  }
  for (const InadmissibleLeaf& leaf : found.judged.inadmissible) {
    found.listed.push_back(
        {.constraint = &grammar_.lexicon(),
         .node = leaf.node,
         .reason = reasons == Reasons::wanted ? why_inadmissible(leaf) : Reason()});
  }
  const auto offset_of = [&](const Finding& finding) {
    return found.offset_of(finding);
  };
  if (!std::ranges::is_sorted(found.listed, {}, offset_of)) {
    std::ranges::stable_sort(found.listed, {}, offset_of);
  }
  return found;
}

}  // namespace pg
