#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grammar/finding.hpp"
#include "grammar/verdict.hpp"
#include "properties/judge/labels.hpp"

namespace pg {

/// A property at a node that matches its construction, with the daughters that match its patterns.
/// Its counts and its pertinent instances follow from this alone.
struct Matches {
  const Labels* labels = nullptr;
  const CompiledProperty* property = nullptr;
  LabelId mother{};
  std::span<const LabelId> daughters = {};
  std::vector<std::uint32_t> first = {};   ///< the daughters that are B, from 1, ascending
  std::vector<std::uint32_t> second = {};  ///< the daughters that are C
};

/// The number of instances, pertinent or not, at a node with `arity` daughters.
std::uint64_t count_instances(Scope scope, std::uint64_t arity);

/// In closed form: no pair of daughters is visited.
Counts count_matches(const Matches& matches);

/// Whether the property was put to the test here, as ranking counts it.
bool could_fail(const Matches& matches, const Counts& counts);

enum class Wanted { pertinent, violated };

/// Visits the wanted instances in the order of Fig. 2, until `visit` returns false. The time is
/// that of the daughters and of the instances visited, not that of all pairs.
void list_matches(const Matches& matches, Wanted wanted,
                  const std::function<bool(Daughters, Status)>& visit);

}  // namespace pg
