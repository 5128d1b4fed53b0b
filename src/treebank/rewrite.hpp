#pragma once

// A repaired tree in the user's own text: all that no edit has touched stays as it was written.

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/edited_tree.hpp"
#include "treebank/format.hpp"

namespace pg {

/// The features that `label` has lost, with null, and then those to which it gives a new value.
std::vector<std::pair<std::string, const Value*>> changed_features(const Avm& old,
                                                                   const Avm& label);

/// Brackets, psd and CoNLL-U can be.
bool can_be_rewritten(const TreebankFormat& format);

/// `entry` is the text that `edited.source()` was read from. The result has been read back as the
/// edited tree; there is none where the format cannot hold that, as with a `|` in a CoNLL-U value.
std::optional<std::string> rewrite_entry(std::string_view entry, const TreebankFormat& format,
                                         const EditedTree& edited);

/// The edited tree in brackets on one line: in the entry's own spelling where that is `brackets`.
std::string one_line_brackets(std::string_view entry, const TreebankFormat& format,
                              const EditedTree& edited);

}  // namespace pg
