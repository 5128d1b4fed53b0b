#pragma once

#include <string>
#include <string_view>

#include "properties/repair/editable_tree.hpp"

namespace pg {

/// Makes the edits of `edited` in the bracketed text that its source was read from.
std::string rewrite_brackets(std::string_view entry, const EditableTree& edited);

}  // namespace pg
