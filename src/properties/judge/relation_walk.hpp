#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "properties/judge/kept_nodes.hpp"

namespace pg {

/// One bit for each of up to 64 tests of context.
using TestBits = std::uint64_t;

/// Some tests of context, none of which is inside another.
struct TestGroup {
  std::span<const CompiledContext> contexts;
  std::array<TestBits, relation_names.size()> by_relation = {};
};

/// Follows relations from all the nodes of a tree at once. Each relation takes one pass over the
/// tree, for all the tests of a group together.
class RelationWalk {
 public:
  RelationWalk(const KeptNodes& nodes, const Labels& labels) : nodes_(nodes), labels_(labels) {}

  void start_tree() { words_.clear(); }

  /// `targets` has for each node the tests whose pattern it matches. This adds to `holding` those
  /// of `wanted` that hold of each node. `seen` are the labels, for their indices.
  void follow(const TestGroup& group, TestBits wanted, std::span<const TestBits> targets,
              std::span<const LabelId> seen, std::span<TestBits> holding);

 private:
  /// The tests that some nodes are targets of.
  struct Tally {
    TestBits once = 0;
    TestBits twice = 0;

    void add(TestBits bits) {
      twice |= once & bits;
      once |= bits;
    }

    /// Leaving out one of the nodes.
    TestBits without(TestBits own) const { return twice | (once & ~own); }
  };

  /// The ranks of the first and the last leaf at or below a node, and how many there are.
  struct Span {
    std::uint32_t first = UINT32_MAX;
    std::uint32_t last = 0;
    std::uint32_t count = 0;
  };

  void look_up(TestBits mother, TestBits ancestor);
  void look_down(TestBits daughter, TestBits descendant);
  void look_at_sisters(TestBits tests);
  void look_at_neighbours(TestBits previous, TestBits next);
  void look_at_words(TestBits before, TestBits after, TestBits discontinuous);
  void compare_indices(TestBits coindexed, TestBits gapping, std::span<const LabelId> seen);
  void find_crossings(TestBits tests);
  void follow_edges(const TestGroup& group, TestBits up, TestBits down, TestBits enhanced);
  void rank_words();

  const KeptNodes& nodes_;
  const Labels& labels_;
  std::span<const TestBits> targets_;
  std::span<TestBits> holding_;

  std::vector<Tally> tallies_;
  std::vector<NodeId> words_;  ///< the leaves in the sentence's order; empty until they are needed
  std::vector<Span> spans_;
};

}  // namespace pg
