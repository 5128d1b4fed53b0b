#include "commands/repair/accepted_changes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "support/escaping.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/sentences/table_reader.hpp"

namespace pg {
namespace {

/// The two columns that count are ASCII, and any byte is a character of this encoding, so it serves
/// for every code page. A byte-order mark overrides it.
constexpr const char* encoding_of_marks = "ISO-8859-1";

constexpr auto known_marks =
    std::to_array<std::string_view>({"accepted", "rejected", "error", "acceptable"});

/// An apostrophe makes a spreadsheet take a cell as text, and some save it.
std::string_view text_of_mark_cell(const TableCell& cell) {
  return trim(std::string_view(cell.text).substr(cell.text.starts_with('\'') ? 1 : 0));
}

/// A key is v2/SENTENCE/TREE/ID/WORDS/SITE/PROPERTY/CHANGE.
std::optional<AcceptedChange> change_in_key(std::string_view key, const SourceLine& row) {
  const std::vector<std::string_view> parts = split(key, '/');
  if (parts.size() != 8 || parts[0] != "v2") {
    return std::nullopt;
  }
  const auto sentence = parse_hexadecimal(parts[1]);
  const auto tree = parse_hexadecimal(parts[2]);
  std::optional<TreeChange> change = read_change(parts[7]);
  if (!sentence || !tree || !change) {
    return std::nullopt;
  }
  return AcceptedChange{row.file,
                        row.number,
                        {{}, *sentence, *tree, percent_decoded(parts[3]), std::string(parts[4])},
                        std::move(*change)};
}

class MarksReader {
 public:
  std::vector<AcceptedChange> read(const std::string& path) {
    LineReader lines({path}, encoding_of_marks, "a report's marks",
                     [this](const Diagnostic& fault) { faults_.push_back(fault); });
    if (std::optional<SourceLine> first = lines.next()) {
      TableReader table(lines, std::move(*first), {{{"mark"}}, {{"key"}}},
                        "--apply takes the file of \"Download CSV\", under Marks in a report");
      while (const std::optional<TableRecord> record = table.next()) {
        take(*record);
      }
    } else if (faults_.empty()) {
      throw Error::in_file(lines.name(), "the file is empty: it holds no marks");
    }
    if (!faults_.empty()) {
      throw Error(std::move(faults_));
    }
    return std::move(accepted_);
  }

 private:
  struct Decision {
    bool is_accepted = false;
    std::uint64_t line = 0;
  };

  void take(const TableRecord& record) {
    const std::string mark = to_lower(text_of_mark_cell(record.cells[0]));
    if (record.fault) {
      refuse(record, record.fault->message, record.fault->help);
    } else if (mark.empty()) {
      return;
    } else if (std::ranges::count(known_marks, mark) == 0) {
      refuse(record, fmt::format("{} is no mark", quote(mark)),
             "write accepted, rejected, error or acceptable, or leave the cell empty");
    } else if (auto change = change_in_key(text_of_mark_cell(record.cells[1]), record.row)) {
      decide(record, std::move(*change), mark == "accepted");
    } else if (mark == "accepted") {
      refuse(record, "this row is accepted, but its key holds no change that can be read",
             "only a repair or a suggestion can be accepted; keep its key as the page wrote it");
    }
  }

  /// A change has a row for each violation that it was suggested for.
  void decide(const TableRecord& record, AcceptedChange row, bool is_accepted) {
    const auto [first, is_new] = decisions_.try_emplace(
        {row.tree.tree, row.tree.id, notation_of(row.change)}, Decision{is_accepted, row.line});
    if (is_new && is_accepted) {
      accepted_.push_back(std::move(row));
    } else if (first->second.is_accepted != is_accepted) {
      refuse(record,
             fmt::format("line {} has the same change, and only one of the two accepts it",
                         first->second.line),
             "give both rows the same mark");
    }
  }

  /// With no excerpt, since the row's other cells may be in any encoding.
  void refuse(const TableRecord& record, std::string message, std::string help) {
    faults_.push_back({.file = record.row.file,
                       .position = {record.row.number, 0},
                       .message = std::move(message),
                       .help = std::move(help)});
  }

  std::map<std::tuple<std::uint64_t, std::string, std::string>, Decision> decisions_;
  std::vector<AcceptedChange> accepted_;
  std::vector<Diagnostic> faults_;
};

}  // namespace

std::vector<AcceptedChange> read_accepted_changes(const std::string& path) {
  return MarksReader().read(path);
}

}  // namespace pg
