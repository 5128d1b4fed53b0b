#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/regress/characterization.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// How a report names a tree, once its reader has moved on.
struct TreeName {
  std::string file;
  std::string id;
  std::uint64_t line = 0;
  std::string words;

  static TreeName of(const Sentence& sentence);
};

/// A tree whose violations differ between two versions of a grammar.
struct ChangedTree {
  enum class Change { newly_rejected, newly_accepted, better, worse, different };

  /// What happened to one property's violations.
  struct Cause {
    std::string id;
    std::string example;  ///< the message of the first, or its place if that is all that is known
    std::uint64_t count = 0;
  };

  TreeName name;
  Change change = Change::different;
  Counts before;
  Counts after;
  std::vector<Cause> gained;  ///< by their ids in the new grammar
  std::vector<Cause> lost;    ///< by their ids in the old one
};

/// For a tree that has changed.
ChangedTree::Change change_between(const Characterization& before, const Characterization& after);

/// Nothing if the tree has not changed.
std::optional<ChangedTree> compare(const Pairing& pairing, const Characterization& before,
                                   const Characterization& after);

/// What a grammar edit does to many trees.
class Comparison {
 public:
  struct Tally {
    std::uint64_t trees = 0;
    double fitness_before = 0;  ///< summed over the trees
    double fitness_after = 0;

    void add(const Counts& before, const Counts& after);
    Tally& operator+=(const Tally& other);
  };

  struct Example {
    TreeName name;
    Counts before;
    Counts after;
    ChangedTree::Cause cause;
  };

  /// The trees that have gained violations of one property, or those that have lost some.
  struct Group {
    std::uint64_t trees = 0;
    std::vector<Example> examples;
  };
  using Groups = std::map<std::string, Group>;

  static constexpr std::size_t few_examples = 3;
  static constexpr std::size_t every_example = SIZE_MAX;

  explicit Comparison(std::size_t examples_per_group) : most_examples_(examples_per_group) {}

  void add(const ChangedTree& tree);
  void add_unchanged(const Tally& trees) { unchanged_ += trees; }

  const Tally& tally(ChangedTree::Change change) const {
    return tallies_.at(static_cast<std::size_t>(change));
  }
  const Tally& unchanged() const { return unchanged_; }
  Tally changed() const;
  const Groups& gained() const { return gained_; }
  const Groups& lost() const { return lost_; }

 private:
  std::size_t most_examples_;
  std::array<Tally, 5> tallies_;
  Tally unchanged_;
  Groups gained_;
  Groups lost_;
};

}  // namespace pg
