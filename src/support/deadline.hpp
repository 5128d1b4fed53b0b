#pragma once

#include <array>
#include <atomic>
#include <chrono>

namespace pg {

/// When a search must stop: once its time is up, or once the user has asked for that.
class Deadline {
 public:
  explicit Deadline(double seconds, const std::atomic<bool>* stop = nullptr)
      : seconds_(seconds), stop_(stop) {}

  double seconds_left() const {
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start_;
    return stop_ != nullptr && *stop_ ? 0 : seconds_ - used.count();
  }

  bool has_passed() const { return seconds_left() <= 0; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_;
  const std::atomic<bool>* stop_;
};

/// How far the answer of a search can be trusted.
enum class SearchStatus {
  optimal,      ///< proved the best, within the stated bounds
  best_so_far,  ///< time ran out, or the search grew too large
  none,         ///< proved that there is none
  undecided,    ///< time ran out, or the search grew too large, before any answer
};

constexpr SearchStatus status_of_search(bool has_answer, bool is_proved) {
  if (has_answer) {
    return is_proved ? SearchStatus::optimal : SearchStatus::best_so_far;
  }
  return is_proved ? SearchStatus::none : SearchStatus::undecided;
}

constexpr const char* name_of(SearchStatus status) {
  constexpr std::array names{"optimal", "best-so-far", "none", "undecided"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace pg
