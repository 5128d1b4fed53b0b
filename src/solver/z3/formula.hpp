#pragma once

// Boolean formulas over Z3's. Constants fold before Z3 sees them, so that the fixed parts of a tree
// cost nothing. A Formula is a plain handle, which also avoids the reference that Z3 4.8.12 leaks
// whenever an `expr` is assigned.

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace z3 {
class expr;
}

namespace pg::sat {

class Logic;

/// Valid for as long as its Logic is. The default is false.
class Formula {
 public:
  constexpr Formula() = default;
  constexpr explicit Formula(bool truth) : is_negated_(truth) {}

  /// These tell constants, and say nothing of what a solver could prove.
  bool is_true() const { return logic_ == nullptr && is_negated_; }
  bool is_false() const { return logic_ == nullptr && !is_negated_; }
  bool is_constant() const { return logic_ == nullptr; }

  /// Null for a constant.
  Logic* logic() const { return logic_; }

  Formula operator!() const {
    Formula negation = *this;
    negation.is_negated_ = !is_negated_;
    return negation;
  }

  /// Whether the two were built alike. For "if and only if", see `iff`.
  friend bool operator==(const Formula&, const Formula&) = default;

 private:
  friend class Logic;

  Logic* logic_ = nullptr;
  std::uint32_t index_ = 0;
  bool is_negated_ = false;
};

constexpr Formula always(true);
constexpr Formula never(false);

using Formulas = std::vector<Formula>;

Formula all_of(const Formulas& formulas);
Formula any_of(const Formulas& formulas);
Formula operator&&(Formula left, Formula right);
Formula operator||(Formula left, Formula right);
Formula implies(Formula premise, Formula conclusion);
Formula iff(Formula left, Formula right);
Formula if_then_else(Formula condition, Formula then, Formula otherwise);

/// In plain clauses, of linear size.
Formula at_most_one(const Formulas& formulas);

/// Counts as `weight`, which may be negative, where the formula holds.
struct Term {
  Formula formula;
  std::int64_t weight = 1;
};

/// Bounds on a count or a sum. Z3's weights have 32 bits: a sum that does not fit is added up in
/// binary instead, which is as exact but slower.
Formula at_most(const Formulas& formulas, std::int64_t bound);
Formula at_least(const Formulas& formulas, std::int64_t bound);
Formula sum_at_most(std::span<const Term> terms, std::int64_t bound);
Formula sum_at_least(std::span<const Term> terms, std::int64_t bound);

/// Owns the formulas of one problem, in the Z3 context of the thread that makes it.
class Logic {
 public:
  Logic();
  Logic(const Logic&) = delete;
  Logic& operator=(const Logic&) = delete;
  ~Logic();

  Formula new_variable();

  /// Formulas of which exactly one holds, and any one can. They need no constraint.
  Formulas new_choice(std::size_t count);

  z3::expr to_z3(Formula formula) const;
  Formula from_z3(const z3::expr& expression);

 private:
  struct Store;
  std::unique_ptr<Store> store_;
};

}  // namespace pg::sat
