#pragma once

// A treebank shows only what is right. To tell a property that says something from one that chance
// or another property would explain, induction damages the treebank's own phrases at random, as
// annotators and parsers do, and asks how many of those faults the property alone would catch.

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "properties/induce/phrase.hpp"

namespace pg::induce {

/// It is seeded and uses no library distribution, so a treebank gives the same grammar everywhere.
class RandomNumbers {
 public:
  std::uint64_t below(std::uint64_t bound);

 private:
  std::uint64_t state_ = 0;
};

/// Draws items in proportion to their weights.
template <class Item>
class WeightedSampler {
 public:
  void add(Item item, std::uint64_t weight) {
    items_.push_back(item);
    bounds_.push_back(weight + (bounds_.empty() ? 0 : bounds_.back()));
  }

  const Item& draw(RandomNumbers& random) const {
    return items_[std::ranges::upper_bound(bounds_, random.below(bounds_.back())) -
                  bounds_.begin()];
  }

 private:
  std::vector<Item> items_;
  std::vector<std::uint64_t> bounds_;
};

class FaultMaker {
 public:
  FaultMaker(const Statistics& stats, const Classes& classes);

  std::vector<Phrase> sound_phrases(CategoryId category) const;

  /// Together they stand for each sound phrase once with each kind of fault.
  std::vector<Phrase> faulty_phrases(CategoryId category) const;

  /// In a dependency tree the format itself gives each phrase one head, of its own category.
  bool is_head(TagSetId tags) const { return head_tags_ == tags; }

 private:
  class Damager;

  std::size_t level_of(CategoryId category) const {
    return stats_.categories[category].phrases > 0 ? 1 : 0;
  }
  Phrase phrase_of(const LocalTree& local) const;

  const Statistics& stats_;
  const Classes& classes_;
  std::optional<TagSetId> head_tags_;
  WeightedSampler<const LocalTree*> all_local_trees_;
  std::array<WeightedSampler<Role>, 2> all_daughters_;  ///< words, and phrases
};

}  // namespace pg::induce
