#include "treebank/sentences/pair_reader.hpp"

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

}  // namespace

PairReader::PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report)
    : lines_(file, encoding, "pairs of sentences", std::move(report)) {
  refuse_whole_file_json(lines_.name(), lines_.head());
  std::optional<SourceLine> first = lines_.next();
  if (!first) {
    throw Error::in_file(lines_.name(), "the file is empty: it holds no pair");
  }
  if (trim(first->text).starts_with('{')) {
    first_object_ = std::move(first);
    return;
  }
  table_.emplace(lines_, std::move(*first),
                 std::vector{pair_column(&PairNames::good), pair_column(&PairNames::bad),
                             pair_column(&PairNames::set, false)},
                 "a line above the pairs names the columns: good, bad and, if the pairs come in "
                 "sets, set");
}

std::optional<MinimalPair> PairReader::next() {
  std::optional<MinimalPair> pair = table_ ? pair_in_next_row(*table_) : next_object();
  if (pair) {
    pair->set = to_nfc(pair->set);
  }
  return pair;
}

std::optional<MinimalPair> PairReader::next_object() {
  std::optional<SourceLine> line = first_object_ ? std::exchange(first_object_, {}) : lines_.next();
  if (!line) {
    return std::nullopt;
  }
  MinimalPair pair{std::move(*line)};
  read_json_pair(pair);
  return pair;
}

}  // namespace pg
