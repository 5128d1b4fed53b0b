#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/regress/recording.hpp"

namespace pg {

/// Finds today's trees among the recorded ones. Each record answers for one tree, so a copy of a
/// recorded tree is a new tree.
class RecordedTrees {
 public:
  RecordedTrees(Recording recording, std::vector<Signature> today);

  const Pairing& pairing() const { return pairing_; }

  /// The record of this very tree; null if none is left.
  const Characterization* claim(const Fingerprint& tree);

  /// Whether `claim_edited` or `claim_reworded` may find something.
  bool may_know_edited(const RecordedTree& today) const;

  /// The record of another tree over the same words that differs least; null if none is left. Call
  /// once every tree has had its turn at `claim`.
  const Characterization* claim_edited(const RecordedTree& today);

  /// The record of a tree with the same id, nearly the same words and a violation in common; null
  /// if none is left. Call once every tree has had its turn at `claim_edited`.
  const Characterization* claim_reworded(const RecordedTree& today);

  std::vector<const Characterization*> unclaimed() const;

 private:
  const Characterization* claim_at(std::size_t index);
  std::optional<std::size_t> find_reworded(const RecordedTree& today) const;

  std::vector<RecordedTree> trees_;
  Pairing pairing_;
  std::vector<bool> claimed_;
  std::multimap<std::uint64_t, std::size_t> by_tree_;
  std::multimap<std::uint64_t, std::size_t> by_sentence_;
  /// The ids are views of `trees_`, and the sites have no word numbers.
  std::multimap<std::pair<std::string_view, std::string>, std::size_t> by_id_and_site_;
};

}  // namespace pg
