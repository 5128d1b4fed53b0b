#pragma once

#include <string>

#include "model/tree.hpp"

namespace pg::test {

/// The only tree of a text in any format, with every feature. Throws Error if it is damaged.
Tree tree_of(const std::string& text, const Annotations& annotations = {});

}  // namespace pg::test
