#pragma once

#include "properties/repair_encoding/judged_nodes.hpp"

namespace pg::sat {

/// The coreference equations of one `agreement`, for any two sisters.
class Equations {
 public:
  Equations() = default;
  Equations(const Property& property, const SymbolicTree& symbolic_tree, const JudgedNodes& nodes);

  /// Whether they hold with one node as B and another as C.
  Formula hold(NodeId first, NodeId second) const;

 private:
  /// The nodes that let a variable be some atom: as B, together with their mother, and as C.
  struct Allowing {
    NodeSet first;
    NodeSet second;
  };

  std::vector<std::vector<Allowing>> by_variable_;
};

}  // namespace pg::sat
