#pragma once

#include <memory>
#include <span>

#include "judge/deadline.hpp"
#include "solver/z3/formula.hpp"

namespace pg::sat {

enum class Answer { satisfiable, unsatisfiable, undecided };

/// An incremental solver for the formulas of one Logic, which must outlive it.
class Solver {
 public:
  explicit Solver(Logic& logic);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// From now on it must hold.
  void add(Formula formula);

  /// Whether all that was added can hold together with the assumptions, which may be any formulas
  /// and count for this call only. `undecided` means that the deadline has passed.
  Answer check(const Formulas& assumptions, const Deadline& deadline);

  /// In the model of the latest check that was satisfiable. The formula may be newer than that.
  bool holds(Formula formula) const;
  std::int64_t sum_of(std::span<const Term> terms) const;

  /// Right after an unsatisfiable check: the indices, in order, of some assumptions that were
  /// enough for that. They need not be the fewest.
  std::vector<std::size_t> core() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pg::sat
