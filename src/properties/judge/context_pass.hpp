#pragma once

// A relation is no part of a local tree, but its outcome can be part of a label. This works out
// which tests of context hold at each node, and gives the node a label that has them as features.
// Local trees are then matched, judged and cached as in any other grammar.
//
// The tests are taken in groups, the innermost first, since the pattern of a test may ask for the
// features that an earlier group has given.

#include <span>
#include <vector>

#include "properties/judge/relation_walk.hpp"

namespace pg {

/// Each thread needs its own.
class ContextPass {
 public:
  ContextPass(const KeptNodes& nodes, Labels& labels);

  /// For the tree that the nodes now have. All that follows is about that tree.
  void run();

  /// What a relation sees of a node: the label that its readings have in common, after `project`
  /// and with its context.
  LabelId seen(NodeId node) const { return seen_[node]; }

  /// One of the node's readings, or its label before `project`, with its context.
  LabelId in_context(NodeId node, LabelId label) {
    return label == bare_[node] ? seen_[node] : add_context(node, label);
  }

  /// `test` is an index into the grammar's `contexts`. The answer is no where that cannot matter,
  /// since no node of the tree could match a pattern that has the test.
  bool holds(std::size_t test, NodeId node) const;

  std::size_t bytes() const;

  /// Must follow whenever the Labels start afresh.
  void forget();

 private:
  /// What one label has to do with a group of tests.
  struct LabelBits {
    TestBits target = 0;    ///< it matches their patterns
    TestBits relevant = 0;  ///< their outcome may decide whether it matches some pattern
    TestBits last_outcome = 0;
    LabelId last_result{};  ///< the label with that outcome
    bool is_known = false;
  };

  struct Round {
    TestGroup group;
    std::vector<LabelBits> by_label = {};
    StringIndex results = {};            ///< labels, by the earlier label and the outcome
    std::vector<TestBits> holding = {};  ///< by node
  };

  void project();
  void run(Round& round);
  LabelId add_context(NodeId node, LabelId label);
  LabelBits& bits_of(Round& round, LabelId label);
  void learn_bits(Round& round, LabelId label);
  LabelId with_outcome(Round& round, LabelId label, TestBits holding);
  LabelId find_result(Round& round, LabelId label, TestBits outcome);

  const KeptNodes& nodes_;
  Labels& labels_;
  RelationWalk walk_{nodes_, labels_};
  std::vector<Round> rounds_;
  std::vector<LabelId> bare_;  ///< `seen_` before it had any context
  std::vector<LabelId> seen_;
  std::vector<LabelId> daughters_;
  std::vector<TestBits> targets_;
};

}  // namespace pg
