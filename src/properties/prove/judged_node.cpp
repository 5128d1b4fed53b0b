#include "properties/prove/judged_node.hpp"

#include "properties/encoding/local_tree.hpp"

namespace pg::sat {

SymbolicLabel any_source_label(Circuit& circuit, const Vocabulary& vocabulary, Formula is_leaf) {
  SymbolicLabel label = any_label(circuit, vocabulary.universe, is_leaf);
  const Value& categories = vocabulary.universe.atoms().find(builtin::cat)->second;
  const Formula has_category = vocabulary.may_lack_category ? circuit.input() : always;
  label.set(builtin::cat, if_then_else(has_category, any_atom(circuit, categories), {}));
  return label;
}

ReadingChooser any_reading(Circuit& circuit) {
  return [&circuit](const SymbolicReadings& readings) {
    return readings.any_choice(circuit);
  };
}

ReadingChooser reading_like(const JudgedNode& other) {
  return [&other](const SymbolicReadings& readings) {
    return readings.choice_like(other.readings, other.choice, other.label);
  };
}

JudgedNode prepare_node(const PropertyGrammar& grammar, const SymbolicLabel& source,
                        Formula is_leaf, const std::vector<PossibleDaughter>& daughters,
                        const ReadingChooser& choose) {
  JudgedNode node;
  node.mapped = apply_maps(grammar, source);
  node.is_ignored = is_ignored(grammar, node.mapped);

  Formulas content = formulas_for(daughters, &PossibleDaughter::is_present);
  content.push_back(is_leaf);
  node.is_kept = !node.is_ignored && any_of(content);

  if (!is_leaf.is_false()) {
    node.readings = SymbolicReadings(grammar, node.mapped);
    node.choice = choose(node.readings);
  }
  node.label = if_then_else(is_leaf, node.readings.label_with(node.mapped, node.choice),
                            projected(grammar, node.mapped, daughters));
  return node;
}

Formula has_fault(const PropertyGrammar& grammar, const JudgedNode& node, Formula is_leaf,
                  const std::vector<PossibleDaughter>& daughters) {
  Formulas faults{is_leaf && !node.readings.is_admissible()};
  SymbolicLocalTree local(grammar, node.label, daughters);
  for (const Property& property : grammar.properties) {
    faults.push_back(any_of(local.violations(property)));
  }
  return node.is_kept && any_of(faults);
}

JudgedNode judge_node(const PropertyGrammar& grammar, const SymbolicLabel& source, Formula is_leaf,
                      const std::vector<PossibleDaughter>& daughters,
                      const ReadingChooser& choose) {
  JudgedNode node = prepare_node(grammar, source, is_leaf, daughters, choose);
  node.has_fault = has_fault(grammar, node, is_leaf, daughters);
  return node;
}

}  // namespace pg::sat
