// How a scorer goes on with a tree in which a word has several readings.

#include <algorithm>

#include "properties/judge/scorer.hpp"

namespace pg {

void Scorer::choose_readings() {
  const Tree& tree = *tree_;
  options_.resize(std::max<std::size_t>(options_.size(), tree.size()));
  // Backwards, daughters come before their mothers.
  for (NodeId node = tree.size(); node-- > 0;) {
    if (judgement_of_[node] != removed) {
      list_options(node);
    }
  }

  // Each mother's choice names an option of each of her daughters.
  choices_.assign(tree.size(), 0);
  keep_best(options_.front());
  choices_.front() = options_.front().front().choice;
  for (NodeId node = 0; node < tree.size(); ++node) {
    std::size_t digits = choices_[node];
    const std::span<const NodeId> daughters = judged_daughters(node);
    for (std::size_t place = daughters.size(); place-- > 0;) {
      const LabelOptions<Merit>& options = options_[daughters[place]];
      choices_[daughters[place]] = options[digits % options.size()].choice;
      digits /= options.size();
    }
  }
  judge_chosen();
}

std::span<const NodeId> Scorer::judged_daughters(NodeId node) {
  daughters_.clear();
  for (NodeId daughter = node + 1; daughter < tree_->end(node); daughter = tree_->end(daughter)) {
    if (judgement_of_[daughter] != removed) {
      daughters_.push_back(daughter);
    }
  }
  if (compiled_.order()) {
    std::ranges::sort(daughters_, {},
                      [this](NodeId daughter) { return kept_.number_of(daughter); });
  }
  return daughters_;
}

std::span<const LabelId> Scorer::readings_at(NodeId node) {
  const PreparedLabel& prepared = preparer_.at(*tree_, node);
  const std::span<const LabelId> readings =
      prepared.readings.empty() ? std::span(&prepared.label, 1) : std::span(prepared.readings);
  if (compiled_.is_local()) {
    return readings;
  }
  readings_in_context_.clear();
  for (const LabelId reading : readings) {
    readings_in_context_.push_back(in_context(kept_.number_of(node), reading));
  }
  return readings_in_context_;
}

/// With the judged labels of the daughters. Valid until the next call.
std::span<const LabelId> Scorer::local_tree_at(NodeId node, LabelId mother) {
  LabelId* top = stack_.data();
  *top++ = mother;
  for (const NodeId daughter : judged_daughters(node)) {
    *top++ = cache_[judgement_of_[daughter]].label;
  }
  return {stack_.data(), top};
}

void Scorer::list_options(NodeId node) {
  const auto judge = [this](std::span<const LabelId> local_tree) {
    // One tree may fill the cache many times over. `judge_chosen` renews `judgement_of_`.
    keep_judgements_bounded();
    const LocalTreeCache::Index index = cache_.judge(local_tree);
    return LabelOption<Merit>{cache_[index].label, cache_.merit_of(index)};
  };
  const std::span<const LabelId> readings = readings_at(node);
  if (tree_->is_leaf(node)) {
    list_leaf_options(readings, judge, options_[node]);
    return;
  }
  std::vector<LabelOptions<Merit>*> daughters;
  for (const NodeId daughter : judged_daughters(node)) {
    daughters.push_back(&options_[daughter]);
  }
  if (!list_phrase_options<Merit>(cache_, readings.front(), daughters, judge, options_[node])) {
    throw too_many_readings(*tree_, node);
  }
}

void Scorer::judge_chosen() {
  std::size_t judged = 0;
  for (NodeId node = tree_->size(); node-- > 0;) {
    if (judgement_of_[node] == removed) {
      continue;
    }
    const LabelId label = readings_at(node)[tree_->is_leaf(node) ? choices_[node] : 0];
    judged_[judged++] = judgement_of_[node] = cache_.judge(local_tree_at(node, label));
  }
}

}  // namespace pg
