#include "properties/repair/local_costs.hpp"

#include <utility>

#include "properties/grammar/weights.hpp"

namespace pg {
namespace {

/// So much may be left by earlier trees, and as much be added for one.
constexpr std::size_t most_judgement_bytes = std::size_t{12} << 20U;

}  // namespace

LocalCosts::LocalCosts(const CompiledGrammar& compiled)
    : compiled_(compiled), cache_(compiled), weights_(whole_weights(compiled.grammar())) {}

void LocalCosts::start_tree() {
  if (cache_.label_bytes() > most_label_bytes) {
    cache_.forget_labels();
    entries_.clear();
  } else if (cache_.judgement_bytes() > most_judgement_bytes) {
    forget_judgements();
  }
  ++trees_;
  work_ = 0;
  bytes_for_tree_ = 0;
}

LocalCosts::Result LocalCosts::judge(std::span<const LabelId> local_tree) {
  const LocalTreeCache::Index index = cache_.judge(local_tree);
  if (index == entries_.size()) {
    Result& sum = entries_.emplace_back(Entry{{cache_[index].label, {}}}).result;
    for (const auto& [property, could_fail, counts, untested] : cache_.details(index)) {
      sum.cost += Cost::of(counts, weights_[property]);
    }
  }
  const Result result = entries_[index].result;
  if (std::exchange(entries_[index].last_tree, trees_) != trees_) {
    charge(index, local_tree);
  }
  return result;
}

CostOptions LocalCosts::options_of(const PreparedLabel& label, std::vector<CostOptions> daughters) {
  const auto judge_option = [this](std::span<const LabelId> local_tree) {
    work_ += local_tree.size();
    const Merit merit = cache_.merit_of(cache_.judge(local_tree));
    const Result result = judge(local_tree);
    return LabelOption<ChoiceCost>{result.label, {merit, result.cost}};
  };
  CostOptions options;
  if (daughters.empty()) {
    list_leaf_options(label.readings, judge_option, options);
  } else {
    std::vector<CostOptions*> each(daughters.size());
    std::ranges::transform(daughters, each.begin(), [](CostOptions& one) { return &one; });
    list_phrase_options<ChoiceCost>(cache_, label.label, each, judge_option, options);
  }
  return options;
}

void LocalCosts::charge(LocalTreeCache::Index index, std::span<const LabelId> local_tree) {
  // Judging a local tree takes about as long as looking at so many daughters.
  constexpr std::uint64_t work_per_judgement = 30;
  work_ += work_per_judgement;
  bytes_for_tree_ += sizeof(LocalTreeCache::Judgement) + local_tree.size_bytes() +
                     cache_.details(index).size_bytes();
  if (bytes_for_tree_ > most_judgement_bytes) {
    forget_judgements();
  }
}

void LocalCosts::forget_judgements() {
  cache_.forget_judgements();
  entries_.clear();
  bytes_for_tree_ = 0;
}

}  // namespace pg
