#pragma once

#include <string>
#include <vector>

#include "model/tree.hpp"
#include "properties/encoding/label.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg::sat {

/// A node of the source tree after `map`, `ignore` and the lexicon, and before `project`.
struct UnprojectedNode {
  /// A leaf's fitting readings, and else the one mapped label. None for a node that is removed.
  std::vector<Avm> labels;
  std::vector<NodeId> daughters;  ///< those that are kept
};

/// Throws OutOfBudget.
std::vector<UnprojectedNode> unprojected_nodes(const PropertyGrammar& grammar, const Tree& source,
                                               const Deadline& deadline);

/// Any one of the node's labels.
SymbolicLabel any_label_of(Circuit& circuit, const UnprojectedNode& node);

/// A closed feature of a node, with the several atoms that it could take.
struct OpenValue {
  NodeId node = 0;
  std::string feature;
  Value atoms;
};

/// Those that an agreement may read, at the node itself or where `project` passes them up. They
/// come by node, then by feature. Throws OutOfBudget.
std::vector<OpenValue> open_values(const PropertyGrammar& grammar,
                                   const std::vector<UnprojectedNode>& nodes,
                                   const Deadline& deadline);

}  // namespace pg::sat
