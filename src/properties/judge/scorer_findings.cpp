// What a scorer can tell of the tree last scored, once it is asked: the violated instances.

#include <algorithm>

#include "properties/judge/scorer.hpp"
#include "rules/judge/rule_judge.hpp"

namespace pg {

Findings Scorer::findings_by_rules(std::uint64_t limit) {
  Findings findings;
  findings.judged.tree = *tree_;
  for (NodeId node = 0; node < tree_->size() && limit > 0; ++node) {
    if (rule_counts_[node].counts.violated > 0) {
      findings.violations.push_back({rule_counts_[node].property, node, {}});
      findings.rule_faults.push_back(rule_judge_->fault_at(node));
    }
  }
  findings.left_out = verdict_.counts.violated - findings.violations.size();
  return findings;
}

Findings Scorer::findings(std::uint64_t limit) {
  if (rule_judge_) {
    return findings_by_rules(limit);
  }
  Findings findings;
  findings.judged.tree = judged_tree();
  auto inadmissible = inadmissible_.begin();
  NodeId judged_node = 0;
  for (NodeId node = 0; node < tree_->size(); ++node) {
    const LocalTreeCache::Index index = judgement_of_[node];
    if (index == removed) {
      continue;
    }
    if (cache_[index].counts.violated > 0) {
      list_violations(judged_node, index, limit, findings);
    }
    if (inadmissible != inadmissible_.end() && *inadmissible == node) {
      findings.judged.inadmissible.push_back(
          {judged_node, mapped_label(compiled_.grammar(), *tree_, node)});
      ++inadmissible;
    }
    ++judged_node;
  }
  return findings;
}

Tree Scorer::judged_tree() {
  const auto label_of = [this](NodeId node) {
    return cache_[judgement_of_[node]].label;
  };
  if (std::ranges::count(judgement_of_, removed) == 0) {
    return tree_->relabelled(cache_.labels(), label_of);
  }
  builder_.start(cache_.labels(), tree_->from_dependencies());
  builder_.copy(*tree_, [&](NodeId node) {
    return judgement_of_[node] == removed ? std::nullopt : std::optional(label_of(node));
  });
  return builder_.tree();
}

void Scorer::list_violations(NodeId node, LocalTreeCache::Index index, std::uint64_t limit,
                             Findings& findings) {
  const Tree& judged = findings.judged.tree;
  LabelId* top = stack_.data();
  *top++ = judged.label_id(node);
  for (NodeId daughter = node + 1; daughter < judged.end(node); daughter = judged.end(daughter)) {
    *top++ = judged.label_id(daughter);
  }
  const std::span<const LabelId> local_tree(stack_.data(), top);
  for (const PropertyCounts& detail : cache_.details(index)) {
    std::uint64_t wanted = std::min(limit, detail.counts.violated);
    findings.left_out += detail.counts.violated - wanted;
    if (wanted == 0) {
      continue;
    }
    list_matches(cache_.matches(detail.property, local_tree), Wanted::violated,
                 [&](Daughters daughters, Status) {
                   findings.violations.push_back({detail.property, node, daughters});
                   return --wanted > 0;
                 });
  }
}

}  // namespace pg
