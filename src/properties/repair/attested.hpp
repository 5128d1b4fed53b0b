#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>

#include "model/tree.hpp"

namespace pg {

/// Two facts, of which the second is a case of the first.
struct Combination {
  std::uint64_t context = 0;
  std::uint64_t whole = 0;
};

/// Plain counts of a treebank. A model gives everything some probability, and so cannot say that
/// something never occurs.
class Attested {
 public:
  void add(const Tree& tree);

  /// How often a fact holds. Its key is from one of the functions below.
  std::uint64_t count_of(std::uint64_t fact) const;

 private:
  void add(const Combination& combination);
  void add_phrase(const Tree& tree, NodeId phrase);
  void add_crossings(const Tree& tree);

  std::unordered_map<std::uint64_t, std::uint64_t> counts_;
};

/// Some node with the label's category has the feature.
std::uint64_t key_of_feature_use(const Avm& label, std::string_view feature);

/// Arcs with the relations of these two phrases cross.
std::uint64_t key_of_crossing(const Avm& one_phrase, const Avm& other_phrase);

/// The word has this tag, and the `func` of its own label or, in a dependency tree, its phrase's.
std::uint64_t key_of_word_use(std::string_view word, const Avm& label, const Avm& function);

/// The word has this tag with this XPOS and these features.
std::uint64_t key_of_word_bundle(std::string_view word, const Avm& label);

/// The word, and the word with its tag.
Combination tag_of_word(const Avm& label, std::string_view word);

/// A phrase's category, and that with the categories of its daughters.
Combination local_tree_of(const Avm& mother, std::span<const Avm* const> daughters);

/// A word's tag, and that with its XPOS and all its features. MISC and the lemma do not count.
Combination bundle_of_tag(const Avm& label);

}  // namespace pg
