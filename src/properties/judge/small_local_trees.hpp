#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "properties/judge/local_tree_cache.hpp"
#include "support/hashing.hpp"

namespace pg {

/// A front for a LocalTreeCache. With a small tag set, nearly every local tree fits in one number,
/// a byte to a label. Finding that takes no loop, so the processor goes on while its slot loads.
class SmallLocalTrees {
 public:
  /// The last labels of a local tree, which are all of a small one. That of no labels is 0.
  using Key = std::uint64_t;

  static Key extended(Key key, LabelId label) { return key << 8U | (index_of(label) + 1); }

  /// As `cache.judge(local_tree)`, where `key` has been extended by each of its labels in turn.
  LocalTreeCache::Index judge(LocalTreeCache& cache, std::span<const LabelId> local_tree, Key key) {
    if (local_tree.size() > sizeof key || cache.labels()->size() > UINT8_MAX) {
      return cache.judge(local_tree);
    }
    const Slot& slot = slot_of(key);
    if (slot.key == key) [[likely]] {
      return slot.index;
    }
    const LocalTreeCache::Index index = cache.judge(local_tree);
    remember({key, index});
    return index;
  }

  /// Must follow whenever the cache forgets.
  void clear() {
    slots_.assign(std::size_t{1} << slot_bits_, {});
    filled_ = 0;
  }

 private:
  struct Slot {
    Key key = 0;
    LocalTreeCache::Index index = 0;
  };

  Slot& slot_of(Key key) { return slots_[key * golden_ratio >> (64 - slot_bits_)]; }

  /// The table starts small, since many a scorer sees only one tree.
  void remember(Slot found) {
    constexpr unsigned most_slot_bits = 14;
    filled_ += slot_of(found.key).key == 0 ? 1 : 0;
    if (slot_bits_ < most_slot_bits && 8 * filled_ > slots_.size()) {
      slot_bits_ += 2;
      clear();
    }
    slot_of(found.key) = found;
  }

  unsigned slot_bits_ = 6;
  std::size_t filled_ = 0;

  /// The last one found for each hash.
  std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << slot_bits_);
};

}  // namespace pg
