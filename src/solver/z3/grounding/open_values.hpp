#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "tree/tree.hpp"

namespace pg::sat {

/// A node of the source tree after `map`, `ignore` and the lexicon, and before `project`.
struct UnprojectedNode {
  std::optional<Avm> label;  ///< none for a node that is removed
  bool is_admissible = true;
  std::vector<NodeId> daughters;  ///< those that are kept
};

std::vector<UnprojectedNode> unprojected_nodes(const Grammar& grammar, const Tree& source);

/// A closed feature of a node, with the several atoms that it could take.
struct OpenValue {
  NodeId node = 0;
  std::string feature;
  Value atoms;
};

/// Those that an agreement may read, at the node itself or where `project` passes them up. They
/// come by node, then by feature.
std::vector<OpenValue> open_values(const Grammar& grammar,
                                   const std::vector<UnprojectedNode>& nodes);

}  // namespace pg::sat
