#include "properties/repair_encoding/equations.hpp"

#include <map>

namespace pg::sat {
namespace {

/// The nodes whose value for a feature is that of a variable.
struct Occurrence {
  std::size_t role = 0;  ///< 0 for the mother, 1 for B, 2 for C
  std::string_view feature;
  NodeSet nodes;
};

using Occurrences = std::map<std::string_view, std::vector<Occurrence>>;

/// The first alternative that matches supplies the variables.
void find_occurrences(const Pattern& pattern, std::size_t role, const JudgedNodes& nodes,
                      Occurrences& found) {
  NodeSet unmatched = nodes.all();
  for (const AvmExpression& alternative : pattern.alternatives) {
    const NodeSet matching = unmatched & nodes.matching(alternative);
    for (const auto& [feature, variable] : alternative.coreferences) {
      found[variable].push_back({role, feature, matching & nodes.with_value(feature)});
    }
    unmatched = unmatched - matching;
  }
}

}  // namespace

Equations::Equations(const Property& property, const SymbolicTree& symbolic_tree,
                     const JudgedNodes& nodes) {
  Occurrences found;
  std::size_t next_role = 0;
  for (const Pattern* pattern : symbolic_tree.original().labels().grammar().patterns_in(property)) {
    find_occurrences(*pattern, next_role++, nodes, found);
  }

  for (const auto& [variable, occurrences] : found) {
    Value atoms;
    for (const Occurrence& occurrence : occurrences) {
      atoms.add(nodes.atoms_of(occurrence.feature));
    }
    // Where no occurrence has a value, any of these atoms will do. With none, there are no values.
    std::vector<Allowing> by_atom;
    for (const std::string& atom : atoms.atoms()) {
      std::vector<NodeSet> refusing(3, symbolic_tree.none());
      for (const auto& [role, feature, having] : occurrences) {
        refusing[role] = refusing[role] | (having - nodes.with_atom(feature, atom));
      }
      by_atom.push_back({~(symbolic_tree.daughters(refusing[0]) | refusing[1]), ~refusing[2]});
    }
    if (!by_atom.empty()) {
      by_variable_.push_back(std::move(by_atom));
    }
  }
}

Formula Equations::hold(NodeId first, NodeId second) const {
  return for_all(by_variable_, [&](const std::vector<Allowing>& by_atom) {
    return exists(by_atom,
                  [&](const Allowing& one) { return one.first[first] && one.second[second]; });
  });
}

}  // namespace pg::sat
