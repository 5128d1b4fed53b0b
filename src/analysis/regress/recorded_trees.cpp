#include "analysis/regress/recorded_trees.hpp"

#include <set>

#include "analysis/regress/sites.hpp"

namespace pg {

RecordedTrees::RecordedTrees(Recording recording, std::vector<Signature> today)
    : trees_(std::move(recording.trees)),
      pairing_(std::move(recording.signatures), std::move(today)),
      claimed_(trees_.size()) {
  for (std::size_t index = 0; index < trees_.size(); ++index) {
    by_tree_.emplace(trees_[index].fingerprint.tree, index);
    by_sentence_.emplace(trees_[index].fingerprint.sentence, index);
    const auto& [fingerprint, characterization] = trees_[index];
    for (const Characterization::Item& item : characterization.violations) {
      if (!fingerprint.words.empty()) {
        by_id_and_site_.emplace(
            std::pair(std::string_view(fingerprint.id), without_word_numbers(item.site)), index);
      }
    }
  }
}

bool RecordedTrees::may_know_edited(const RecordedTree& today) const {
  return by_sentence_.contains(today.fingerprint.sentence) || find_reworded(today).has_value();
}

const Characterization* RecordedTrees::claim(const Fingerprint& tree) {
  const auto entry = by_tree_.find(tree.tree);
  if (entry == by_tree_.end()) {
    return nullptr;
  }
  const std::size_t index = entry->second;
  by_tree_.erase(entry);
  return claim_at(index);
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
  return best != by_sentence_.end() ? claim_at(best->second) : nullptr;
}

std::optional<std::size_t> RecordedTrees::find_reworded(const RecordedTree& today) const {
  std::set<std::size_t> tried;
  for (const Characterization::Item& item : today.characterization.violations) {
    auto [entry, end] =
        by_id_and_site_.equal_range({today.fingerprint.id, without_word_numbers(item.site)});
    for (; entry != end; ++entry) {
      const std::size_t index = entry->second;
      if (!claimed_[index] && tried.insert(index).second &&
          trees_[index].fingerprint.has_nearly_the_words_of(today.fingerprint)) {
        return index;
      }
    }
  }
  return std::nullopt;
}

const Characterization* RecordedTrees::claim_reworded(const RecordedTree& today) {
  const std::optional<std::size_t> index = find_reworded(today);
  return index ? claim_at(*index) : nullptr;
}

const Characterization* RecordedTrees::claim_at(std::size_t index) {
  claimed_[index] = true;
  return &trees_[index].characterization;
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
