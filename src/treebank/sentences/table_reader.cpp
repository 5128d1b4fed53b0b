#include "treebank/sentences/table_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// The offset of the quote that closes the one at `open`, in which "" stands for one quote.
std::size_t closing_quote(std::string_view row, std::size_t open) {
  std::size_t at = row.find('"', open + 1);
  while (at != npos && row.substr(at).starts_with("\"\"")) {
    at = row.find('"', at + 2);
  }
  return at;
}

std::string without_doubled_quotes(std::string_view quoted) {
  std::string text;
  for (std::size_t at = 0; at < quoted.size(); at += quoted[at] == '"' ? 2 : 1) {
    text += quoted[at];
  }
  return text;
}

/// Nothing if a quoted cell goes on past the text. Quotes that do not enclose a whole cell are
/// text, since most programs write TSV with no quoting.
std::optional<std::vector<TableCell>> cells_of(std::string_view row, char separator) {
  std::vector<TableCell> cells;
  for (std::size_t at = 0; at <= row.size();) {
    at = std::min(row.find_first_not_of(' ', at), row.size());
    std::size_t end = std::min(row.find(separator, at), row.size());
    TableCell cell{std::string(trim(row.substr(at, end - at))), at};
    if (row.substr(at).starts_with('"')) {
      const std::size_t close = closing_quote(row, at);
      if (close == npos && separator != '\t') {
        return std::nullopt;
      }
      const std::size_t after =
          close == npos ? npos : std::min(row.find_first_not_of(' ', close + 1), row.size());
      if (after == row.size() || (after != npos && row[after] == separator)) {
        cell = {without_doubled_quotes(row.substr(at + 1, close - at - 1)), at + 1};
        end = after;
      }
    }
    cells.push_back(std::move(cell));
    at = end + 1;
  }
  return cells;
}

char separator_of(std::string_view header) {
  if (contains(header, "\t")) {
    return '\t';
  }
  return std::ranges::count(header, ';') > std::ranges::count(header, ',') ? ';' : ',';
}

/// Excel's first line `sep=;`, which it may have saved again as a row: `"sep=;";;`.
std::optional<char> declared_separator(std::string_view line) {
  const std::string_view key = "sep=";
  line.remove_prefix(line.starts_with('"') ? 1 : 0);
  if (line.size() <= key.size() || to_lower(line.substr(0, key.size())) != key ||
      line.find_first_not_of("\",;\t\r ", key.size() + 1) != npos) {
    return std::nullopt;
  }
  return line[key.size()];
}

std::vector<std::string> titles_of(const SourceLine& line, char separator) {
  std::vector<std::string> titles;
  for (const TableCell& cell : cells_of(line.text, separator).value_or(std::vector<TableCell>())) {
    titles.push_back(to_lower(cell.text));
  }
  return titles;
}

/// The place of the first of its names that is among the titles, or else their number.
std::size_t find_column(const TableReader::Column& column, const std::vector<std::string>& titles) {
  for (const std::string_view name : column.names) {
    if (const auto title = std::ranges::find(titles, to_lower(name)); title != titles.end()) {
      return title - titles.begin();
    }
  }
  return titles.size();
}

Error faulty_header(const SourceLine& line, std::string message, const std::string& help) {
  return Error(
      {line.locate({.size = line.text.size(), .message = std::move(message), .help = help})});
}

}  // namespace

/// A spreadsheet may have a title and notes above its table.
TableReader::TableReader(LineReader& lines, SourceLine first, const std::vector<Column>& columns,
                         const std::string& help)
    : lines_(lines) {
  constexpr int most_lines_above = 100;
  const std::optional<char> declared = declared_separator(first.text);
  std::optional<SourceLine> line = declared ? lines_.next() : first;
  std::string_view missing;
  SourceLine nearest = line.value_or(std::move(first));
  for (int above = 0; line && above <= most_lines_above; ++above, line = lines_.next()) {
    separator_ = declared.value_or(separator_of(line->text));
    const std::vector<std::string> titles = titles_of(*line, separator_);
    const auto is_there = [&](const Column& column) {
      return column.is_required && find_column(column, titles) < titles.size();
    };
    const auto absent = std::ranges::find_if(
        columns, [&](const Column& column) { return column.is_required && !is_there(column); });
    if (absent == columns.end()) {
      place_columns(columns, titles, *line, help);
      return;
    }
    if (missing.empty() && std::ranges::any_of(columns, is_there)) {
      missing = absent->names.front();
      nearest = *line;
    }
  }
  missing = missing.empty() ? columns.front().names.front() : missing;
  throw faulty_header(nearest, "no column is named " + quote(missing), help);
}

void TableReader::place_columns(const std::vector<Column>& columns,
                                const std::vector<std::string>& titles, const SourceLine& header,
                                const std::string& help) {
  titles_ = titles.size();
  for (const Column& column : columns) {
    const std::size_t place = places_.emplace_back(find_column(column, titles));
    if (place < titles_ && std::ranges::count(titles, titles[place]) > 1) {
      throw faulty_header(header, "two columns are named " + quote(titles[place]), help);
    }
    cells_required_ = std::max(cells_required_, column.is_required ? place + 1 : 0);
  }
}

std::optional<TableRecord> TableReader::next() {
  const std::string blanks{separator_, ' '};
  std::optional<SourceLine> line = lines_.next();
  // A spreadsheet saves an empty row as its separators.
  while (line && line->text.find_first_not_of(blanks) == npos) {
    line = lines_.next();
  }
  if (!line) {
    return std::nullopt;
  }
  TableRecord record{std::move(*line), std::vector<TableCell>(places_.size())};
  read_cells(record);
  return record;
}

void TableReader::read_cells(TableRecord& record) {
  std::string& row = record.row.text;
  const std::size_t first_line = row.size();
  std::optional<std::vector<TableCell>> cells = cells_of(row, separator_);
  for (std::uint64_t last = record.row.number; !cells; cells = cells_of(row, separator_)) {
    const auto more = row.size() < LineReader::longest_line ? lines_.next() : std::nullopt;
    if (!more) {
      record.fault = {.size = first_line,
                      .message = fmt::format("a quote in this row is never closed, so no row is "
                                             "read from here through line {}",
                                             last),
                      .help = "close the quote; inside quotes, write a quote twice"};
      return;
    }
    row.append(more->number - last, '\n').append(more->text);
    last = more->number;
  }
  for (std::size_t column = 0; column < places_.size(); ++column) {
    if (places_[column] < std::min(titles_, cells->size())) {
      record.cells[column] = (*cells)[places_[column]];
    }
  }
  while (cells->size() > titles_ && cells->back().text.empty()) {
    cells->pop_back();
  }
  if (cells->size() > titles_ || cells->size() < cells_required_) {
    record.fault = {.size = first_line,
                    .message = fmt::format("this row has {}, and the header has {}",
                                           counted(cells->size(), "cell"), titles_),
                    .help = "give each column a cell, in double quotes if it holds the separator"};
  }
}

}  // namespace pg
