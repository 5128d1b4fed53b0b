#pragma once

#include <map>
#include <vector>

#include "regress/recording.hpp"

namespace pg {

/// Finds today's trees among the recorded ones. Each record answers for one tree, so a copy of a
/// recorded tree is a new tree.
class RecordedTrees {
 public:
  RecordedTrees(Recording recording, const Grammar& today);

  const Pairing& pairing() const { return pairing_; }

  /// The record of this very tree; null if none is left.
  const Characterization* claim(const Fingerprint& tree);

  /// Whether `claim_edited` may find something.
  bool knows_sentence(const Fingerprint& tree) const {
    return by_sentence_.contains(tree.sentence);
  }

  /// The record of another tree over the same words that differs least; null if none is left. Call
  /// once every tree has had its turn at `claim`.
  const Characterization* claim_edited(const RecordedTree& today);

  std::vector<const Characterization*> unclaimed() const;

 private:
  std::vector<RecordedTree> trees_;
  Pairing pairing_;
  std::vector<bool> claimed_;
  std::multimap<std::uint64_t, std::size_t> by_tree_;
  std::multimap<std::uint64_t, std::size_t> by_sentence_;
};

}  // namespace pg
