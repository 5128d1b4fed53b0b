#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "properties/repair/editable_tree.hpp"
#include "treebank/conllu/column_layout.hpp"

namespace pg {

/// The ID of the word that heads a phrase of a dependency tree; 0 for no phrase, and for ROOT.
std::uint32_t word_number(const EditableTree& tree, NodeId phrase);

/// The DEPREL that a phrase's label stands for.
std::string relation_of(const Avm& phrase);

/// Makes the edits of `edited` in the columns of the sentence that its source was read from.
std::string rewrite_conllu(std::string_view entry, const EditableTree& edited,
                           const std::optional<ColumnLayout>& layout);

}  // namespace pg
