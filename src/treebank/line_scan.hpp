#pragma once

#include <algorithm>
#include <string_view>

#include "support/strings.hpp"
#include "treebank/entry.hpp"

namespace pg {

/// A line without the space around it, and where the whole of it lies.
struct Line {
  std::string_view content;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Calls `visit(line)` for each line that is known to be whole, and returns where the rest begins.
template <class Visit>
std::size_t for_each_whole_line(std::string_view text, Ending ending, Visit visit) {
  std::size_t at = 0;
  while (at < text.size()) {
    const std::size_t newline = text.find('\n', at);
    if (newline == npos && ending == Ending::more_to_come) {
      break;
    }
    const std::size_t end = std::min(newline, text.size());
    visit(Line{trim(text.substr(at, end - at)), at, end});
    at = std::min(end + 1, text.size());
  }
  return at;
}

}  // namespace pg
