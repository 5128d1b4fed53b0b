#include "commands/fit/ratings.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/sentences/table_reader.hpp"

namespace pg::fit {
namespace {

/// As spreadsheets, R and pandas write a value that is not there.
bool is_missing_rating(std::string_view cell) {
  const std::string lower = to_lower(cell);
  return lower.empty() || lower == "na" || lower == "nan" || lower == "n/a" || lower == "#n/a";
}

/// Many locales write a decimal comma.
std::optional<double> rating_in(std::string_view cell) {
  constexpr double largest = 1e9;
  std::string text(cell.substr(cell.starts_with('+') ? 1 : 0));
  std::ranges::replace(text, ',', '.');
  double rating = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), rating);
  const bool is_number = fault == std::errc() && end == text.data() + text.size();
  return is_number && std::abs(rating) <= largest ? std::optional(rating) : std::nullopt;
}

/// As in "1,200".
bool may_have_thousands(std::string_view cell) {
  const std::string_view front = take_until(cell, ',');
  const std::string_view digits = front.substr(front.starts_with('-') ? 1 : 0);
  return cell.size() == 3 && parse_index(cell) && digits.size() <= 3 && parse_index(digits) &&
         digits.front() != '0';
}

Diagnostic at_cell(const TableRecord& record, std::size_t column, std::string message,
                   std::string help) {
  const TableCell& cell = record.cells[column];
  return record.row.locate({.offset = cell.offset,
                            .size = std::max<std::size_t>(1, cell.text.size()),
                            .message = std::move(message),
                            .help = std::move(help)});
}

struct RatingRows {
  void take(const TableRecord& record) {
    const std::string id = to_nfc(trim(record.cells[0].text));
    const std::string_view cell = trim(record.cells[1].text);
    if (record.fault) {
      faults.push_back(record.row.locate(*record.fault));
    } else if (is_missing_rating(cell)) {
      missing += id.empty() ? 0 : 1;
    } else if (const std::optional<double> rating = rating_in(cell); !rating) {
      faults.push_back(at_cell(record, 1, quote(cell) + " is no rating",
                               "write a number, or leave the cell empty"));
    } else if (id.empty()) {
      faults.push_back(
          at_cell(record, 0, "this rating has no id", "repeat the tree's id in each of its rows"));
    } else {
      if (!may_have_thousands(cell)) {
        has_decimal_comma = has_decimal_comma || contains(cell, ",");
      } else if (!ambiguous) {
        ambiguous =
            at_cell(record, 1, "this comma may be a decimal sign, or may separate thousands",
                    "write the ratings with a decimal point, and without separators");
      }
      TreeRatings& ratings = by_id[id];
      ratings.sum += *rating;
      if (ratings.count++ == 0) {
        ratings.place = at_cell(record, 0, {}, {});
      }
    }
  }

  std::map<std::string, TreeRatings> by_id;
  std::vector<Diagnostic> faults;
  std::uint64_t missing = 0;
  std::optional<Diagnostic> ambiguous;  ///< the first rating that may have thousands
  bool has_decimal_comma = false;
};

}  // namespace

Diagnostic note_of_unrated(std::uint64_t count, std::string_view noun) {
  return {.severity = Severity::note,
          .message = fmt::format(
              "{} {}", counted(count, noun),
              count == 1 ? "has no rating, and is left out" : "have no rating, and are left out")};
}

std::map<std::string, TreeRatings> read_ratings(const std::string& path,
                                                const std::string& encoding,
                                                const DiagnosticSink& report) {
  RatingRows rows;
  LineReader lines({path}, encoding, "ratings",
                   [&](const Diagnostic& fault) { rows.faults.push_back(fault); });
  if (std::optional<SourceLine> first = lines.next()) {
    TableReader table(lines, std::move(*first), {{{"id"}}, {{"rating"}}},
                      "a line above the ratings names the columns: id and rating");
    while (const std::optional<TableRecord> record = table.next()) {
      rows.take(*record);
    }
  }
  if (rows.ambiguous && !rows.has_decimal_comma) {
    rows.faults.push_back(*rows.ambiguous);
  }
  if (!rows.faults.empty()) {
    throw Error(std::move(rows.faults));
  }
  if (rows.by_id.empty()) {
    throw Error::in_file(lines.name(), "the file holds no rating");
  }
  if (rows.missing > 0) {
    report(note_of_unrated(rows.missing, "row"));
  }
  return std::move(rows.by_id);
}

}  // namespace pg::fit
