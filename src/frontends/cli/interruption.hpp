#pragma once

#include <atomic>
#include <csignal>

namespace pg::cli {

/// While one exists, Ctrl-C asks the work to stop and does not end the process, so that a command
/// can keep what it has finished. Pressing it again, a second or more later, does end the process.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  /// For a Deadline. Any thread may read it.
  const std::atomic<bool>* flag() const { return &flag_; }
  bool has_come() const { return flag_; }

  /// As Ctrl-C does: for a run that has failed, and should not wait for its searches.
  void stop_work() { flag_ = true; }

 private:
  std::atomic<bool>& flag_;
  struct sigaction previous_ {};
};

}  // namespace pg::cli
