#include "output/matrix_folding.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "support/unicode.hpp"

namespace pg {
namespace {

/// For each opening bracket of a matrix, the width of all up to its closing one. Brackets in quotes
/// have none, and `is_quoted` is set for their bytes.
std::vector<std::size_t> bracket_widths(std::string_view matrix, std::vector<bool>& is_quoted) {
  std::vector<std::size_t> widths(matrix.size());
  std::vector<std::pair<std::size_t, std::size_t>> open;  // where, and at which column
  std::size_t column = 0;
  bool in_quotes = false;
  bool is_escaped = false;
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    const char byte = matrix[at];
    in_quotes = in_quotes != (byte == '"' && !is_escaped);
    is_escaped = byte == '\\' && !is_escaped;
    is_quoted[at] = in_quotes;
    column += is_continuation_byte(byte) ? 0 : 1;
    if (!in_quotes && byte == '[') {
      open.emplace_back(at, column);
    } else if (!in_quotes && byte == ']' && !open.empty()) {
      widths[open.back().first] = column - open.back().second + 1;
      open.pop_back();
    }
  }
  return widths;
}

}  // namespace

std::string fold_matrix(std::string_view matrix, std::size_t column, std::size_t width) {
  if (column + matrix.size() <= width) {
    return std::string(matrix);
  }
  std::vector<bool> is_quoted(matrix.size());
  const std::vector<std::size_t> widths = bracket_widths(matrix, is_quoted);
  std::vector<std::size_t> indents;  // of the open brackets; 0 for one that stays on its line
  std::string text;
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    const char byte = is_quoted[at] ? '"' : matrix[at];
    if (byte == ' ' && !indents.empty() && indents.back() > 0) {
      column = indents.back();
      text.append("\n").append(column, ' ');
      continue;
    }
    if (byte == '[') {
      indents.push_back(column + widths[at] < width ? 0 : std::min(column + 1, width));
    } else if (byte == ']' && !indents.empty()) {
      indents.pop_back();
    }
    text += matrix[at];
    column += is_continuation_byte(matrix[at]) ? 0 : 1;
  }
  return text;
}

}  // namespace pg
