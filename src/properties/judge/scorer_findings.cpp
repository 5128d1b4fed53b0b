// What a scorer can tell of the tree last scored, once it is asked: the instances themselves.

#include <algorithm>

#include "properties/judge/instances.hpp"
#include "properties/judge/reasons.hpp"
#include "properties/judge/scorer.hpp"

namespace pg {

std::vector<std::uint32_t> Scorer::matching_daughters(NodeId node, const Constraint& constraint) {
  const Matches& matches = matches_at(node, constraint.index);
  std::vector<std::uint32_t> ranks = matches.first;
  ranks.insert(ranks.end(), matches.second.begin(), matches.second.end());
  return ranks;
}

JudgedTree Scorer::judged_in_full() const {
  return prepare(compiled_.grammar(), *tree_, readings());
}

JudgedTree Scorer::judged_tree() {
  JudgedTree judged;
  judged.source_nodes.reserve(tree_->size());
  auto inadmissible = inadmissible_.begin();
  for (NodeId node = 0; node < tree_->size(); ++node) {
    if (inadmissible != inadmissible_.end() && *inadmissible == node) {
      judged.inadmissible.push_back({static_cast<NodeId>(judged.source_nodes.size()),
                                     mapped_label(compiled_.grammar(), *tree_, node)});
      ++inadmissible;
    }
    if (judgement_of_[node] != removed) {
      judged.source_nodes.push_back(node);
    }
  }
  const auto label_of = [this](NodeId node) {
    return cache_[judgement_of_[node]].label;
  };
  if (judged.source_nodes.size() == tree_->size()) {
    judged.tree = tree_->relabelled(cache_.labels().table(), label_of);
    return judged;
  }
  builder_.start(cache_.labels().table(), tree_->from_dependencies());
  builder_.copy(*tree_, [&](NodeId node) {
    return judgement_of_[node] == removed ? std::nullopt : std::optional(label_of(node));
  });
  judged.tree = builder_.tree();
  return judged;
}

std::uint64_t Scorer::list_instances(const JudgedTree& judged, Selection selection,
                                     std::uint64_t limit, Reasons reasons,
                                     const VisitInstance& visit) {
  const PropertyGrammar& grammar = compiled_.grammar();
  const bool only_violated = selection == Selection::violated;
  std::uint64_t left_out = 0;
  std::optional<LocalTree> local;
  const Constraint* constraint = nullptr;
  std::uint64_t unlisted = 0;
  const std::function<bool(Daughters, Status)> visit_one = [&](Daughters pair, Status status) {
    const Property& property = grammar.properties[constraint->index];
    visit({constraint, local->node(), pair, local->at(pair.i), local->at(pair.j), status,
           reasons == Reasons::wanted ? reason_for(grammar, property, *local, pair, status)
                                      : Reason()});
    return --unlisted > 0;
  };
  // Returns whether any of the property's `total` instances at the node are to be listed.
  const auto start = [&](NodeId node, std::uint32_t property, std::uint64_t total) {
    if (total > 0 && (!local || local->node() != node)) {
      local.emplace(judged.tree, node);
    }
    constraint = &compiled_.constraint(property);
    unlisted = std::min(limit, total);
    left_out += total - unlisted;
    return unlisted > 0;
  };

  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    const NodeId source = judged.source_nodes[node];
    if (selection == Selection::all) {
      const std::size_t arity = judged_daughters(source).size();
      for (std::uint32_t index = 0; index < grammar.properties.size(); ++index) {
        const Property& property = grammar.properties[index];
        if (start(node, index, count_instances(info(property.kind).scope, arity))) {
          for_each_instance(property, *local, [&](Daughters pair) {
            return visit_one(pair, status_of(grammar, property, *local, pair));
          });
        }
      }
    } else if (!only_violated || cache_[judgement_of_[source]].counts.violated > 0) {
      // The generator would have to visit every pair of a wide phrase to find the few wanted.
      for (const auto& [property, could_fail, counts] : counts_at(source)) {
        const bool is_selected =
            selection != Selection::dependencies || compiled_.constraint(property).is_dependency;
        if (is_selected &&
            start(node, property, only_violated ? counts.violated : counts.pertinent)) {
          list_matches(matches_at(source, property),
                       only_violated ? Wanted::violated : Wanted::pertinent, visit_one);
        }
      }
    }
  }
  return left_out;
}

Reason Scorer::why_inadmissible(const InadmissibleLeaf& leaf) const {
  return reason_for(compiled_.grammar(), leaf);
}

const Matches& Scorer::matches_at(NodeId node, std::uint32_t property) {
  const auto local_tree = local_tree_at(node, cache_[judgement_of_[node]].label);
  return cache_.matches(property, local_tree.front(), local_tree.subspan(1));
}

}  // namespace pg
