#pragma once

#include <memory>
#include <span>

#include "sat/circuit.hpp"
#include "support/deadline.hpp"

namespace pg::sat {

/// An incremental solver for a circuit, which must outlive it. It stays on the thread that made it.
class Solver {
 public:
  explicit Solver(Circuit& circuit);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Which solution is found depends on all that the thread has solved. After this, it depends only
  /// on what is asked next. The thread must have no solver.
  static void reset_this_thread();

  /// A formula that implies the bound, and can hold wherever the bound does. It may be required or
  /// assumed, but not negated. Weights may have any sign.
  Formula at_most(std::span<const Term> terms, std::int64_t bound);

  /// Whether the circuit's requirements can hold together with the assumptions, which count for
  /// this call only. Throws OutOfBudget once the deadline has passed.
  bool is_satisfiable(const Formulas& assumptions, const Deadline& deadline);

  /// In the solution of the latest check that was satisfiable. The formula may be newer than that.
  bool holds(Formula formula) const;

  std::int64_t sum_of(std::span<const Term> terms) const {
    std::int64_t sum = 0;
    for (const Term& term : terms) {
      sum += holds(term.formula) ? term.weight : 0;
    }
    return sum;
  }

  /// Right after an unsatisfiable check: the indices, in order, of some assumptions that were
  /// enough for that. They need not be the fewest.
  std::vector<std::size_t> core() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pg::sat
