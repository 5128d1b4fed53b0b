// Z3's own timeout cannot see a stop flag, and an interrupt that comes just before a search is
// lost. So a thread polls the deadline while a search runs, and interrupts until the search ends.

#include "sat/z3/context.hpp"

#include <chrono>

namespace pg::sat {

Context::~Context() {
  {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
  }
  changed_.notify_one();
  watcher_.join();
}

z3::solver Context::new_solver() {
  z3::solver solver(z3_, "QF_FD");
  // Else each search replaces the handler of SIGINT, through a global that nothing guards.
  solver.set("ctrl_c", false);
  return solver;
}

z3::check_result Context::check(z3::solver& solver, const z3::expr_vector& assumptions,
                                const Deadline& deadline) {
  if (deadline.has_passed()) {
    return z3::unknown;
  }
  {
    const std::scoped_lock lock(mutex_);
    watched_ = &deadline;
    has_interrupted_ = false;
  }
  changed_.notify_one();
  z3::check_result result = z3::unknown;
  try {
    result = solver.check(assumptions);
  } catch (...) {
    if (!stop_watching()) {
      throw;
    }
    return z3::unknown;
  }
  // An interrupted search may have left its model half made.
  return stop_watching() ? z3::unknown : result;
}

/// Returns whether the search was interrupted.
bool Context::stop_watching() {
  const std::scoped_lock lock(mutex_);
  watched_ = nullptr;
  if (has_interrupted_) {
    // An interrupt that came as the search ended would cancel later calls. A search clears it.
    z3::solver idle(z3_, z3::solver::simple());
    idle.set("ctrl_c", false);
    idle.check();
  }
  return has_interrupted_;
}

void Context::watch() {
  constexpr std::chrono::milliseconds period(10);
  std::unique_lock lock(mutex_);
  while (!is_ending_) {
    if (watched_ == nullptr) {
      changed_.wait(lock);
      continue;
    }
    if (watched_->has_passed()) {
      has_interrupted_ = true;
      z3_.interrupt();
    }
    changed_.wait_for(lock, period);
  }
}

}  // namespace pg::sat
