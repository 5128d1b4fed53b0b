#pragma once

// Boolean formulas. Constants fold as a formula is built, so the fixed parts of a tree cost
// nothing.

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

namespace pg::sat {

class Circuit;

/// A constant, or a gate of a circuit or its negation. The default is false.
class Formula {
 public:
  /// Twice a gate's number, plus one if negated. Gate 0 is false.
  using Code = std::uint32_t;

  constexpr Formula() = default;
  constexpr explicit Formula(bool truth) : code_(truth ? 1 : 0) {}
  Formula(Circuit& circuit, Code code) : circuit_(&circuit), code_(code) {}

  /// These tell constants, and say nothing of what a solver could prove.
  bool is_false() const { return code_ == 0; }
  bool is_true() const { return code_ == 1; }
  bool is_constant() const { return code_ < 2; }

  Code code() const { return code_; }
  std::uint32_t gate() const { return code_ / 2; }
  bool is_negated() const { return code_ % 2 == 1; }

  /// A constant may have none.
  Circuit& circuit() const { return *circuit_; }

  Formula operator!() const {
    Formula negation = *this;
    negation.code_ ^= 1U;
    return negation;
  }

  /// Whether the two were built alike. For "if and only if", see `iff`.
  friend bool operator==(Formula left, Formula right) { return left.code_ == right.code_; }

 private:
  Circuit* circuit_ = nullptr;
  Code code_ = 0;
};

constexpr Formula always(true);
constexpr Formula never(false);

using Formulas = std::vector<Formula>;

Formula operator&&(Formula left, Formula right);
Formula all_of(const Formulas& formulas);
Formula any_of(Formulas formulas);

/// `test(element)` for each element, in order.
template <class Range, class Test>
Formulas formulas_for(const Range& range, Test test) {
  Formulas formulas;
  std::ranges::transform(range, std::back_inserter(formulas), test);
  return formulas;
}

template <class Range, class Test>
Formula for_all(const Range& range, Test test) {
  return all_of(formulas_for(range, test));
}

template <class Range, class Test>
Formula exists(const Range& range, Test test) {
  return any_of(formulas_for(range, test));
}

inline Formula operator||(Formula left, Formula right) {
  return !(!left && !right);
}

inline Formula implies(Formula premise, Formula conclusion) {
  return !premise || conclusion;
}

inline Formula iff(Formula left, Formula right) {
  return implies(left, right) && implies(right, left);
}

inline Formula if_then_else(Formula condition, Formula then, Formula otherwise) {
  return then == otherwise ? then : (condition && then) || (!condition && otherwise);
}

/// Whether so many of them hold. It takes two gates for each formula and each step of the count.
Formula at_least(const Formulas& formulas, std::size_t count);

/// Counts as `weight` in a sum where the formula holds.
struct Term {
  Formula formula;
  std::int64_t weight = 1;
};

}  // namespace pg::sat
