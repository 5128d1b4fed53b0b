// A gate gets a variable when a constraint first depends on it, and clauses only for the direction
// that is needed: the variable implies the gate, or its negation implies the gate's (Plaisted and
// Greenbaum). So a model is to be believed about inputs alone, and gates are evaluated from those.

#include "sat/z3/clauses.hpp"

#include <algorithm>

namespace pg::sat {

z3::expr Clauses::switch_for(Formula formula) {
  auto known = switches_.find(formula.code());
  if (known == switches_.end()) {
    known = switches_.emplace(formula.code(), circuit_.input()).first;
    add_clause({!known->second, needed(formula)});
  }
  return name_of(known->second);
}

Formula Clauses::implying_at_most(std::span<const Term> terms, int bound) {
  Formulas counted;
  std::vector<int> weights;
  for (const auto& [formula, weight] : terms) {
    // The bound needs to know when a term adds to the sum, and not when it does not.
    counted.push_back(!needed(!formula));
    weights.push_back(static_cast<int>(weight));
  }
  const z3::expr fits = z3::pble(names_of(counted), weights.data(), bound);
  const Formula guard = circuit_.input();
  solver_.add(name_of(!guard) || fits);
  return guard;
}

void Clauses::define_waiting(const Deadline& deadline) {
  while (!waiting_.empty() && !deadline.has_passed()) {
    const Formula formula = waiting_.back();
    waiting_.pop_back();
    define(formula);
  }
}

std::optional<z3::expr> Clauses::variable_of(std::uint32_t gate, unsigned count) const {
  if (gate >= variable_by_gate_.size() || variable_by_gate_[gate] >= count) {
    return std::nullopt;
  }
  return variables_[static_cast<int>(variable_by_gate_[gate])];
}

z3::expr Clauses::name_of(Formula formula) {
  variable_by_gate_.resize(circuit_.size(), unnamed);
  unsigned& number = variable_by_gate_[formula.gate()];
  if (number == unnamed) {
    number = variables_.size();
    z3::context& context = solver_.ctx();
    // Z3 never frees a name that is a string.
    const z3::symbol name = context.int_symbol(static_cast<int>(number));
    variables_.push_back(context.constant(name, context.bool_sort()));
  }
  const z3::expr variable = variables_[static_cast<int>(number)];
  return formula.is_negated() ? !variable : variable;
}

/// The same formula, whose name will imply it once the waiting gates are defined.
Formula Clauses::needed(Formula formula) {
  is_needed_.resize(2 * std::size_t{circuit_.size()});
  if (!formula.is_constant() && !is_needed_[formula.code()]) {
    is_needed_[formula.code()] = true;
    waiting_.push_back(formula);
  }
  return formula;
}

void Clauses::define(Formula formula) {
  const Circuit::Gate& gate = circuit_.gate(formula.gate());
  if (gate.choice != Circuit::no_choice) {
    return define_choice(circuit_.choice(gate.choice));
  }
  if (gate.size == 0) {
    return;
  }
  if (formula.is_negated()) {
    return add_disjunction(formula, formula);
  }
  for (const Formula conjunct : conjuncts_of(formula)) {
    add_implication(formula, conjunct);
  }
}

void Clauses::define_choice(const Circuit::Choice& choice) {
  std::erase_if(waiting_, [&](Formula other) {
    return other.gate() >= choice.first && other.gate() < choice.first + choice.size;
  });
  Formulas options;
  for (std::uint32_t index = 0; index < choice.size; ++index) {
    options.push_back(circuit_.output_of(choice.first + index));
    is_needed_[options.back().code()] = true;
    is_needed_[(!options.back()).code()] = true;
  }
  needed(choice.when);
  options.push_back(needed(!choice.when));
  add_clause(options);
  const z3::expr_vector names = names_of(options);
  solver_.add(z3::pble(names, std::vector<int>(names.size(), 1).data(), 1));
}

/// Z3 spends time on every variable in every solution, so a gate with one use gets none.
bool Clauses::can_inline(Formula formula) const {
  const Circuit::Gate& gate = circuit_.gate(formula.gate());
  return gate.size > 0 && gate.uses <= 1;
}

/// The operands of a gate, with those of the conjunctions among them that can be inlined.
Formulas Clauses::conjuncts_of(Formula formula) const {
  Formulas conjuncts;
  for (Formulas open{formula}; !open.empty();) {
    const Circuit::Gate& gate = circuit_.gate(open.back().gate());
    open.pop_back();
    for (const Formula::Code code : circuit_.operands(gate)) {
      const Formula operand(circuit_, code);
      (!operand.is_negated() && can_inline(operand) ? open : conjuncts).push_back(operand);
    }
  }
  return conjuncts;
}

void Clauses::add_implication(Formula premise, Formula conclusion) {
  if (conclusion.is_negated() && can_inline(conclusion)) {
    add_disjunction(premise, conclusion);
  } else {
    add_clause({!premise, needed(conclusion)});
  }
}

/// The premise implies a negated conjunction.
void Clauses::add_disjunction(Formula premise, Formula disjunction) {
  Formulas clause{!premise};
  for (const Formula conjunct : conjuncts_of(disjunction)) {
    clause.push_back(needed(!conjunct));
  }
  add_clause(clause);
}

void Clauses::add_clause(const Formulas& literals) {
  // In Z3 a clause takes some hundreds of bytes.
  circuit_.spend(8 + literals.size());
  if (std::ranges::none_of(literals, &Formula::is_true)) {
    const z3::expr_vector names = names_of(literals);
    solver_.add(names.empty() ? solver_.ctx().bool_val(false) : z3::mk_or(names));
  }
}

/// Without the constants.
z3::expr_vector Clauses::names_of(const Formulas& literals) {
  z3::expr_vector names(solver_.ctx());
  for (const Formula literal : literals) {
    if (!literal.is_constant()) {
      names.push_back(name_of(literal));
    }
  }
  return names;
}

}  // namespace pg::sat
