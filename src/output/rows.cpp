#include "output/rows.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "output/json.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

using Digits = std::array<char, 32>;

template <class Number>
std::string_view to_digits(Digits& digits, Number number) {
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

/// RFC 4180. A spreadsheet runs a cell that starts like a formula, unless an apostrophe precedes
/// it.
void append_csv_cell(std::string& out, std::string_view text) {
  std::string cell = printable(text);
  if (const std::string_view start = trim(cell);
      !start.empty() && contains("=+-@", start.substr(0, 1))) {
    cell.insert(0, 1, '\'');
  }
  // Where the list separator is a semicolon, an unquoted one would start a cell.
  if (cell.find_first_of(",;\"") == std::string::npos) {
    out += cell;
    return;
  }
  out.append("\"").append(join(split(cell, '"'), "\"\"")).append("\"");
}

}  // namespace

std::string header_row(OutputFormat format, Fields fields) {
  std::string header;
  if (format == OutputFormat::tsv || format == OutputFormat::csv) {
    Row row(header, format, fields);
    for (const std::string_view field : fields) {
      row.text(field);
    }
  }
  return header;
}

void Row::begin_cell() {
  if (format_ == OutputFormat::jsonl) {
    out_.append(next_ == 0 ? "{\"" : ",\"").append(fields_[next_]).append("\":");
  } else if (next_ > 0) {
    out_ += format_ == OutputFormat::tsv ? '\t' : ',';
  }
}

Row& Row::end_cell() {
  if (++next_ == fields_.size()) {
    out_ += format_ == OutputFormat::jsonl ? "}" : "";
    out_ += format_ == OutputFormat::csv ? "\r\n" : "\n";
  }
  return *this;
}

Row& Row::bare(std::string_view value) {
  begin_cell();
  out_ += value;
  return end_cell();
}

Row& Row::text(std::string_view value) {
  begin_cell();
  if (format_ == OutputFormat::jsonl) {
    append_json_string(out_, value);
  } else if (format_ == OutputFormat::csv) {
    append_csv_cell(out_, value);
  } else {
    append_printable(out_, value);
  }
  return end_cell();
}

Row& Row::count(std::uint64_t value) {
  Digits digits;
  return bare(to_digits(digits, value));
}

Row& Row::ratio(double value) {
  Digits digits;
  const std::string_view shortest = to_digits(digits, value);
  // "1.0" and not "1", so that a reader gives the whole column one type.
  return std::ranges::all_of(shortest, is_digit) ? bare(std::string(shortest) + ".0")
                                                 : bare(shortest);
}

Row& Row::flag(bool value) {
  return bare(value ? "true" : "false");
}

Row& Row::numbers(std::span<const std::uint32_t> values) {
  return json(Json(values).text());
}

Row& Row::json(std::string_view value) {
  return format_ == OutputFormat::jsonl ? bare(value) : text(value);
}

Row& Row::unknown() {
  return bare(format_ == OutputFormat::jsonl ? "null" : "");
}

}  // namespace pg
