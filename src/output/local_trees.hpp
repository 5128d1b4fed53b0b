#pragma once

#include <map>
#include <vector>

#include "properties/judge/finding.hpp"

namespace pg {

/// The local trees at which a tree's findings lie. A wide phrase may have thousands of findings, so
/// its daughters are listed only once.
class LocalTrees {
 public:
  explicit LocalTrees(const Tree& judged) : judged_(judged) {}

  const LocalTree& of(const Finding& finding) {
    return known_.try_emplace(finding.node, judged_, finding.node).first->second;
  }

  /// The offsets of a finding's node, and then of the daughters that it is about.
  std::vector<std::uint32_t> offsets_of(const Finding& finding) {
    std::vector<std::uint32_t> offsets{judged_.offset(finding.node)};
    for (const std::uint32_t daughter : finding.daughters.as_list()) {
      offsets.push_back(judged_.offset(of(finding).at(daughter)));
    }
    return offsets;
  }

 private:
  const Tree& judged_;
  std::map<NodeId, LocalTree> known_;
};

}  // namespace pg
