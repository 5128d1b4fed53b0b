#pragma once

// What follows from a grammar's properties at one node. It holds whatever labels the node and her
// daughters have, and so whatever `map`, the lexicon and `project` give them, and whatever their
// context is. Properties and constructions are named by their indices.

#include <set>
#include <vector>

#include "properties/grammar/property_grammar.hpp"
#include "support/deadline.hpp"

namespace pg {

/// No phrase that matches the construction satisfies these properties. With one fewer, some does.
/// What `constituency none` applies to may be a leaf instead.
struct Clash {
  std::size_t construction = 0;
  std::vector<std::size_t> properties;
};

/// Every node that satisfies `implied_by` satisfies the property. One fewer would not do.
struct Redundancy {
  std::size_t property = 0;
  std::vector<std::size_t> implied_by;  ///< none of them is itself listed as redundant
};

struct Implications {
  std::vector<Clash> clashes;
  std::vector<Redundancy> redundancies;  ///< they can all be deleted together
  bool is_complete = true;               ///< false if time ran out; what is listed still holds
};

/// For nodes of up to `max_daughters` daughters. The properties in `repeats` are known to be
/// needless: they are not listed, and nothing is said to follow from them. Throws Error without Z3.
Implications find_implications(const PropertyGrammar& written, const std::set<std::size_t>& repeats,
                               std::size_t max_daughters, const Deadline& deadline);

/// Whether it is proved that each node which satisfies the properties of one grammar satisfies
/// those of another, which must have the same `map` rules. Throws OutOfBudget.
bool implies_at_each_node(const PropertyGrammar& accepting, const PropertyGrammar& rejecting,
                          std::size_t max_daughters, const Deadline& deadline);

}  // namespace pg
