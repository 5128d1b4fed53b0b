#pragma once

// A change to one tree, in a form that needs neither the grammar nor the model that proposed it.
// The keys of users' marks hold its notation, so that must never change.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/edited_tree.hpp"

namespace pg {

/// It names a word of a dependency tree by its ID, and any other node as an EditedTree does.
struct ChangeStep {
  /// With what `node` and `second` are.
  enum class Kind : std::uint8_t {
    set,      ///< the node whose features change
    move,     ///< a node and its new mother; the order of the words decides its place there
    wrap,     ///< the first and the last of the sisters
    unwrap,   ///< a phrase
    reorder,  ///< a node and its new index among its sisters
    insert,   ///< the mother of the new word, and its index there
    remove,   ///< a word
  };

  Kind kind = Kind::set;
  std::uint32_t node = 0;
  std::uint32_t second = 0;

  /// Of the changed node, or of the new one. An empty value removes the feature.
  std::map<std::string, Value> features = {};
};

struct TreeChange {
  std::vector<ChangeStep> steps;

  /// Where the steps count empty elements, the fingerprint of the tree that has them.
  std::optional<std::uint64_t> with_empty_elements = {};
};

/// The edits that have been applied to the tree.
TreeChange change_of(const EditedTree& edited);

/// Such as `set:5:func=obj+move:5:3`. It is ASCII, with no slash, and nothing that CSV quotes.
std::string notation_of(const TreeChange& change);

/// Nothing if the text is no such notation.
std::optional<TreeChange> read_change(std::string_view notation);

}  // namespace pg
