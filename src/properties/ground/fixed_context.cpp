#include "properties/ground/fixed_context.hpp"

namespace pg::sat {

FixedContext::FixedContext(const PropertyGrammar& grammar, const Tree& source)
    : tests_(context_tests_of(grammar)),
      judged_(tests_.empty() ? JudgedTree() : prepare(grammar, source, {}, [](std::size_t, NodeId) {
        return false;
      })) {}

void FixedContext::add_to(Circuit& circuit, std::vector<SymbolicLabel> seen,
                          std::vector<SymbolicLabel>& labels) const {
  const std::vector<NodeId>& sources = judged_.source_nodes;
  for (const ContextTest* test : tests_) {
    const Formulas is_target =
        formulas_for(sources, [&](NodeId source) { return matches(test->target, seen[source]); });
    for (NodeId node = 0; node < sources.size(); ++node) {
      Formulas ways;
      related_.find(*test, node, [&](NodeId other) {
        ways.push_back(is_target[other]);
        return ways.back().is_true();
      });
      circuit.spend(ways.size());
      const SymbolicValue outcome = context_value(any_of(std::move(ways)));
      seen[sources[node]].set(test->key, outcome);
      labels[sources[node]].set(test->key, outcome);
    }
  }
}

}  // namespace pg::sat
