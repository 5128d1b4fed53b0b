#pragma once

// The paper's models are fully specified, and a treebank's labels are not. The scorer asks of each
// agreement alone whether its values could be the same. Grounding makes one choice for them all,
// and so finds a clash that holds only jointly.

#include <string>
#include <vector>

#include "model/tree.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "support/deadline.hpp"

namespace pg {

/// The atom that a node of the source tree takes for a feature that it left open.
struct GroundValue {
  NodeId node = 0;
  std::string feature;
  std::string atom;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer
  friend auto operator<=>(const GroundValue&, const GroundValue&) = default;
};

struct Grounding {
  /// `optimal`, `best_so_far` or `undecided`: every tree has a fully specified model.
  SearchStatus status = SearchStatus::undecided;

  /// By node, then by feature. What has the same one atom in every reading is not listed, nor what
  /// `project` supplies.
  std::vector<GroundValue> values;
};

/// Chooses a reading for each leaf, and one atom for each closed feature that an agreement reads,
/// within the values that the node then has, with the fewest violations by weight. The tree must
/// have been read with at least the features that the grammar reads. Ties go to the first atoms in
/// byte order. A tree too large to encode, as with hundreds of daughters in a phrase, is
/// `undecided`. Throws Error without Z3.
Grounding ground(const PropertyGrammar& grammar, const Tree& source, const Deadline& deadline);

/// The source tree with those values in its labels. Its violations have that least weight, unless a
/// `map` or an `ignore` draws more from them when it is prepared again.
Tree with_values(const Tree& source, const std::vector<GroundValue>& values);

}  // namespace pg
