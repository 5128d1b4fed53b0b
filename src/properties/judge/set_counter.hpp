#pragma once

#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "properties/judge/matches.hpp"
#include "properties/judge/set_matcher.hpp"

namespace pg {

/// The counts of a property at a node of the judged tree.
struct NodeCounts {
  NodeId node = 0;
  ConstraintCounts counts;
};

/// Counts the instances of each property for a whole tree at once, from the sets of nodes that
/// match its patterns.
template <class Set>
class SetCounter {
 public:
  SetCounter(LabelledNodes& labelled, RelationWalk& walk)
      : labelled_(labelled),
        matcher_(labelled, walk),
        is_listed_((program_.constructions().size() + 63) / 64) {}

  SetMatcher<Set>& matcher() { return matcher_; }

  /// Adds to the counts and the weights. The matcher must have been started on the tree.
  void add_up(Verdict& verdict, std::span<ConstraintUse> uses) {
    find_constructions();
    for (const auto& [construction, mothers] : matched_) {
      daughters_.reset();
      for (const SetProgram::Property& property : program_.properties(construction->properties)) {
        const ConstraintCounts total = count(property, mothers);
        verdict.counts += total.counts;
        verdict.weights += Weights(total.counts, property.weight);
        note_use(total, uses[property.index]);
      }
    }
  }

  // What follows is for after `add_up`.

  /// Whether some node matches a construction by an alternative that names a category.
  bool matches_category() {
    for (const auto& [construction, mothers] : matched_) {
      Set rest = mothers;
      for (const SetProgram::Alternative& one : program_.alternatives(construction->pattern)) {
        const Set found = matcher_.matching(one, rest);
        if (one.names_category && !found.empty()) {
          return true;
        }
        rest -= found;
      }
    }
    return false;
  }

  /// Appends the counts at each node, property by property. It may leave out those with no
  /// violation.
  void list_counts(bool wants_all, std::vector<NodeCounts>& out) {
    for (const auto& [construction, mothers] : matched_) {
      daughters_.reset();
      for (const SetProgram::Property& property : program_.properties(construction->properties)) {
        if (!wants_all && count(property, mothers).counts.violated == 0) {
          continue;
        }
        const Operands operands = operands_of(property, mothers);
        Set nodes = mothers;
        if (Set either = operands.first; property.compiled.kind->guard != Guard::always) {
          nodes = matcher_.mothers_of(either |= operands.second);
        }
        nodes.for_each([&](NodeId node) {
          if (const auto counts = judge_matches(property.index, fill(property, node, operands))) {
            out.push_back({node, *counts});
          }
        });
      }
    }
  }

  /// At a node that matches the property's construction. Valid until the next call.
  const Matches& matches_at(NodeId node, const SetProgram::Property& property) {
    Set mother;
    mother.add(node);
    daughters_.reset();
    return fill(property, node, operands_of(property, mother));
  }

 private:
  /// The nodes that are B and that are C: daughters of the mothers, or for a restriction, mothers.
  struct Operands {
    Set first;
    Set second;
  };

  void find_constructions() {
    const auto list = [this](const std::vector<std::uint32_t>& constructions) {
      for (const std::uint32_t index : constructions) {
        is_listed_[index / 64] |= std::uint64_t{1} << index % 64;
      }
    };
    list(program_.unlisted_constructions());
    for (const Literal literal : matcher_.literals_in_tree()) {
      list(program_.constructions_under(literal));
    }
    matched_.clear();
    for (std::size_t place = 0; place < is_listed_.size(); ++place) {
      for (std::uint64_t bits = std::exchange(is_listed_[place], 0); bits != 0; bits &= bits - 1) {
        const auto& construction = program_.constructions()[place * 64 + std::countr_zero(bits)];
        if (Set mothers = matcher_.matching(construction.pattern, matcher_.all());
            !mothers.empty()) {
          matched_.emplace_back(&construction, std::move(mothers));
        }
      }
    }
  }

  const Set& daughters_of(const Set& mothers) {
    return daughters_ ? *daughters_ : daughters_.emplace(matcher_.daughters_of(mothers));
  }

  Operands operands_of(const SetProgram::Property& property, const Set& mothers) {
    if (property.compiled.kind->test == Test::itself) {
      return {matcher_.matching(property.first, mothers), {}};
    }
    const Set& daughters = daughters_of(mothers);
    const Set first = matcher_.matching(property.first, daughters);
    return {first, property.second.begin == property.first.begin &&
                           property.second.end == property.first.end
                       ? first
                       : matcher_.matching(property.second, daughters)};
  }

