#include "repair/local_costs.hpp"

#include "grammar/weights.hpp"

namespace pg {

LocalCosts::LocalCosts(const CompiledGrammar& compiled)
    : cache_(compiled), weights_(whole_weights(compiled.grammar())) {}

void LocalCosts::start_tree() {
  constexpr std::size_t most_label_bytes = std::size_t{8} << 20U;
  if (cache_.label_bytes() > most_label_bytes) {
    cache_.forget_labels();
    judgements_.clear();
  }
}

LocalCosts::Judgement LocalCosts::judge(std::span<const LabelId> local_tree) {
  const LocalTreeCache::Index index = cache_.judge(local_tree);
  if (index < judgements_.size()) {
    return judgements_[index];
  }
  Judgement judgement{cache_[index].label, {}};
  for (const auto& [property, counts] : cache_.details(index)) {
    const auto violated = static_cast<std::int64_t>(counts.violated);
    judgement.cost +=
        {0, weights_[property] * violated, violated, static_cast<std::int64_t>(counts.satisfied())};
  }
  judgements_.push_back(judgement);
  constexpr std::size_t most_judgement_bytes = std::size_t{24} << 20U;
  if (cache_.judgement_bytes() > most_judgement_bytes) {
    cache_.forget_judgements();
    judgements_.clear();
  }
  return judgement;
}

}  // namespace pg
