#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "properties/judge/instances.hpp"

namespace pg {

/// A property at a node that matches its construction, with the daughters that match its patterns.
/// Its counts and its pertinent instances follow from this alone.
struct Matches {
  const Property* property = nullptr;
  const Pattern* construction = nullptr;
  const Avm* mother = nullptr;
  std::span<const Avm* const> daughters;
  std::vector<std::uint32_t> first;   ///< the daughters that are B, from 1, ascending
  std::vector<std::uint32_t> second;  ///< the daughters that are C

  /// The daughters that match `Property::last`.
  std::span<const std::uint32_t> last() const {
    return info(property->kind).symbol.empty() ? first : second;
  }
};

/// The labels of a local tree's daughters.
std::vector<const Avm*> daughter_labels(const LocalTree& local);

/// Found by testing each daughter.
Matches find_matches(const PropertyGrammar& grammar, const Property& property, const Avm& mother,
                     std::span<const Avm* const> daughters);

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
