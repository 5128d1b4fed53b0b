#pragma once

#include <vector>

#include "model/related_nodes.hpp"
#include "properties/encoding/label.hpp"
#include "properties/judge/preparation.hpp"

namespace pg::sat {

/// The relations in a tree whose shape is known, and whose labels are open.
class FixedContext {
 public:
  FixedContext(const PropertyGrammar& grammar, const Tree& source);

  bool has_tests() const { return !tests_.empty(); }

  /// Gives each label the outcomes of the tests. Both lists go by source node, and are after
  /// `project`. `seen` has what the relations see.
  void add_to(Circuit& circuit, std::vector<SymbolicLabel> seen,
              std::vector<SymbolicLabel>& labels) const;

 private:
  std::vector<const ContextTest*> tests_;
  JudgedTree judged_;
  RelatedNodes related_{judged_.tree};
};

}  // namespace pg::sat
