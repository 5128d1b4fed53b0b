#include "solver/z3/repair/circuit_solver.hpp"

#include <algorithm>

namespace pg::encoding {

Bit CircuitSolver::at_most(std::span<const Term> terms, std::int64_t bound) {
  circuit_.spend(terms.size());
  std::vector<sat::Term> named;
  for (const auto& [bit, coefficient] : terms) {
    // The bound needs to know when a term adds to the sum, and not when it does not.
    named.push_back(coefficient > 0 ? sat::Term{!literal_for((!bit).code()), coefficient}
                                    : sat::Term{literal_for(bit.code()), coefficient});
  }
  const sat::Formula fits = sat::sum_at_most(named, bound);
  if (fits.is_constant()) {
    return Bit(fits.is_true());
  }
  const Bit guard = circuit_.input();
  add_clause({!name_of(guard.code()), fits});
  return guard;
}

bool CircuitSolver::solve(const Bits& assumptions) {
  for (const Bit required : circuit_.take_requirements()) {
    if (required.code() % 2 == 1 && can_inline(required.code())) {
      add_disjunction(sat::never, required.code());
    } else {
      add_clause({literal_for(required.code())});
    }
  }
  sat::Formulas assumed;
  for (const Bit assumption : assumptions) {
    assumed.push_back(literal_for(assumption.code()));
  }
  define_waiting();
  const sat::Answer answer = solver_.check(assumed, deadline_);
  if (answer == sat::Answer::undecided) {
    throw OutOfBudget();
  }
  values_.assign(1, false);
  if (answer == sat::Answer::satisfiable) {
    // Now, since later constraints name inputs that this solution knows nothing of.
    holds(Bit(&circuit_, 2 * (circuit_.size() - 1)));
  }
  return answer == sat::Answer::satisfiable;
}

bool CircuitSolver::holds(Bit bit) {
  while (values_.size() <= bit.code() / 2) {
    values_.push_back(evaluate(static_cast<std::uint32_t>(values_.size())));
  }
  return values_[bit.code() / 2] != (bit.code() % 2 == 1);
}

bool CircuitSolver::evaluate(std::uint32_t number) {
  const Circuit::Gate& gate = circuit_.gate(number);
  if (gate.size > 0) {
    return std::ranges::all_of(circuit_.operands(gate), [this](std::uint32_t code) {
      return values_[code / 2] != (code % 2 == 1);
    });
  }
  const bool is_seen = number < names_.size() && !names_[number].is_false();
  if (gate.choice != Circuit::no_choice) {
    const Circuit::Choice& choice = circuit_.choice(gate.choice);
    if (!holds(choice.when)) {
      return false;
    }
    if (!is_seen) {
      return number == choice.first;
    }
  }
  return is_seen && solver_.holds(names_[number]);
}

sat::Formula CircuitSolver::name_of(std::uint32_t code) {
  if (code < 2) {
    return sat::Formula(code == 1);
  }
  names_.resize(circuit_.size());
  sat::Formula& name = names_[code / 2];
  if (name.is_false()) {
    name = logic_.new_variable();
  }
  return code % 2 == 0 ? name : !name;
}

/// A literal that implies the bit, once the waiting gates are defined.
sat::Formula CircuitSolver::literal_for(std::uint32_t code) {
  is_defined_.resize(2 * std::size_t{circuit_.size()});
  if (code >= 2 && !is_defined_[code]) {
    is_defined_[code] = true;
    waiting_.push_back(code);
  }
  return name_of(code);
}

void CircuitSolver::define_waiting() {
  while (!waiting_.empty()) {
    const std::uint32_t code = waiting_.back();
    waiting_.pop_back();
    define(code);
  }
}

void CircuitSolver::define(std::uint32_t code) {
  const Circuit::Gate& gate = circuit_.gate(code / 2);
  if (gate.choice != Circuit::no_choice) {
    return define_choice(circuit_.choice(gate.choice));
  }
  if (gate.size == 0) {
    return;
  }
  if (code % 2 == 1) {
    return add_disjunction(!name_of(code), code);
  }
  for (const std::uint32_t conjunct : conjuncts_of(code)) {
    if (can_inline(conjunct)) {
      add_disjunction(!name_of(code), conjunct);
    } else {
      add_clause({!name_of(code), literal_for(conjunct)});
    }
  }
}

/// Z3 spends time on every variable in every solution, so a gate with one use gets none.
bool CircuitSolver::can_inline(std::uint32_t code) const {
  const Circuit::Gate& gate = circuit_.gate(code / 2);
  return gate.size > 0 && gate.uses <= 1;
}

/// The operands of a gate, with those of the conjunctions among them that can be inlined.
std::vector<std::uint32_t> CircuitSolver::conjuncts_of(std::uint32_t code) const {
  std::vector<std::uint32_t> conjuncts;
  for (std::vector<std::uint32_t> open{code}; !open.empty();) {
    const Circuit::Gate& gate = circuit_.gate(open.back() / 2);
    open.pop_back();
    for (const std::uint32_t operand : circuit_.operands(gate)) {
      (operand % 2 == 0 && can_inline(operand) ? open : conjuncts).push_back(operand);
    }
  }
  return conjuncts;
}

/// `code` is that of a negated conjunction.
void CircuitSolver::add_disjunction(sat::Formula unless, std::uint32_t code) {
  sat::Formulas clause{unless};
  for (const std::uint32_t conjunct : conjuncts_of(code)) {
    clause.push_back(literal_for(conjunct ^ 1U));
  }
  add_clause(clause);
}

void CircuitSolver::define_choice(const Circuit::Choice& choice) {
  const auto is_option = [&](std::uint32_t code) {
    return code / 2 >= choice.first && code / 2 < choice.first + choice.size;
  };
  std::erase_if(waiting_, is_option);
  sat::Formulas options;
  for (std::uint32_t code = 2 * choice.first; is_option(code); code += 2) {
    is_defined_[code] = true;
    is_defined_[code + 1] = true;
    options.push_back(name_of(code));
  }
  literal_for(choice.when.code());
  options.push_back(literal_for((!choice.when).code()));
  add_clause(options);
  add_clause({sat::at_most(options, 1)});
}

void CircuitSolver::add_clause(const sat::Formulas& literals) {
  // In Z3 a clause takes some hundreds of bytes.
  circuit_.spend(8 + literals.size());
  solver_.add(sat::any_of(literals));
}

}  // namespace pg::encoding
