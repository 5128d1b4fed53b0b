#pragma once

#include <functional>

#include "properties/judge/instances.hpp"

namespace pg {

/// How many instances are listed for one node and property, unless the user asks for more.
constexpr std::uint64_t default_instance_limit = 1000;

enum class Selection {
  all,
  pertinent,
  violated,
  dependencies,  ///< the pertinent instances of `dependency`, which are drawn as edges
};

/// An instance of a property, with what became of it.
struct Instance {
  const Property& property;
  const LocalTree& local;
  Daughters daughters;
  Status status;
  std::string_view reason = {};  ///< of kind `rule`: the rule that licenses it, or why none does
};

/// Visits the selected instances of a judged tree by node, then by property, and at most `limit`
/// for each node and property. Returns how many that left out.
std::uint64_t list_instances(const PropertyGrammar& grammar, const Tree& judged,
                             Selection selection, std::uint64_t limit,
                             const std::function<void(const Instance&)>& visit);

}  // namespace pg
