#pragma once

#include "sat/solver.hpp"

namespace pg::sat {

enum class Answer { satisfiable, unsatisfiable, undecided };

/// A solver whose answer is a value, even once the deadline has passed.
class CheckedSolver : public Solver {
 public:
  using Solver::Solver;

  Answer check(const Formulas& assumptions, const Deadline& deadline) {
    try {
      return is_satisfiable(assumptions, deadline) ? Answer::satisfiable : Answer::unsatisfiable;
    } catch (const OutOfBudget&) {
      return Answer::undecided;
    }
  }
};

}  // namespace pg::sat
