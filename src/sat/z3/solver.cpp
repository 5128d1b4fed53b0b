#include "sat/solver.hpp"

#include <optional>
#include <stdexcept>
#include <unordered_set>

#include "sat/sum_bound.hpp"
#include "sat/z3/clauses.hpp"
#include "sat/z3/context.hpp"
#include "sat/z3/solution.hpp"

namespace pg::sat {

struct Solver::State {
  explicit State(Circuit& solved) : circuit(solved) {}

  Circuit& circuit;
  Context& context = Context::of_this_thread();
  z3::solver solver = context.new_solver();
  Clauses clauses{circuit, solver};
  std::optional<Solution> solution;
  std::vector<unsigned> assumed;  ///< the ids of the latest check's switches
};

Solver::Solver(Circuit& circuit) : state_(std::make_unique<State>(circuit)) {}

Solver::~Solver() = default;

void Solver::reset_this_thread() {
  Context::forget_for_this_thread();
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

Answer Solver::check(const Formulas& assumptions, const Deadline& deadline) {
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
  switch (state_->context.check(state_->solver, switches, deadline)) {
    case z3::sat:
      state_->solution.emplace(state_->circuit, clauses, state_->solver.get_model());
      return Answer::satisfiable;
    case z3::unsat:
      return Answer::unsatisfiable;
    case z3::unknown:
      break;
  }
  if (!deadline.has_passed()) {
    throw std::runtime_error("Z3 gave up: " + state_->solver.reason_unknown());
  }
  return Answer::undecided;
}

bool Solver::holds(Formula formula) const {
  return formula.is_constant() ? formula.is_true() : state_->solution.value().holds(formula);
}

std::int64_t Solver::sum_of(std::span<const Term> terms) const {
  std::int64_t sum = 0;
  for (const Term& term : terms) {
    sum += holds(term.formula) ? term.weight : 0;
  }
  return sum;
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
