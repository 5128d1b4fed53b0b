#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "properties/induce/counter.hpp"
#include "treebank/corpus_run.hpp"

namespace pg::induce {

/// A feature with more values than this names things, as a gloss does, and is not looked at.
constexpr std::size_t most_feature_values = 32;

/// Pairs of sisters are not counted in a wider phrase, and its category gets no agreement.
constexpr std::size_t most_sisters = 200;

/// What one thread has seen. Its size follows the variety of the trees, and not their number.
///
/// A label is counted in two parts. Its *role* is its category, its tags and whether it is a leaf.
/// Its *features* are the grammatical ones, with those that a phrase gets from its own words.
struct ThreadCounts {
  /// The places in an entry of `pairs`. A sister is a role, features, and whether it is
  /// coordinated.
  enum Pair : std::size_t { mother = 0, mother_is_coordinated = 1, one = 2, other = 5, size = 8 };

  /// The places in an entry of `readings`.
  enum Reading : std::size_t { word, role, features, lemma };

  std::uint64_t trees = 0;
  std::uint64_t dependency_trees = 0;
  LabelTable roles;
  LabelTable bundles;  ///< of features; the first is empty
  LabelTable lemmas;   ///< likewise
  std::vector<std::string> words;

  SequenceCounter roots;
  SequenceCounter local_trees;  ///< a mother's role, then the first and last daughter of each role
  SequenceCounter pairs;
  SequenceCounter readings;

  std::map<std::string, Value, std::less<>> values;  ///< of each feature, until there are too many
  std::set<std::string, std::less<>> projected;      ///< features that some phrase got from words
  std::set<std::string, std::less<>> punctuation;
  std::set<std::uint32_t> too_wide;  ///< roles
};

/// Counts what trees hold as they will be judged: without their punctuation.
std::unique_ptr<TreeWorker> make_tree_counter(ThreadCounts& seen, bool with_lexicon);

}  // namespace pg::induce
