#include <csignal>
#include <cstdint>
#include <ctime>

#include "frontends/cli/terminal.hpp"

namespace pg::cli {
namespace {

std::atomic<bool> is_interrupted;
std::atomic<std::int64_t> interrupted_at;

void on_interrupt(int signal) {
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t milliseconds = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  // `timeout` and `make` pass one interruption on twice, which must not count as insisting.
  if (!interrupted_at.compare_exchange_strong(first, milliseconds) && milliseconds - first > 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  is_interrupted = true;
}

}  // namespace

std::atomic<bool>& Terminal::catch_interruption() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
  return is_interrupted;
}

}  // namespace pg::cli
