#pragma once

#include <cstdint>
#include <map>
#include <set>

#include "grammar/judge.hpp"

namespace pg {

/// All that a judge says of the tree that it has just scored, for the views that show a tree whole.
/// The tree must have been read with every feature. This lasts until the judge scores another.
class Assessment {
 public:
  /// The instances of one group of constraints that a node satisfies.
  struct Satisfied {
    std::uint64_t count = 0;
    std::set<std::uint32_t> daughters;  ///< the ranks of those that its patterns match
  };

  /// `limit` is for each node and constraint.
  explicit Assessment(Judge& judge, std::uint64_t limit = default_instance_limit)
      : judge_(judge),
        limit_(limit),
        findings_(judge.findings(limit)),
        full_(judge.judged_in_full()) {}

  const Grammar& grammar() const { return judge_.grammar(); }
  const Tree& source() const { return judge_.tree(); }
  const Verdict& verdict() const { return judge_.verdict(); }
  const Findings& findings() const { return findings_; }

  /// It has the nodes of the findings' tree, with their full labels.
  const JudgedTree& judged() const { return full_; }

  /// There may be millions, so they are not kept. Returns how many the limit left out.
  std::uint64_t for_each_instance(Selection selection, Reasons reasons,
                                  const Judge::VisitInstance& visit) const {
    return judge_.list_instances(full_, selection, limit_, reasons, visit);
  }

  /// At a node of the judged tree, by group.
  std::map<std::uint32_t, Satisfied> satisfied_at(NodeId node) const {
    std::map<std::uint32_t, Satisfied> found;
    const NodeId source = full_.source_nodes[node];
    for (const auto& [index, could_fail, counts, untested] : judge_.counts_at(source)) {
      if (const Constraint& constraint = grammar().constraint(index); counts.satisfied() > 0) {
        const auto daughters = judge_.matching_daughters(source, constraint);
        found[constraint.group].count += counts.satisfied();
        found[constraint.group].daughters.insert(daughters.begin(), daughters.end());
      }
    }
    return found;
  }

 private:
  Judge& judge_;
  std::uint64_t limit_;
  Findings findings_;
  JudgedTree full_;
};

}  // namespace pg
