#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>

#include <z3++.h>

#include "support/deadline.hpp"

namespace pg::sat {

/// A Z3 context, which one thread alone may use, and the watch that holds its searches to their
/// deadlines.
class Context {
 public:
  /// Made on first use, since that takes milliseconds, and kept until the thread ends.
  static Context& of_this_thread();
  static void forget_for_this_thread();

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
  Context();

  static std::unique_ptr<Context>& kept_for_this_thread();

  void watch();
  void start_watching(const Deadline& deadline);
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
