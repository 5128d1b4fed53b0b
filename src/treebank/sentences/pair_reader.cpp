#include "treebank/sentences/pair_reader.hpp"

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
std::optional<std::vector<PairCell>> cells_of(std::string_view row, char separator) {
  std::vector<PairCell> cells;
  for (std::size_t at = 0; at <= row.size();) {
    at = std::min(row.find_first_not_of(' ', at), row.size());
    std::size_t end = std::min(row.find(separator, at), row.size());
    PairCell cell{std::string(trim(row.substr(at, end - at))), at};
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
  for (const PairCell& cell : cells_of(line.text, separator).value_or(std::vector<PairCell>())) {
    titles.push_back(to_lower(cell.text));
  }
  return titles;
}

/// The place of the first name for a column that is among the titles.
std::optional<std::size_t> find_column(std::string_view PairNames::*column,
                                       const std::vector<std::string>& titles) {
  for (const PairNames& names : pair_names) {
    if (const auto title = std::ranges::find(titles, to_lower(names.*column));
        title != titles.end()) {
      return title - titles.begin();
    }
  }
  return std::nullopt;
}

Error faulty_header(const SourceLine& line, std::string message) {
  return Error({line.locate({.size = line.text.size(),
                             .message = std::move(message),
                             .help = "a line above the pairs names the columns: good, bad and, if "
                                     "the pairs come in sets, set"})});
}

/// JSON that is one value over the whole file would give an error for each line, or for its length.
void refuse_whole_file_json(const std::string& file, std::string_view head) {
  head = trim(head);
  const std::string_view rest = trim(head.substr(head.empty() ? 0 : 1));
  if (head.starts_with('[') && rest.find_first_of("{[]\"") == 0) {
    throw Error::in_file(file, "this is a JSON array, where JSON Lines were expected",
                         "put each object on a line of its own, as `jq -c '.[]'` does");
  }
  if (trim(line_at(head, 0)) == "{") {
    throw Error::in_file(file, "this JSON object spans lines, where JSON Lines were expected",
                         "put each object on a line of its own, as `jq -c .` does");
  }
}

}  // namespace

PairReader::PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report)
    : lines_(file, encoding, "pairs of sentences", std::move(report)) {
  refuse_whole_file_json(lines_.name(), lines_.head());
  std::optional<SourceLine> first = lines_.next();
  if (!first) {
    throw Error::in_file(lines_.name(), "the file is empty: it holds no pair");
  }
  is_json_ = trim(first->text).starts_with('{');
  if (is_json_) {
    first_object_ = std::move(first);
  } else {
    find_header(std::move(*first));
  }
}

/// A spreadsheet may have a title and notes above its table.
void PairReader::find_header(SourceLine first) {
  constexpr int most_lines_above = 100;
  const std::optional<char> declared = declared_separator(first.text);
  std::optional<SourceLine> line = declared ? lines_.next() : first;
  std::string missing;
  SourceLine nearest = line.value_or(std::move(first));
  for (int above = 0; line && above <= most_lines_above; ++above, line = lines_.next()) {
    separator_ = declared.value_or(separator_of(line->text));
    const std::vector<std::string> titles = titles_of(*line, separator_);
    const std::optional<std::size_t> good = find_column(&PairNames::good, titles);
    const std::optional<std::size_t> bad = find_column(&PairNames::bad, titles);
    if (good && bad) {
      good_ = *good;
      bad_ = *bad;
      set_ = find_column(&PairNames::set, titles);
      columns_ = titles.size();
      for (const std::size_t column : {good_, bad_, set_.value_or(good_)}) {
        if (std::ranges::count(titles, titles[column]) > 1) {
          throw faulty_header(*line, "two columns are named " + quote(titles[column]));
        }
      }
      return;
    }
    if ((good || bad) && missing.empty()) {
      missing = good ? "bad" : "good";
      nearest = *line;
    }
  }
  throw faulty_header(nearest, "no column is named " + quote(missing.empty() ? "good" : missing));
}

std::optional<MinimalPair> PairReader::next() {
  const std::string blanks{separator_, ' '};
  std::optional<SourceLine> line = first_object_ ? std::exchange(first_object_, {}) : lines_.next();
  // A spreadsheet saves an empty row as its separators.
  while (line && line->text.find_first_not_of(blanks) == npos) {
    line = lines_.next();
  }
  if (!line) {
    return std::nullopt;
  }
  MinimalPair pair{std::move(*line)};
  if (is_json_) {
    read_json_pair(pair);
  } else {
    read_row(pair);
  }
  pair.set = to_nfc(pair.set);
  return pair;
}

void PairReader::read_row(MinimalPair& pair) {
  std::string& row = pair.row.text;
  const std::size_t first_line = row.size();
  std::optional<std::vector<PairCell>> cells = cells_of(row, separator_);
  for (std::uint64_t last = pair.row.number; !cells; cells = cells_of(row, separator_)) {
    const auto more = row.size() < LineReader::longest_line ? lines_.next() : std::nullopt;
    if (!more) {
      pair.fault = {.size = first_line,
                    .message = fmt::format("a quote in this row is never closed, so no pair is "
                                           "read from here through line {}",
                                           last),
                    .help = "close the quote; inside quotes, write a quote twice"};
      return;
    }
    row.append(more->number - last, '\n').append(more->text);
    last = more->number;
  }
  if (set_ && *set_ < cells->size()) {
    pair.set = (*cells)[*set_].text;
  }
  while (cells->size() > columns_ && cells->back().text.empty()) {
    cells->pop_back();
  }
  if (cells->size() > columns_ || cells->size() <= std::max(good_, bad_)) {
    pair.fault = {.size = first_line,
                  .message = fmt::format("this row has {}, and the header has {}",
                                         counted(cells->size(), "cell"), columns_),
                  .help = "give each column a cell, in double quotes if it holds the separator"};
    return;
  }
  pair.good = (*cells)[good_];
  pair.bad = (*cells)[bad_];
}

}  // namespace pg
