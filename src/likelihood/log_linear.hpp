#pragma once

// The learner. A library such as LIBLINEAR would train each fold apart, and takes no choice among
// candidates that differ from one example to the next, as heads do.

#include <array>
#include <cstdint>
#include <vector>

#include "support/hashing.hpp"

namespace pg {

/// The hashes of some facts about a node, which a model has weights for.
class Predictors {
 public:
  /// Its place in the list tells it from others, so add these before any that may be missing.
  template <class... Values>
  void add(Values... values) {
    hashes_.push_back(mixed_hash(salt_, hashes_.size() - first_, values...));
  }

  /// `kind` is a letter that tells it from others.
  template <class... Values>
  void add_as(char kind, Values... values) {
    hashes_.push_back(mixed_hash(salt_, -kind, values...));
  }

  /// Starts a list for another candidate. Lists with different salts share no weights.
  void start_list(std::uint64_t salt) {
    first_ = hashes_.size();
    salt_ = salt;
  }

  void clear() { hashes_.clear(); }
  const std::vector<std::uint64_t>& hashes() const { return hashes_; }

 private:
  std::vector<std::uint64_t> hashes_;
  std::size_t first_ = 0;
  std::uint64_t salt_ = 0;
};

/// A choice that an annotator made.
struct Choice {
  std::vector<std::uint32_t> candidates;  ///< values, or nodes
  std::size_t annotated = 0;              ///< an index into those
  Predictors predictors;

  /// Where the list of each candidate ends. Without these they all share one list, and each has
  /// weights of its own for it, by its index.
  std::vector<std::size_t> ends;

  void clear() {
    candidates.clear();
    predictors.clear();
    ends.clear();
  }
};

/// Conditional log-linear models with hashed weights, trained by AdaGrad. There is one model for
/// each fold, which never learns from that fold. Their weights lie side by side, so that all are
/// trained for about the cost of one.
class FoldedModels {
 public:
  static constexpr std::size_t folds = 8;
  static constexpr std::size_t most_shared_candidates = 64;

  /// Each model has 2^bits weights.
  explicit FoldedModels(unsigned bits);

  /// `fold` is the one that the example is in.
  void learn(const Choice& choice, std::size_t fold);

  /// Of each candidate, by the model that has not seen this fold. For an example that is in no
  /// fold, give `folds`, which averages the models' weights.
  void predict(const Choice& choice, std::size_t fold, std::vector<float>& probabilities) const;

 private:
  struct alignas(32) PerFold : std::array<float, folds> {};

  void add_up_scores(const Choice& choice, std::vector<PerFold>& scores) const;
  void update(std::size_t slot, const PerFold& gradient, float square);
  std::size_t slot_of(std::uint64_t hash) const { return hash >> shift_; }

  unsigned shift_;
  std::vector<PerFold> weights_;
  std::vector<float> squares_;  ///< the summed squares of a weight's gradients, for all folds
  std::vector<PerFold> scores_;
};

}  // namespace pg
