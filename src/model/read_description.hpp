#pragma once

#include <string>

#include "model/description.hpp"

namespace pg {

/// Reads equations, or a matrix with tags; docs/reference/rules.md has the syntax. Throws Error,
/// with its place in the text, for a fault or an inconsistency.
Description read_description(const std::string& text);

}  // namespace pg
