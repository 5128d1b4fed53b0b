#include "regress/recorded_trees.hpp"

namespace pg {

RecordedTrees::RecordedTrees(Recording recording, const Grammar& today)
    : trees_(std::move(recording.trees)),
      pairing_(std::move(recording.signatures), signatures_of(today)),
      claimed_(trees_.size()) {
  for (std::size_t index = 0; index < trees_.size(); ++index) {
    by_tree_.emplace(trees_[index].fingerprint.tree, index);
    by_sentence_.emplace(trees_[index].fingerprint.sentence, index);
  }
}

const Characterization* RecordedTrees::claim(const Fingerprint& tree) {
  const auto entry = by_tree_.find(tree.tree);
  if (entry == by_tree_.end()) {
    return nullptr;
  }
  const std::size_t index = entry->second;
  by_tree_.erase(entry);
  claimed_[index] = true;
  return &trees_[index].characterization;
}

const Characterization* RecordedTrees::claim_edited(const RecordedTree& today) {
  const std::uint64_t sentence = today.fingerprint.sentence;
  auto best = by_sentence_.end();
  std::size_t least = SIZE_MAX;
  auto entry = by_sentence_.lower_bound(sentence);
  while (least > 0 && entry != by_sentence_.end() && entry->first == sentence) {
    if (claimed_[entry->second]) {
      entry = by_sentence_.erase(entry);
      continue;
    }
    const Characterization& recorded = trees_[entry->second].characterization;
    const std::size_t distance = difference(pairing_, recorded, today.characterization).size();
    if (distance < least) {
      least = distance;
      best = entry;
    }
    ++entry;
  }
  if (best == by_sentence_.end()) {
    return nullptr;
  }
  claimed_[best->second] = true;
  return &trees_[best->second].characterization;
}

std::vector<const Characterization*> RecordedTrees::unclaimed() const {
  std::vector<const Characterization*> left;
  for (std::size_t index = 0; index < trees_.size(); ++index) {
    if (!claimed_[index]) {
      left.push_back(&trees_[index].characterization);
    }
  }
  return left;
}

}  // namespace pg
