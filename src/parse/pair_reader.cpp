#include "parse/pair_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "text/strings.hpp"
#include "text/unicode.hpp"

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

}  // namespace

PairReader::PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report)
    : lines_(file, encoding, "pairs of sentences", std::move(report)) {
  std::optional<SourceLine> first = lines_.next();
  if (!first) {
    throw Error::in_file(lines_.name(), "the file is empty: it holds no pair");
  }
  is_json_ = trim(first->text).starts_with('{');
  if (is_json_) {
    first_object_ = std::move(first);
  } else {
    read_header(*first);
  }
}

void PairReader::read_header(const SourceLine& header) {
  separator_ = separator_of(header.text);
  const auto cells = cells_of(header.text, separator_).value_or(std::vector<PairCell>());
  const auto refuse = [&](const std::string& message) {
    return Error({header.locate({.size = header.text.size(),
                                 .message = message,
                                 .help = "the first line names the columns: good, bad and, if "
                                         "the pairs come in sets, set"})});
  };
  const auto column = [&](const std::string& name, std::string_view in_blimp) {
    std::optional<std::size_t> found;
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const std::string title = to_lower(cells[index].text);
      if ((title == name || title == in_blimp) && std::exchange(found, index)) {
        throw refuse("two columns are named " + quote(name));
      }
    }
    return found;
  };
  const std::optional<std::size_t> good = column("good", "sentence_good");
  const std::optional<std::size_t> bad = column("bad", "sentence_bad");
  if (!good || !bad) {
    throw refuse("no column is named " + quote(good ? "bad" : "good"));
  }
  good_ = *good;
  bad_ = *bad;
  set_ = column("set", "set");
  set_ = set_ ? set_ : column("uid", "uid");
  columns_ = cells.size();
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