  static ConstraintCounts all_but(const Set& pertinent, const Set& satisfied) {
    const std::uint64_t size = pertinent.size();
    return {.counts = {size, size - satisfied.size()}};
  }

  ConstraintCounts count(const SetProgram::Property& property, const Set& mothers) {
    const KindInfo& kind = *property.compiled.kind;
    const Operands operands = operands_of(property, mothers);
    const auto& [first, second] = operands;
    // The commonest kinds need no visit to any node.
    if (kind.test == Test::itself) {
      return all_but(mothers, first);
    }
    if (kind.guard == Guard::always && kind.test == Test::matches) {
      return all_but(daughters_of(mothers), second);
    }
    if (kind.scope == Scope::node && kind.range.least == 1 && !kind.range.most) {
      return all_but(mothers, matcher_.mothers_of(second));
    }
    ConstraintCounts total;
    if (!guard_holds(kind.guard, !first.empty(), !second.empty())) {
      return total;
    }
    with_pertinent_instances(kind, mothers, operands).for_each([&](NodeId node) {
      if (const auto counts = judge_matches(property.index, fill(property, node, operands))) {
        total.counts += counts->counts;
        total.untested += counts->untested;
      }
    });
    return total;
  }

  /// Those of the mothers, and perhaps some more.
  Set with_pertinent_instances(const KindInfo& kind, const Set& mothers, Operands operands) const {
    auto& [first, second] = operands;
    switch (kind.guard) {
      case Guard::first:
        return matcher_.mothers_of(first);
      case Guard::either:
        return matcher_.mothers_of(first |= second);
      case Guard::both:
        return kind.limits_to_one() ? matcher_.mothers_of_several(first)
                                    : matcher_.mothers_of(first) &= matcher_.mothers_of(second);
      case Guard::always:
        break;
    }
    return mothers;
  }

  const Matches& fill(const SetProgram::Property& property, NodeId node, const Operands& operands) {
    const KindInfo& kind = *property.compiled.kind;
    matches_.start(property.compiled, 0);
    matches_.mother_is_b = operands.first.has(node);
    for (NodeId one = node + 1; one < nodes_[node].end; one = nodes_[one].end) {
      ++matches_.arity;
      if (kind.test != Test::itself && operands.first.has(one)) {
        matches_.first.push_back(matches_.arity);
      }
      if (operands.second.has(one)) {
        matches_.second.push_back(matches_.arity);
      }
    }
    if (kind.has_variables()) {
      bind(node, program_.constructions()[property.construction].pattern, property.compiled.mother);
      bind_daughters(node, operands.first, property.first, property.compiled.first);
      bind_daughters(node, operands.second, property.second, property.compiled.second);
    }
    return matches_;
  }

  void bind_daughters(NodeId mother, const Set& matched, SetProgram::Range pattern,
                      const Operand& operand) {
    for (NodeId one = mother + 1; one < nodes_[mother].end; one = nodes_[one].end) {
      if (matched.has(one)) {
        bind(one, pattern, operand);
      }
    }
  }

  /// The variables are those of the first alternative that the node matches.
  void bind(NodeId node, SetProgram::Range pattern, const Operand& operand) {
    const std::span<const SetProgram::Alternative> alternatives = program_.alternatives(pattern);
    Set one;
    one.add(node);
    std::size_t match = 0;
    while (match + 1 < alternatives.size() && matcher_.matching(alternatives[match], one).empty()) {
      ++match;
    }
    const Labels& labels = labelled_.labels();
    for (const auto& [feature, variable] : operand.variables[match]) {
      if (const ValueId value = labels.value_of(labelled_.label(node), feature); value != feature) {
        matches_.bindings.push_back({variable, value, &labels.atoms(value)});
      }
    }
    matches_.end_bindings_of_node();
  }

  LabelledNodes& labelled_;
  const SetProgram& program_ = labelled_.program();
  const KeptNodes& nodes_ = labelled_.nodes();
  SetMatcher<Set> matcher_;
  std::vector<std::uint64_t> is_listed_;  ///< a bit for each construction
  std::vector<std::pair<const SetProgram::Construction*, Set>> matched_;
  std::optional<Set> daughters_;  ///< of the mothers that are being judged, once they are needed
  Matches matches_;
};

}  // namespace pg
