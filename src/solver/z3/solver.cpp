#include "solver/z3/solver.hpp"

#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "solver/z3/context.hpp"

namespace pg::sat {

struct Solver::State {
  explicit State(Logic& owner) : logic(owner) {}

  /// A variable that implies the formula, since a core can name nothing but variables.
  z3::expr switch_for(Formula formula) {
    const z3::expr expression = logic.to_z3(formula);
    const auto [entry, is_new] = switches.try_emplace(expression.id());
    if (is_new) {
      entry->second = logic.new_variable();
      // This also keeps the expression, and so its id.
      logic.from_z3(expression);
      solver.add(logic.to_z3(implies(entry->second, formula)));
    }
    return logic.to_z3(entry->second);
  }

  Logic& logic;
  Context& context = Context::of_this_thread();
  z3::solver solver = context.new_solver();
  std::optional<z3::model> model;
  std::unordered_map<unsigned, Formula> switches;
  std::vector<unsigned> assumed;  ///< the ids of the latest check's switches
};

Solver::Solver(Logic& logic) : state_(std::make_unique<State>(logic)) {}

Solver::~Solver() = default;

void Solver::add(Formula formula) {
  if (!formula.is_true()) {
    state_->solver.add(state_->logic.to_z3(formula));
  }
}

Answer Solver::check(const Formulas& assumptions, const Deadline& deadline) {
  z3::expr_vector switches(state_->context.z3());
  state_->assumed.clear();
  for (const Formula assumption : assumptions) {
    const z3::expr variable = state_->switch_for(assumption);
    switches.push_back(variable);
    state_->assumed.push_back(variable.id());
  }
  switch (state_->context.check(state_->solver, switches, deadline)) {
    case z3::sat:
      state_->model.emplace(state_->solver.get_model());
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
  if (formula.is_constant()) {
    return formula.is_true();
  }
  return state_->model.value().eval(state_->logic.to_z3(formula), true).is_true();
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
