#include "sat/z3/solution.hpp"

#include <algorithm>

namespace pg::sat {

bool Solution::holds(Formula formula) {
  while (values_.size() <= formula.gate()) {
    values_.push_back(evaluate(static_cast<std::uint32_t>(values_.size())));
  }
  return value_of(formula.code());
}

/// The gates before it have their values. An input that the model leaves free is false, unless it
/// is the first option of a choice that must be made.
bool Solution::evaluate(std::uint32_t number) const {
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

}  // namespace pg::sat
