#include "treebank/sentences/pair_reader.hpp"

#include <filesystem>
#include <utility>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

TableReader::Column pair_column(std::string_view PairNames::*name, bool is_required = true) {
  TableReader::Column column{{}, is_required};
  for (const PairNames& names : pair_names) {
    column.names.push_back(names.*name);
  }
  return column;
}

std::optional<MinimalPair> pair_in_next_row(TableReader& table) {
  std::optional<TableRecord> record = table.next();
  if (!record) {
    return std::nullopt;
  }
  auto& [row, cells, fault] = *record;
  if (fault) {
    return MinimalPair{.row = std::move(row), .set = cells[2].text, .fault = std::move(fault)};
  }
  return MinimalPair{std::move(row), cells[2].text, cells[0], cells[1]};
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

constexpr std::string_view clams_true = "true\t";
constexpr std::string_view clams_false = "false\t";

/// A spreadsheet saves the marks in capitals.
bool has_clams_mark(std::string_view line, std::string_view mark) {
  return line.find('\t') + 1 == mark.size() && to_lower(line.substr(0, mark.size())) == mark;
}

TableCell sentence_after(std::string_view mark, const SourceLine& line) {
  const std::string_view sentence = trim(std::string_view(line.text).substr(mark.size()));
  return {std::string(sentence), offset_in(line.text, sentence)};
}

/// "simple_agrmt" for `fr/simple_agrmt.txt.gz`.
std::string set_named_by(const Treebank& file) {
  const std::filesystem::path path(file.path);
  return file.is_stream() ? "" : (path.extension() == ".gz" ? path.stem() : path).stem().string();
}

}  // namespace

PairReader::PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report)
    : lines_(file, encoding, "pairs of sentences", std::move(report)) {
  refuse_whole_file_json(lines_.name(), lines_.head());
  std::optional<SourceLine> first = lines_.next();
  if (!first) {
    throw Error::in_file(lines_.name(), "the file is empty: it holds no pair");
  }
  if (trim(first->text).starts_with('{')) {
    first_line_ = std::move(first);
    return;
  }
  if (has_clams_mark(first->text, clams_true) || has_clams_mark(first->text, clams_false)) {
    clams_set_ = set_named_by(file);
    first_line_ = std::move(first);
    return;
  }
  table_.emplace(lines_, std::move(*first),
                 std::vector{pair_column(&PairNames::good), pair_column(&PairNames::bad),
                             pair_column(&PairNames::set, false)},
                 "a line above the pairs names the columns: good, bad and, if the pairs come in "
                 "sets, set");
}

std::optional<MinimalPair> PairReader::next() {
  std::optional<MinimalPair> pair;
  if (table_) {
    pair = pair_in_next_row(*table_);
  } else {
    pair = clams_set_ ? next_of_clams() : next_object();
  }
  if (pair) {
    pair->set = to_nfc(pair->set);
  }
  return pair;
}

std::optional<SourceLine> PairReader::next_line() {
  return first_line_ ? std::exchange(first_line_, {}) : lines_.next();
}

/// Each bad sentence makes a pair with the last good one above it.
std::optional<MinimalPair> PairReader::next_of_clams() {
  std::optional<SourceLine> line = next_line();
  for (; line && has_clams_mark(line->text, clams_true); line = next_line()) {
    clams_good_ = std::move(line);
  }
  if (!line) {
    return std::nullopt;
  }
  MinimalPair pair{std::move(*line), clams_set_.value_or("")};
  const auto fault = [&](const char* message) {
    return Remark{.size = pair.row.text.size(),
                  .message = message,
                  .help =
                      "write True, a tab and a good sentence, and then a line with False and "
                      "a tab for each bad one"};
  };
  if (!has_clams_mark(pair.row.text, clams_false)) {
    pair.fault = fault("this line does not start with True or False and a tab");
    // It may have been meant as a good sentence, so the next bad ones are not the last one's.
    clams_good_.reset();
  } else if (!clams_good_) {
    pair.fault = fault("no good sentence comes before this bad one");
  } else {
    pair.good = sentence_after(clams_true, *clams_good_);
    pair.bad = sentence_after(clams_false, pair.row);
    pair.good_row = clams_good_;
  }
  return pair;
}

std::optional<MinimalPair> PairReader::next_object() {
  std::optional<SourceLine> line = next_line();
  if (!line) {
    return std::nullopt;
  }
  MinimalPair pair{std::move(*line)};
  read_json_pair(pair);
  return pair;
}

}  // namespace pg
