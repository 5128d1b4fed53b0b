#include "properties/judge/relation_walk.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

namespace pg {
namespace {

/// From a word to its head or the reverse, as ranks in the sentence.
struct RankedArc {
  std::int64_t left = 0;
  std::int64_t right = 0;
  NodeId node = 0;
};

/// Calls `visit(node)` for each arc that a target leaves by its right end: one that starts inside
/// it and ends beyond it. Of the targets that are open at that end, the last to open decides.
template <class IsTarget, class Visit>
void for_each_arc_crossed_at_right(std::span<const RankedArc> by_left,
                                   std::span<const RankedArc> by_right, IsTarget is_target,
                                   Visit visit) {
  std::vector<RankedArc> open;
  auto next = by_left.begin();
  for (const RankedArc& arc : by_right) {
    for (; next != by_left.end() && next->left < arc.right; ++next) {
      if (is_target(next->node)) {
        open.push_back(*next);
      }
    }
    while (!open.empty() && open.back().right <= arc.right) {
      open.pop_back();
    }
    if (!open.empty() && open.back().left > arc.left) {
      visit(arc.node);
    }
  }
}

}  // namespace

void RelationWalk::follow(const TestGroup& group, TestBits wanted,
                          std::span<const TestBits> targets, std::span<const LabelId> seen,
                          std::span<TestBits> holding) {
  using enum Relation;
  targets_ = targets;
  holding_ = holding;
  const auto of = [&](Relation relation) {
    return wanted & group.by_relation.at(static_cast<std::size_t>(relation));
  };
  if ((of(mother) | of(ancestor)) != 0) {
    look_up(of(mother), of(ancestor));
  }
  if ((of(daughter) | of(descendant)) != 0) {
    look_down(of(daughter), of(descendant));
  }
  if (of(sister) != 0) {
    look_at_sisters(of(sister));
  }
  if ((of(previous) | of(next)) != 0) {
    look_at_neighbours(of(previous), of(next));
  }
  if ((of(word_before) | of(word_after) | (nodes_.are_leaves_in_order() ? 0 : of(discontinuous))) !=
      0) {
    look_at_words(of(word_before), of(word_after), of(discontinuous));
  }
  if ((of(coindexed) | of(gapping)) != 0) {
    compare_indices(of(coindexed), of(gapping), seen);
  }
  if (of(crosses) != 0 && nodes_.source().from_dependencies() && !nodes_.are_leaves_in_order()) {
    find_crossings(of(crosses));
  }
  if ((of(secondary_mother) | of(secondary_daughter) | of(enhanced)) != 0) {
    follow_edges(group, of(secondary_mother), of(secondary_daughter), of(enhanced));
  }
}

void RelationWalk::look_up(TestBits mother, TestBits ancestor) {
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    const NodeId above = nodes_[node].mother;
    holding_[node] |= (targets_[above] & (mother | ancestor)) | (holding_[above] & ancestor);
  }
}

void RelationWalk::look_down(TestBits daughter, TestBits descendant) {
  for (NodeId node = nodes_.size(); node-- > 1;) {
    holding_[nodes_[node].mother] |=
        (targets_[node] & (daughter | descendant)) | (holding_[node] & descendant);
  }
}

void RelationWalk::look_at_sisters(TestBits tests) {
  tallies_.assign(nodes_.size(), {});
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    tallies_[nodes_[node].mother].add(targets_[node]);
  }
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    holding_[node] |= tallies_[nodes_[node].mother].without(targets_[node]) & tests;
  }
}

void RelationWalk::look_at_neighbours(TestBits previous, TestBits next) {
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    // Without a branch, which would often be guessed wrong.
    const bool has_next = nodes_[node].end < nodes_[nodes_[node].mother].end;
    const NodeId sister = has_next ? nodes_[node].end : node;
    const TestBits mask = has_next ? ~TestBits{0} : 0;
    holding_[node] |= targets_[sister] & next & mask;
    holding_[sister] |= targets_[node] & previous & mask;
  }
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

void RelationWalk::look_at_words(TestBits before, TestBits after, TestBits discontinuous) {
  rank_words();
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    const auto [first, last, count] = spans_[node];
    holding_[node] |= (first > 0 ? targets_[words_[first - 1]] & before : 0) |
                      (last + 1 < words_.size() ? targets_[words_[last + 1]] & after : 0) |
                      (last - first >= count ? discontinuous : 0);
  }
}

