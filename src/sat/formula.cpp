#include "sat/formula.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "sat/circuit.hpp"

namespace pg::sat {

Formula operator&&(Formula left, Formula right) {
  if (left.code() > right.code()) {
    std::swap(left, right);
  }
  if (left.is_false() || left == !right) {
    return never;
  }
  if (left.is_true() || left == right) {
    return right;
  }
  return left.circuit().conjoin(std::array{left.code(), right.code()});
}

Formula all_of(const Formulas& formulas) {
  std::vector<Formula::Code> codes;
  Formula last = always;
  for (const Formula formula : formulas) {
    if (formula.is_false()) {
      return never;
    }
    if (!formula.is_true()) {
      codes.push_back(formula.code());
      last = formula;
    }
  }
  std::ranges::sort(codes);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  const auto are_opposites = [](Formula::Code one, Formula::Code next) {
    return one / 2 == next / 2;
  };
  if (std::ranges::adjacent_find(codes, are_opposites) != codes.end()) {
    return never;
  }
  return codes.size() < 2 ? last : last.circuit().conjoin(codes);
}

Formula any_of(Formulas formulas) {
  for (Formula& formula : formulas) {
    formula = !formula;
  }
  return !all_of(formulas);
}

Formula at_least(const Formulas& formulas, std::size_t count) {
  // Whether each formula holds, and so do `found - 1` earlier ones.
  Formulas ends_run = formulas;
  for (std::size_t found = 1; found < count; ++found) {
    Formula earlier = never;
    for (std::size_t index = 0; index < formulas.size(); ++index) {
      earlier = earlier || std::exchange(ends_run[index], earlier && formulas[index]);
    }
  }
  return count == 0 ? always : any_of(std::move(ends_run));
}

}  // namespace pg::sat
