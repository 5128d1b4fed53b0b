#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "grammar/finding.hpp"
#include "grammar/judge.hpp"
#include "grammar/verdict.hpp"
#include "properties/judge/labels.hpp"

namespace pg {

/// A value that a node gives to a variable.
struct Binding {
  std::uint32_t variable = 0;
  ValueId value = 0;
  const BitSet* atoms = nullptr;
};

/// A property at a node that matches its construction, with the daughters that match its patterns.
/// Its counts and its pertinent instances follow from this alone.
struct Matches {
  const CompiledProperty* property = nullptr;
  std::uint32_t arity = 0;
  bool mother_is_b = false;                ///< only for a restriction
  std::vector<std::uint32_t> first = {};   ///< the daughters that are B, from 1, ascending
  std::vector<std::uint32_t> second = {};  ///< the daughters that are C

  /// Only for an agreement: the bindings of the mother, of each of `first` and of each of `second`,
  /// and where each of those starts. The last start is the end.
  std::vector<Binding> bindings = {};
  std::vector<std::uint32_t> starts = {};

  /// Keeps the memory.
  void start(const CompiledProperty& of, std::uint32_t daughters) {
    property = &of;
    arity = daughters;
    first.clear();
    second.clear();
    bindings.clear();
    starts.resize(1);
  }
  void end_bindings_of_node() { starts.push_back(static_cast<std::uint32_t>(bindings.size())); }

  std::span<const Binding> of_mother() const { return bindings_at(0); }
  std::span<const Binding> of_first(std::size_t index) const { return bindings_at(1 + index); }
  std::span<const Binding> of_second(std::size_t index) const {
    return bindings_at(1 + first.size() + index);
  }
  std::span<const Binding> bindings_at(std::size_t place) const {
    return {bindings.data() + starts[place], bindings.data() + starts[place + 1]};
  }
};

/// The number of instances, pertinent or not, at a node with `arity` daughters.
std::uint64_t count_instances(Scope scope, std::uint64_t arity);

/// In closed form: no pair of daughters is visited.
Counts count_matches(const Matches& matches);

/// Those counts, with what else is kept of them. Nothing where the node is no evidence about the
/// property at all.
std::optional<ConstraintCounts> judge_matches(std::uint32_t property, const Matches& matches);

/// Raises `use` to what those counts show.
inline void note_use(const ConstraintCounts& at_node, ConstraintUse& use) {
  if (at_node.counts.pertinent > 0) {
    use = std::max(use, at_node.untested < at_node.counts.pertinent ? ConstraintUse::tested
                                                                    : ConstraintUse::never_tested);
  }
}

enum class Wanted { pertinent, violated };

/// Visits the wanted instances in the order of Fig. 2, until `visit` returns false. The time is
/// that of the daughters and of the instances visited, not that of all pairs.
void list_matches(const Matches& matches, Wanted wanted,
                  const std::function<bool(Daughters, Status)>& visit);

}  // namespace pg
