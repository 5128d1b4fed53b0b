#pragma once

#include <string>
#include <vector>

#include "output/style.hpp"

namespace pg {

/// A small table for people, with columns as wide as their contents.
class TextTable {
 public:
  enum class Align { left, right };

  struct Column {
    std::string title;
    Align align = Align::right;
  };

  /// The titles make a first row, unless all are empty.
  explicit TextTable(std::vector<Column> columns);

  void add(const std::vector<std::string>& cells, Ink ink = Ink::plain);
  std::string render(const Style& style) const;

 private:
  struct Line {
    std::vector<std::string> cells;
    Ink ink;
  };

  std::vector<Column> columns_;
  std::vector<std::size_t> widths_;
  std::vector<Line> lines_;
};

}  // namespace pg
