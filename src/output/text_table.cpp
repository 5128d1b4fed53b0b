#include "output/text_table.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace pg {

TextTable::TextTable(std::vector<Column> columns)
    : columns_(std::move(columns)), widths_(columns_.size()) {
  std::vector<std::string> titles;
  std::ranges::transform(columns_, std::back_inserter(titles), &Column::title);
  if (!std::ranges::all_of(titles, &std::string::empty)) {
    add(titles, Ink::bold);
  }
}

void TextTable::add(const std::vector<std::string>& cells, Ink ink) {
  Line line{{}, ink};
  for (std::size_t column = 0; column < cells.size(); ++column) {
    line.cells.push_back(printable(cells[column]));
    widths_[column] = std::max(widths_[column], display_width(line.cells.back()));
  }
  lines_.push_back(std::move(line));
}

std::string TextTable::render(const Style& style) const {
  std::string table;
  for (const auto& [cells, ink] : lines_) {
    std::string line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::string padding(widths_[column] - display_width(cells[column]), ' ');
      line += column > 0 ? "  " : "";
      line +=
          columns_[column].align == Align::left ? cells[column] + padding : padding + cells[column];
    }
    line.erase(line.find_last_not_of(' ') + 1);
    table.append(style.paint(ink, line)).append("\n");
  }
  return table;
}

}  // namespace pg
