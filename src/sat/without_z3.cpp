// In a build without Z3 there is no solver to make, so its other functions are never called.

#if !PROPGRAM_Z3

#include "sat/available.hpp"
#include "sat/solver.hpp"

namespace pg::sat {

struct Solver::State {};

Solver::Solver(Circuit&) {
  require_z3("this");
}

Solver::~Solver() = default;

void Solver::reset_this_thread() {}

Formula Solver::at_most(std::span<const Term>, std::int64_t) {
  return {};
}

bool Solver::is_satisfiable(const Formulas&, const Deadline&) {
  return false;
}

bool Solver::holds(Formula) const {
  return false;
}

std::vector<std::size_t> Solver::core() const {
  return {};
}

}  // namespace pg::sat

#endif
