#include "properties/repair/violation_set.hpp"

namespace pg {

ViolationSet::ViolationSet(Scorer& scorer, const EditableTree& tree, std::size_t first,
                           bool with_lexicon) {
  TreeBuilder builder;
  builder.start(tree.labels().shared_table(), tree.from_dependencies());
  tree.fill_numbered(builder);
  if (scorer.score(builder.tree()).is_strong_model()) {
    return;
  }
  scorer.for_each_count([&](const ConstraintCounts& one) {
    if (one.constraint >= first && one.counts.violated > 0) {
      by_constraint[one.constraint] += one.counts.violated;
    }
  });
  if (by_constraint.empty() && (!with_lexicon || scorer.verdict().admissible)) {
    return;
  }
  const Findings findings = scorer.findings(default_instance_limit, Reasons::not_wanted);
  for (const Finding& finding : findings.listed) {
    const auto number_of = [&](std::uint32_t rank) {
      return rank == 0 ? no_node : findings.judged.tree.offset(finding.at(rank));
    };
    const Constraint& constraint = *finding.constraint;
    if (&constraint == &scorer.grammar().lexicon() ? with_lexicon : constraint.index >= first) {
      listed.insert({findings.judged.tree.offset(finding.node), constraint.index,
                     number_of(finding.daughters.i), number_of(finding.daughters.j)});
    }
  }
}

std::optional<NodeId> ViolationSet::find_added(const ViolationSet& before) const {
  for (const Violation& violation : listed) {
    if (!before.listed.contains(violation)) {
      return violation.node;
    }
  }
  for (const auto& [constraint, count] : by_constraint) {
    const auto old = before.by_constraint.find(constraint);
    if (old == before.by_constraint.end() || count > old->second) {
      return no_node;
    }
  }
  return std::nullopt;
}

}  // namespace pg
