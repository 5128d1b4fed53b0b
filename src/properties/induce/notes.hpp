#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "model/tree.hpp"
#include "properties/induce/counter.hpp"

namespace pg::induce {

/// A feature with more values than this names things, as a gloss does, and is not looked at.
constexpr std::size_t most_feature_values = 32;

/// Pairs of sisters are not counted in a wider phrase, and its category gets no agreement.
constexpr std::size_t most_sisters = 200;

/// What one thread has seen. Its size follows the variety of the trees, and not their number.
///
/// A label is noted in two parts. Its *role* is its category, its tags and whether it is a leaf.
/// Its *features* are the grammatical ones, with those that a phrase gets from its own words.
struct Notes {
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
  SequenceCounter shapes;  ///< a mother's role, then the first and last daughter of each role
  SequenceCounter pairs;
  SequenceCounter readings;

  std::map<std::string, Value, std::less<>> values;  ///< of each feature, until there are too many
  std::set<std::string, std::less<>> projected;      ///< features that some phrase got from words
  std::set<std::string, std::less<>> punctuation;
  std::set<std::uint32_t> too_wide;  ///< roles
};

/// Takes notes on trees, as they will be judged: without their punctuation.
class NoteTaker {
 public:
  NoteTaker(Notes& notes, bool with_lexicon);

  void take(const Tree& tree);

 private:
  struct Node {
    std::uint32_t role = 0;
    std::uint32_t bundle = 0;
    std::uint32_t lemma = 0;
    std::uint32_t category = 0;  ///< the role without its tags
    bool is_known = false;
    bool is_leaf = false;
    bool is_punctuation = false;
    bool marks_coordination = false;
    bool is_coordinated = false;
  };

  struct OpenPhrase {
    NodeId end = 0;
    std::size_t at = 0;  ///< in `stack_`
  };

  const Node& decoded(const Tree& tree, NodeId node);
  Node decode(const Avm& label, bool is_leaf);
  Avm features_of(const Avm& label);
  void close_phrase(bool from_dependencies);
  void note_shape(const Node& mother, std::span<const Node> daughters);
  void note_pairs(const Node& mother, std::span<const Node> daughters);
  void note_reading(const Node& leaf, std::string_view word);
  std::uint32_t projected_bundle(const Node& mother, std::span<const Node> daughters);

  Notes& notes_;
  bool with_lexicon_;
  std::shared_ptr<const LabelTable> source_labels_;
  std::vector<Node> by_label_;  ///< two for each label: on a phrase, and on a leaf
  std::vector<Node> stack_;     ///< each open phrase, followed by its daughters so far
  std::vector<OpenPhrase> open_;
  std::vector<std::uint32_t> key_;
  std::vector<std::size_t> last_place_;  ///< by role, in the phrase at hand
  std::vector<bool> is_noted_;           ///< likewise
  SequenceCounter projections_;
  std::vector<std::uint32_t> projected_bundles_;
  StringIndex word_index_;
};

}  // namespace pg::induce
