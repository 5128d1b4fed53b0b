#pragma once

// Edits in words. The texts hold the user's words as they are, so whoever prints them escapes them.

#include <string>
#include <vector>

#include "output/repair_report.hpp"
#include "properties/ground/ground.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// `tree` is the tree before the edit.
EditReport report_edit(const EditableTree& tree, const Edit& edit);

/// The same for a choice that grounding has made.
std::string describe_choice(const EditableTree& tree, const GroundValue& value);

/// The words below some sisters; of many, the first and last few.
std::string words_below(const EditableTree& tree, const std::vector<NodeId>& sisters);

/// Those that either label has and the other lacks or differs in, but for the category and word.
std::vector<std::string> differing_features(const Avm& one, const Avm& other);

}  // namespace pg
