#pragma once

#include <cstdint>

namespace pg {

/// Of some instances.
struct Counts {
  std::uint64_t pertinent = 0;
  std::uint64_t violated = 0;

  std::uint64_t satisfied() const { return pertinent - violated; }

  /// satisfied / pertinent, and 1 where nothing is pertinent.
  double fitness() const {
    return pertinent == 0 ? 1 : static_cast<double>(satisfied()) / static_cast<double>(pertinent);
  }

  Counts& operator+=(const Counts& other) {
    pertinent += other.pertinent;
    violated += other.violated;
    return *this;
  }

  friend bool operator==(const Counts&, const Counts&) = default;
};

/// The same counts, with each instance at its property's weight.
struct Weights {
  double satisfied = 0;
  double violated = 0;

  Weights() = default;
  Weights(const Counts& counts, double weight)
      : satisfied(weight * static_cast<double>(counts.satisfied())),
        violated(weight * static_cast<double>(counts.violated)) {}

  double fitness() const { return violated == 0 ? 1 : satisfied / (satisfied + violated); }

  Weights& operator+=(const Weights& other) {
    satisfied += other.satisfied;
    violated += other.violated;
    return *this;
  }
};

struct Verdict {
  std::uint64_t words = 0;
  std::uint64_t instances = 0;
  Counts counts;
  Weights weights;
  bool admissible = true;

  bool is_strong_model() const { return admissible && counts.violated == 0; }
};

/// Of many trees.
struct Summary {
  std::uint64_t trees = 0;
  std::uint64_t strong = 0;
  std::uint64_t words = 0;
  std::uint64_t instances = 0;
  Counts counts;

  void add(const Verdict& verdict) {
    *this +=
        {1, verdict.is_strong_model() ? 1U : 0U, verdict.words, verdict.instances, verdict.counts};
  }

  Summary& operator+=(const Summary& other) {
    trees += other.trees;
    strong += other.strong;
    words += other.words;
    instances += other.instances;
    counts += other.counts;
    return *this;
  }
};

}  // namespace pg
