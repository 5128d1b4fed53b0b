#pragma once

#include <string>
#include <string_view>

#include "model/tree.hpp"

namespace pg {

enum class Layout { one_line, indented };

/// Brackets with features, which are read back as the same tree whatever its text holds.
std::string to_brackets(const Tree& tree, Layout layout = Layout::one_line);

/// A phrase's label in those brackets: `NP[num=sg]`.
std::string label_in_brackets(const Avm& label);

/// `( TREE (ID id))`, for a text from `to_brackets` in the same layout.
std::string with_id(std::string_view brackets, std::string_view id, Layout layout);

}  // namespace pg
