#include "render/rows.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "text/strings.hpp"
#include "text/unicode.hpp"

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

bool is_plain_in_json(char byte) {
  return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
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
  return json(numbers_text(values));
}

Row& Row::json(std::string_view value) {
  return format_ == OutputFormat::jsonl ? bare(value) : text(value);
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain_in_json) - text.begin());
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) {
      break;
    }
    const CodePoint next = first_code_point(text);
    text.remove_prefix(next.size);
    if (is_control(next.value)) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(next.value));
    } else {
      out += next.value == '"' || next.value == '\\' ? "\\" : "";
      append_utf8(out, next.value);
    }
  }
  out += '"';
}

std::string numbers_text(std::span<const std::uint32_t> values) {
  std::string text = "[";
  for (const std::uint32_t value : values) {
    Digits digits;
    text.append(text.size() > 1 ? "," : "").append(to_digits(digits, value));
  }
  return text + ']';
}

}  // namespace pg
