#pragma once

#include <string>
#include <vector>

#include "model/tree.hpp"
#include "properties/encoding/label.hpp"
#include "properties/ground/fixed_context.hpp"
#include "properties/judge/preparation.hpp"

namespace pg::sat {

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
                                   const FixedContext& context, const Deadline& deadline);

}  // namespace pg::sat
