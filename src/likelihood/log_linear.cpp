#include "likelihood/log_linear.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pg {
namespace {

constexpr float learning_rate = 0.06F;
constexpr float first_square = 0.1F;

/// A smaller gradient teaches too little to be worth the update.
constexpr float least_gradient = 0.01F;

}  // namespace

FoldedModels::FoldedModels(unsigned bits)
    : shift_(64 - bits),
      weights_((std::size_t{1} << bits) + most_shared_candidates),
      squares_(weights_.size(), first_square) {}

void FoldedModels::add_up_scores(const Choice& choice, std::vector<PerFold>& scores) const {
  const std::vector<std::uint64_t>& hashes = choice.predictors.hashes();
  scores.assign(choice.candidates.size(), {});
  const auto add = [](PerFold& sum, PerFold weight) {
    std::ranges::transform(sum, weight, sum.begin(), std::plus());
  };
  if (choice.ends.empty()) {
    for (const std::uint64_t hash : hashes) {
      for (std::size_t candidate = 0; candidate < scores.size(); ++candidate) {
        add(scores[candidate], weights_[slot_of(hash) + candidate]);
      }
    }
    return;
  }
  for (std::size_t candidate = 0, at = 0; candidate < scores.size(); ++candidate) {
    PerFold sum{};
    for (; at < choice.ends[candidate]; ++at) {
      add(sum, weights_[slot_of(hashes[at])]);
    }
    scores[candidate] = sum;
  }
}

void FoldedModels::update(std::size_t slot, const PerFold& gradient, float square) {
  squares_[slot] += square;
  const float step = learning_rate / std::sqrt(squares_[slot]);
  PerFold weight = weights_[slot];
  for (std::size_t fold = 0; fold < folds; ++fold) {
    weight[fold] -= step * gradient[fold];
  }
  weights_[slot] = weight;
}

void FoldedModels::learn(const Choice& choice, std::size_t fold) {
  add_up_scores(choice, scores_);
  for (std::size_t model = 0; model < folds; ++model) {
    const float best =
        std::ranges::max(scores_, {}, [&](const PerFold& all) { return all[model]; })[model];
    float sum = 0;
    for (PerFold& score : scores_) {
      // Most candidates are too unlikely to be worth a call of exp.
      score[model] = score[model] - best < -8 ? 0 : std::exp(score[model] - best);
      sum += score[model];
    }
    const float scale = model == fold ? 0 : 1 / sum;
    for (PerFold& score : scores_) {
      score[model] *= scale;
    }
    scores_[choice.annotated][model] -= model == fold ? 0 : 1;
  }
  const std::vector<std::uint64_t>& hashes = choice.predictors.hashes();
  const bool is_shared = choice.ends.empty();
  for (std::size_t candidate = 0; candidate < scores_.size(); ++candidate) {
    const PerFold& gradient = scores_[candidate];
    const float square =
        std::inner_product(gradient.begin(), gradient.end(), gradient.begin(), 0.0F) / (folds - 1);
    if (square < least_gradient * least_gradient) {
      continue;
    }
    const std::size_t begin = is_shared || candidate == 0 ? 0 : choice.ends[candidate - 1];
    const std::size_t end = is_shared ? hashes.size() : choice.ends[candidate];
    for (std::size_t at = begin; at < end; ++at) {
      update(slot_of(hashes[at]) + (is_shared ? candidate : 0), gradient, square);
    }
  }
}

void FoldedModels::predict(const Choice& choice, std::size_t fold,
                           std::vector<float>& probabilities) const {
  std::vector<PerFold> scores;
  add_up_scores(choice, scores);
  probabilities.clear();
  for (const PerFold& score : scores) {
    probabilities.push_back(
        fold < folds ? score[fold] : std::accumulate(score.begin(), score.end(), 0.0F) / folds);
  }
  const float best = std::ranges::max(probabilities);
  float sum = 0;
  for (float& probability : probabilities) {
    probability = std::exp(probability - best);
    sum += probability;
  }
  for (float& probability : probabilities) {
    probability /= sum;
  }
}

}  // namespace pg
