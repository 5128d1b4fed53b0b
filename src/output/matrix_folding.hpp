#pragma once

#include <string>
#include <string_view>

namespace pg {

/// A matrix that starts at a column, with a line for each feature wherever it would pass `width`.
/// It must be printable.
std::string fold_matrix(std::string_view matrix, std::size_t column, std::size_t width);

}  // namespace pg
