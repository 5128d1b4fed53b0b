#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include <z3++.h>

#include "support/deadline.hpp"

namespace pg::sat {

/// A Z3 context, which one thread alone may use, and a watcher thread that interrupts its searches
/// at their deadlines.
class Context {
 public:
  Context() : watcher_([this] { watch(); }) {}
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  z3::context& z3() { return z3_; }

  /// An incremental solver for Booleans and weighted sums of them, which leaves Ctrl-C alone.
  z3::solver new_solver();

  /// Gives `unknown` within milliseconds of the deadline's time or stop flag.
  z3::check_result check(z3::solver& solver, const z3::expr_vector& assumptions,
                         const Deadline& deadline);

 private:
  void watch();
  bool stop_watching();

  z3::context z3_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Deadline* watched_ = nullptr;
  bool has_interrupted_ = false;
  bool is_ending_ = false;
  std::thread watcher_;
};

}  // namespace pg::sat
