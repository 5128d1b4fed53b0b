#include "sat/solver.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <unordered_set>

#include "sat/sum_bound.hpp"
#include "sat/z3/clauses.hpp"
#include "sat/z3/context.hpp"

namespace pg::sat {

/// Made on first use, since that takes milliseconds, and kept until the thread ends.
thread_local std::optional<Context> context_of_thread;

/// A value for every gate, even one that Z3 had not seen when it found the model.
class Solution {
 public:
  Solution(const Circuit& circuit, const Clauses& clauses, const z3::model& model)
      : circuit_(circuit), clauses_(clauses), model_(model), known_(clauses.count_variables()) {}

  bool holds(Formula formula) {
    while (values_.size() <= formula.gate()) {
      values_.push_back(evaluate(static_cast<std::uint32_t>(values_.size())));
    }
    return value_of(formula.code());
  }

 private:
  bool value_of(Formula::Code code) const { return values_[code / 2] != (code % 2 == 1); }

  /// The gates before it have their values. An input that the model leaves free is false, unless it
  /// is the first option of a choice that must be made.
  bool evaluate(std::uint32_t number) const {
    const Circuit::Gate& gate = circuit_.gate(number);
    if (gate.size > 0) {
      return std::ranges::all_of(circuit_.operands(gate),
                                 [this](Formula::Code code) { return value_of(code); });
    }
    const Circuit::Choice* choice =
        gate.choice == Circuit::no_choice ? nullptr : &circuit_.choice(gate.choice);
    if (choice != nullptr && !value_of(choice->when.code())) {
      return false;
    }
    if (const std::optional<z3::expr> variable = clauses_.variable_of(number, known_)) {
      return model_.eval(*variable, true).is_true();
    }
    return choice != nullptr && number == choice->first;
  }

  const Circuit& circuit_;
  const Clauses& clauses_;
  z3::model model_;
  unsigned known_;                   ///< how many variables the model knows of
  std::vector<bool> values_{false};  ///< of the first gates
};

struct Solver::State {
  explicit State(Circuit& solved) : circuit(solved) {}

  Circuit& circuit;
  Context& context = context_of_thread ? *context_of_thread : context_of_thread.emplace();
  z3::solver solver = context.new_solver();
  Clauses clauses{circuit, solver};
  std::optional<Solution> solution;
  std::vector<unsigned> assumed;  ///< the ids of the latest check's switches
};

Solver::Solver(Circuit& circuit) : state_(std::make_unique<State>(circuit)) {}

Solver::~Solver() = default;

void Solver::reset_this_thread() {
  context_of_thread.reset();
}

Formula Solver::at_most(std::span<const Term> terms, std::int64_t bound) {
  state_->circuit.spend(terms.size());
  const SumBound sum(terms, bound);
  if (sum.terms.empty()) {
    return sum.condition;
  }
  // Z3 adds weights up in 32 bits. Gates are as exact, but slower.
  constexpr std::int64_t largest_total = 1 << 30;
  if (sum.total() > largest_total) {
    return sum.in_gates();
  }
  return sum.condition && state_->clauses.implying_at_most(sum.terms, static_cast<int>(sum.bound));
}

bool Solver::is_satisfiable(const Formulas& assumptions, const Deadline& deadline) {
  Clauses& clauses = state_->clauses;
  for (const Formula required : state_->circuit.take_requirements()) {
    clauses.require(required);
  }
  z3::expr_vector switches(state_->context.z3());
  state_->assumed.clear();
  for (const Formula assumption : assumptions) {
    switches.push_back(clauses.switch_for(assumption));
    state_->assumed.push_back(switches.back().id());
  }
  clauses.define_waiting(deadline);
  const z3::check_result result = state_->context.check(state_->solver, switches, deadline);
  if (result == z3::unknown) {
    stop_at(deadline);
    throw std::runtime_error("Z3 gave up: " + state_->solver.reason_unknown());
  }
  if (result == z3::sat) {
    state_->solution.emplace(state_->circuit, clauses, state_->solver.get_model());
  }
  return result == z3::sat;
}

bool Solver::holds(Formula formula) const {
  return formula.is_constant() ? formula.is_true() : state_->solution.value().holds(formula);
}

std::vector<std::size_t> Solver::core() const {
  std::unordered_set<unsigned> ids;
  for (const z3::expr& variable : state_->solver.unsat_core()) {
    ids.insert(variable.id());
  }
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < state_->assumed.size(); ++index) {
    if (ids.contains(state_->assumed[index])) {
      indices.push_back(index);
    }
  }
  return indices;
}

}  // namespace pg::sat
