#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "properties/judge/scorer.hpp"

namespace pg {

/// How well a property holds in a treebank. It counts nodes, since instances would be unfair: no
/// instance of `uniqueness` is ever satisfied, and most of those of `exclusion` are for nothing.
struct Reliability {
  std::uint64_t chances = 0;   ///< the nodes at which it could have failed
  std::uint64_t failures = 0;  ///< those at which it did

  /// How unexpected a failure is, in bits: -log2 of the highest rate of failure that the counts
  /// allow (Wilson's bound, at 95%). One failure in 2 gives 0.1, and one in 2,000 gives 8.5.
  double surprise() const;
};

/// The reliability of each property. Properties that share an id count as one.
class ReliabilityTally {
 public:
  explicit ReliabilityTally(const CompiledGrammar& compiled);

  void add(const JudgedTree& judged);

  /// The same for a rule grammar, of the tree that the scorer has just scored.
  void add_rules(const Scorer& scorer);

  /// Moves in the counts of another tally of the same grammar.
  void take_from(ReliabilityTally& other);

  // A property is given by its index; the number of properties stands for the lexicon.

  /// The same for the properties of one id.
  std::uint32_t row_of(std::size_t property) const { return row_of_[property]; }
  Reliability of(std::size_t property) const;

 private:
  struct Chance {
    std::uint32_t row = 0;
    bool failed = false;
  };

  void forget_if_stale(const Tree& tree);
  const std::vector<Chance>& chances_at(const Tree& tree, NodeId node);
  std::vector<Chance> find_chances(const LabelTable& labels);

  const CompiledGrammar& compiled_;
  std::vector<std::uint32_t> row_of_;
  std::vector<Reliability> rows_;
  std::uint64_t phrases_ = 0;

  // Each distinct local tree is looked at once, for as long as its labels keep their numbers.
  std::shared_ptr<const LabelTable> labels_;
  LocalTreeCache matcher_;
  std::vector<LabelId> matcher_labels_;
  StringIndex index_;
  std::vector<std::vector<Chance>> known_;
  std::size_t known_bytes_ = 0;
  std::vector<LabelId> local_tree_;
};

}  // namespace pg
