#pragma once

#include <vector>

#include "properties/repair_encoding/judged_nodes.hpp"
#include "properties/repair_encoding/symbolic_order.hpp"

namespace pg::sat {

/// The relations of model/related_nodes.hpp, in the edited tree.
class SymbolicRelations {
 public:
  /// `seen` has the labels that relations see, and `written` those of the file. They must outlive
  /// this.
  SymbolicRelations(Circuit& circuit, const SymbolicTree& symbolic_tree, const JudgedNodes& seen,
                    const std::vector<SymbolicLabel>& written)
      : circuit_(circuit), tree_(symbolic_tree), seen_(seen), written_(written) {}

  /// The nodes of which a test holds. `seen` must have the outcomes of the tests inside it.
  NodeSet holding(const ContextTest& test);

 private:
  NodeSet related_to(const ContextTest& test, const NodeSet& targets);
  NodeSet sharing_atom(std::string_view own, std::string_view theirs, const NodeSet& targets) const;
  NodeSet by_edge(const ContextTest& test, const NodeSet& targets) const;
  NodeSet enhanced() const;
  Formula repeats_arc(const SecondaryEdge& edge) const;

  Circuit& circuit_;
  const SymbolicTree& tree_;
  const JudgedNodes& seen_;
  const std::vector<SymbolicLabel>& written_;
  SymbolicOrder order_{circuit_, tree_, seen_.all()};
};

}  // namespace pg::sat