void RelationWalk::compare_indices(TestBits coindexed, TestBits gapping,
                                   std::span<const LabelId> seen) {
  struct Holders {
    Tally of_index;
    Tally of_gap;
  };
  const PatternTable& patterns = labels_.compiled().patterns();
  const FeatureId index = patterns.find(builtin::index, Stage::judged).value();
  const FeatureId gap = patterns.find(builtin::gap, Stage::judged).value();
  const auto atoms_of = [&](NodeId node, FeatureId feature) -> const BitSet& {
    return labels_.atoms(labels_.value_of(seen[node], feature));
  };
  std::unordered_map<std::uint32_t, Holders> by_atom;
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    atoms_of(node, index).for_each([&](std::uint32_t atom) {
      by_atom[atom].of_index.add(targets_[node]);
    });
    atoms_of(node, gap).for_each(
        [&](std::uint32_t atom) { by_atom[atom].of_gap.add(targets_[node]); });
  }
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    const auto others = [&](const Tally& tally, FeatureId feature, std::uint32_t atom) {
      return tally.without(atoms_of(node, feature).has(atom) ? targets_[node] : 0);
    };
    atoms_of(node, index).for_each([&](std::uint32_t atom) {
      const auto& [of_index, of_gap] = by_atom[atom];
      holding_[node] |=
          (others(of_index, index, atom) & coindexed) | (others(of_gap, gap, atom) & gapping);
    });
    atoms_of(node, gap).for_each([&](std::uint32_t atom) {
      const auto& [of_index, of_gap] = by_atom[atom];
      holding_[node] |= (others(of_index, index, atom) | others(of_gap, gap, atom)) & gapping;
    });
  }
}

void RelationWalk::find_crossings(TestBits tests) {
  rank_words();
  std::vector<std::int64_t> heads(nodes_.size(), -1);
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    if (nodes_.is_leaf(node)) {
      heads[nodes_[node].mother] = spans_[node].first;
    }
  }
  std::vector<RankedArc> by_left;
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    if (heads[node] >= 0) {
      const std::int64_t head = node == 0 ? -1 : heads[nodes_[node].mother];
      by_left.push_back({std::min(head, heads[node]), std::max(head, heads[node]), node});
    }
  }
  // The second time, the sentence is mirrored.
  for (int side = 0; side < 2; ++side) {
    std::vector<RankedArc> by_right = by_left;
    std::ranges::sort(by_left, {}, &RankedArc::left);
    std::ranges::sort(by_right, {}, &RankedArc::right);
    for (TestBits rest = tests; rest != 0; rest &= rest - 1) {
      const TestBits test = TestBits{1} << std::countr_zero(rest);
      for_each_arc_crossed_at_right(
          by_left, by_right, [&](NodeId node) { return (targets_[node] & test) != 0; },
          [&](NodeId node) { holding_[node] |= test; });
    }
    for (RankedArc& arc : by_left) {
      arc = {-arc.right, -arc.left, arc.node};
    }
  }
}

void RelationWalk::follow_edges(const TestGroup& group, TestBits up, TestBits down,
                                TestBits enhanced) {
  for (const SecondaryEdge& edge : nodes_.source().secondary_edges()) {
    const NodeId daughter = nodes_.number_of(edge.daughter);
    const NodeId mother = edge.mother == no_node ? no_node : nodes_.number_of(edge.mother);
    if (daughter != no_node && edge.repeats_arc) {
      holding_[daughter] |= enhanced;
    } else if (daughter != no_node && mother != no_node) {
      TestBits allowed = 0;
      for (TestBits rest = up | down; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        allowed |= group.contexts[bit].test->allows_edge(edge.label) ? TestBits{1} << bit : 0;
      }
      holding_[daughter] |= targets_[mother] & up & allowed;
      holding_[mother] |= targets_[daughter] & down & allowed;
    }
  }
  for (NodeId node = 1; node < nodes_.size(); ++node) {
    holding_[node] |= nodes_.is_leaf(node) ? holding_[nodes_[node].mother] & enhanced : 0;
  }
}

}  // namespace pg
