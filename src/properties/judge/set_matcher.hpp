#pragma once

#include <type_traits>
#include <vector>

#include "properties/judge/relation_walk.hpp"

namespace pg {

/// Finds the nodes of a tree that match patterns. `Set` is a SmallSet with room for the tree, or a
/// BitSet. A relation is followed once for a tree, and only if some node's match depends on it.
template <class Set>
class SetMatcher {
 public:
  using Range = SetProgram::Range;

  SetMatcher(LabelledNodes& labelled, RelationWalk& walk)
      : labelled_(labelled),
        walk_(walk),
        with_literal_(program_.literals()),
        present_(program_.literals() + 1),
        outcomes_(program_.tests().size()) {}

  /// For the tree that the nodes now have.
  void start_tree() {
    ++tree_;
    all_ = {};
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      all_.add(node);
    }
    if constexpr (is_small) {
      daughters_.assign(nodes_.size(), {});
      for (NodeId node = 1; node < nodes_.size(); ++node) {
        daughters_[nodes_[node].mother].add(node);
      }
    }
    for (const Literal literal : literals_in_tree()) {
      with_literal_[literal] = {};
    }
    Literal* end = present_.data();
    Set* const sets = with_literal_.data();
    labelled_.for_each_list_of_literals(
        [&end, sets](NodeId node, std::span<const Literal> literals) {
          Set one;
          one.add(node);
          for (const Literal literal : literals) {
            // Without a branch, which would often be guessed wrong.
            *end = literal;
            end += sets[literal].empty() ? 1 : 0;
            sets[literal] |= one;
          }
        });
    present_count_ = static_cast<std::size_t>(end - present_.data());
  }

  const Set& all() const { return all_; }
  std::span<const Literal> literals_in_tree() const { return {present_.data(), present_count_}; }

  /// Those of `nodes` that match.
  Set matching(const SetProgram::Alternative& alternative, Set nodes) {
    for (const auto [literal, flip] : program_.steps(alternative.steps)) {
      nodes.keep(with_literal_[literal], static_cast<std::uint64_t>(std::int64_t{flip}));
    }
    for (const SetProgram::LateStep& step : program_.late_steps(alternative.late_steps)) {
      if (nodes.empty()) {
        break;
      }
      const std::uint64_t flip = step.is_negated ? UINT64_MAX : 0;
      if (step.comparison != nullptr) {
        nodes.keep(with_same_values(*step.comparison, nodes), flip);
      } else {
        nodes.keep(holding(step.test), flip);
      }
    }
    return nodes;
  }

  Set matching(Range pattern, Set nodes) {
    Set found;
    for (const SetProgram::Alternative& alternative : program_.alternatives(pattern)) {
      const Set more = matching(alternative, nodes);
      found |= more;
      nodes -= more;
    }
    return found;
  }

  /// The nodes of which a test of the program holds.
  const Set& holding(std::uint32_t test) {
    if (outcomes_[test].tree != tree_) {
      follow(test);
    }
    return outcomes_[test].nodes;
  }

  Set daughters_of(const Set& mothers) const {
    Set found;
    mothers.for_each([&](NodeId mother) {
      if constexpr (is_small) {
        found |= daughters_[mother];
      } else {
        for (NodeId one = mother + 1; one < nodes_[mother].end; one = nodes_[one].end) {
          found.add(one);
        }
      }
    });
    return found;
  }

  Set mothers_of(Set daughters) const {
    Set found;
    (daughters -= root()).for_each([&](NodeId daughter) { found.add(nodes_[daughter].mother); });
    return found;
  }

  /// The nodes with two or more of these daughters.
  Set mothers_of_several(Set daughters) const {
    Set once;
    Set twice;
    (daughters -= root()).for_each([&](NodeId daughter) {
      const NodeId mother = nodes_[daughter].mother;
      if (once.has(mother)) {
        twice.add(mother);
      }
      once.add(mother);
    });
    return twice;
  }

 private:
  static constexpr bool is_small = !std::is_same_v<Set, BitSet>;

  struct Outcome {
    Set nodes;
    std::uint64_t tree = 0;
  };

  static Set root() {
    Set one;
    one.add(0);
    return one;
  }

  Set with_same_values(const Condition& comparison, const Set& nodes) const {
    Set found;
    nodes.for_each([&](NodeId node) {
      const Value value = labelled_.value(node, comparison.feature);
      if (!value.empty() && value == labelled_.value(node, comparison.other_feature)) {
        found.add(node);
      }
    });
    return found;
  }

  // The recursion through `matching` is on the nesting of a pattern, which has a limit.
  [[gnu::noinline]] void follow(std::uint32_t index) {
    const SetProgram::Test& test = program_.tests()[index];
    const Set targets = walk_.can_hold(test.relation) ? matching(test.target, all_) : Set();
    outcomes_[index] = {targets.empty() ? Set() : related_to(test, targets), tree_};
  }

  Set related_to(const SetProgram::Test& test, const Set& targets) {
    switch (test.relation) {
      case Relation::mother:
        return daughters_of(targets);
      case Relation::daughter:
        return mothers_of(targets);
      case Relation::ancestor:
        return below(targets);
      case Relation::descendant:
        return above(targets);
      case Relation::sister: {
        Set found = daughters_of(mothers_of(targets));
        return (found -= targets) |= daughters_of(mothers_of_several(targets));
      }
      case Relation::previous:
      case Relation::next:
        return beside(targets, test.relation == Relation::next);
      default:
        break;
    }
    targets_.clear();
    targets.for_each([this](NodeId node) { targets_.push_back(node); });
    Set found;
    for (const NodeId node : walk_.follow(*test.test, targets_)) {
      found.add(node);
    }
    return found;
  }

  Set below(const Set& targets) const {
    Set found;
    NodeId next = 0;
    targets.for_each([&](NodeId target) {
      for (next = std::max(next, target + 1); next < nodes_[target].end; ++next) {
        found.add(next);
      }
    });
    return found;
  }

  Set above(const Set& targets) const {
    Set found;
    targets.for_each([&](NodeId node) {
      for (; node != 0 && !found.has(nodes_[node].mother); node = nodes_[node].mother) {
        found.add(nodes_[node].mother);
      }
    });
    return found;
  }

  /// The sisters just before the targets, or just after them.
  Set beside(const Set& targets, bool wants_before) const {
    Set found;
    Set lefts = wants_before ? daughters_of(mothers_of(targets)) : targets;
    (lefts -= root()).for_each([&](NodeId left) {
      const NodeId right = nodes_[left].end;
      if (right < nodes_[nodes_[left].mother].end && (!wants_before || targets.has(right))) {
        found.add(wants_before ? left : right);
      }
    });
    return found;
  }

  LabelledNodes& labelled_;
  RelationWalk& walk_;
  const SetProgram& program_ = labelled_.program();
  const KeptNodes& nodes_ = labelled_.nodes();

  std::uint64_t tree_ = 0;  ///< counts them
  Set all_;
  std::vector<Set> daughters_;  ///< by mother, where sets are small
  std::vector<Set> with_literal_;
  std::vector<Literal> present_;  ///< starts with the literals whose sets are not empty
  std::size_t present_count_ = 0;
  std::vector<Outcome> outcomes_;  ///< by test
  std::vector<NodeId> targets_;
};

}  // namespace pg
