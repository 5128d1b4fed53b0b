#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/tree.hpp"
#include "output/style.hpp"

namespace pg {

/// The numbers of the violations that each offending node takes part in.
using Marks = std::map<NodeId, std::vector<std::size_t>>;

constexpr std::string_view violation_mark = "✗";

/// A tree in box-drawing characters, root at the top and words on one line. One that is wider than
/// the style allows goes on in numbered figures below. A dependency tree has a line for each word.
std::string draw_tree(const Tree& tree, const Marks& marks, const Style& style);

}  // namespace pg
