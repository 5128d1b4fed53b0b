#include "properties/judge/relation_walk.hpp"

#include <algorithm>
#include <unordered_map>

namespace pg {

std::span<const NodeId> RelationWalk::follow(const ContextTest& test,
                                             std::span<const NodeId> targets) {
  holding_.clear();
  is_target_.assign(nodes_.size(), 0);
  for (const NodeId target : targets) {
    is_target_[target] = 1;
  }
  if (compares_indices(test.relation)) {
    compare_indices(test.relation);
  } else if (test.relation == Relation::enhanced || follows_secondary_edge(test.relation)) {
    follow_edges(test);
  } else if (test.relation != Relation::crosses) {
    look_at_words(test.relation);
  } else if (nodes_.source().from_dependencies()) {
    sort_arcs();
    std::ranges::for_each(arcs_, [this](const Arcs& arcs) { find_crossings(arcs); });
  }
  return holding_;
}

void RelationWalk::rank_words() {
  if (!words_.empty()) {
    return;
  }
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    if (nodes_.is_leaf(node)) {
      words_.push_back(node);
    }
  }
  if (!nodes_.are_leaves_in_order()) {
    std::ranges::stable_sort(words_, {}, [this](NodeId leaf) { return nodes_.position(leaf); });
  }
  spans_.assign(nodes_.size(), {});
  for (std::uint32_t rank = 0; rank < words_.size(); ++rank) {
    spans_[words_[rank]] = {rank, rank, 1};
  }
  for (NodeId node = nodes_.size(); node-- > 1;) {
    const Span& own = spans_[node];
    Span& above = spans_[nodes_[node].mother];
    above = {std::min(above.first, own.first), std::max(above.last, own.last),
             above.count + own.count};
  }
}

void RelationWalk::look_at_words(Relation relation) {
  rank_words();
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    const auto [first, last, count] = spans_[node];
    // Before the first word, the rank wraps round.
    const std::uint32_t rank = relation == Relation::word_before ? first - 1 : last + 1;
    if (relation == Relation::discontinuous
            ? last - first >= count
            : rank < words_.size() && is_target_[words_[rank]] != 0) {
      holding_.push_back(node);
    }
  }
}

void RelationWalk::compare_indices(Relation relation) {
  const Labels& labels = labelled_.labels();
  const PatternTable& patterns = labels.compiled().patterns();
  const std::array features{patterns.find(builtin::index, Stage::judged).value(),
                            patterns.find(builtin::gap, Stage::judged).value()};
  const auto atoms_of = [&](NodeId node, std::size_t side) -> const BitSet& {
    return labels.atoms(labels.value_of(labelled_.label(node), features.at(side)));
  };
  // By atom, how many targets have it as their index, and as their gap.
  std::unordered_map<std::uint32_t, std::array<std::uint32_t, 2>> holders;
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    for (std::size_t side = 0; is_target_[node] != 0 && side < 2; ++side) {
      atoms_of(node, side).for_each([&](std::uint32_t atom) { ++holders[atom].at(side); });
    }
  }
  const auto link = [&](std::size_t own, std::size_t other) {
    for (NodeId node = 0; !holders.empty() && node < nodes_.size(); ++node) {
      atoms_of(node, own).for_each([&](std::uint32_t atom) {
        const bool counts_itself = is_target_[node] != 0 && atoms_of(node, other).has(atom);
        if (holders[atom].at(other) > (counts_itself ? 1 : 0)) {
          holding_.push_back(node);
        }
      });
    }
  };
  if (relation == Relation::coindexed) {
    link(0, 0);
    return;
  }
  link(0, 1);
  link(1, 0);
  link(1, 1);
}

void RelationWalk::sort_arcs() {
  auto& [plain, mirrored] = arcs_;
  if (!plain.by_left.empty()) {
    return;
  }
  rank_words();
  std::vector<std::int64_t> heads(nodes_.size(), -1);
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    if (nodes_.is_leaf(node)) {
      heads[nodes_[node].mother] = spans_[node].first;
    }
  }
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    if (heads[node] >= 0) {
      const std::int64_t head = node == 0 ? -1 : heads[nodes_[node].mother];
      plain.by_left.push_back({std::min(head, heads[node]), std::max(head, heads[node]), node});
    }
  }
  plain.by_right = plain.by_left;
  std::ranges::sort(plain.by_left, {}, &RankedArc::left);
  std::ranges::sort(plain.by_right, {}, &RankedArc::right);
  const auto mirror = [](const std::vector<RankedArc>& arcs, std::vector<RankedArc>& image) {
    image.resize(arcs.size());
    std::ranges::transform(arcs, image.rbegin(), [](const RankedArc& arc) {
      return RankedArc{-arc.right, -arc.left, arc.node};
    });
  };
  mirror(plain.by_right, mirrored.by_left);
  mirror(plain.by_left, mirrored.by_right);
}

/// Finds each arc that a target leaves by its right end: one that starts inside it and ends beyond
/// it. Of the targets that are open at that end, the last to open decides.
void RelationWalk::find_crossings(const Arcs& arcs) {
  open_.clear();
  auto next = arcs.by_left.begin();
  for (const RankedArc& arc : arcs.by_right) {
    for (; next != arcs.by_left.end() && next->left < arc.right; ++next) {
      if (is_target_[next->node] != 0) {
        open_.push_back(*next);
      }
    }
    while (!open_.empty() && open_.back().right <= arc.right) {
      open_.pop_back();
    }
    if (!open_.empty() && open_.back().left > arc.left) {
      holding_.push_back(arc.node);
    }
  }
}

void RelationWalk::follow_edges(const ContextTest& test) {
  const bool is_enhanced = test.relation == Relation::enhanced;
  for (const SecondaryEdge& edge : nodes_.source().secondary_edges()) {
    if (edge.repeats_arc != is_enhanced || !test.allows_edge(edge.label)) {
      continue;
    }
    const NodeId daughter = nodes_.number_of(edge.daughter);
    const NodeId mother = edge.mother == no_node ? no_node : nodes_.number_of(edge.mother);
    if (daughter != no_node && is_enhanced) {
      holding_.push_back(daughter);
      for (NodeId below = daughter + 1; below < nodes_[daughter].end; below = nodes_[below].end) {
        holding_.insert(holding_.end(), nodes_.is_leaf(below) ? 1 : 0, below);
      }
    } else if (daughter != no_node && mother != no_node) {
      const auto [from, to] = test.relation == Relation::secondary_mother
                                  ? std::pair(daughter, mother)
                                  : std::pair(mother, daughter);
      if (is_target_[to] != 0) {
        holding_.push_back(from);
      }
    }
  }
}

}  // namespace pg
