#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace pg {

/// `text` is for people, and each command draws its own. The others are rows, for programs.
enum class OutputFormat { text, jsonl, tsv, csv };

using Fields = std::span<const std::string_view>;

/// The line of field names that starts a table; nothing for the other formats.
std::string header_row(OutputFormat format, Fields fields);

/// Appends one row to `out`: a value for each field, in order, and the line ends with the last.
class Row {
 public:
  Row(std::string& out, OutputFormat format, Fields fields)
      : out_(out), format_(format), fields_(fields) {}

  Row& text(std::string_view value);
  Row& count(std::uint64_t value);

  /// With all the digits needed to read the same number back.
  Row& ratio(double value);
  Row& flag(bool value);

  /// `[2,1]`.
  Row& numbers(std::span<const std::uint32_t> values);

  /// A value that is already JSON. A table holds it as text.
  Row& json(std::string_view value);

  /// `null`, or in a table an empty cell.
  Row& unknown();

 private:
  Row& bare(std::string_view value);
  void begin_cell();
  Row& end_cell();

  std::string& out_;
  OutputFormat format_;
  Fields fields_;
  std::size_t next_ = 0;
};

/// An object to nest in a row, whose values `fill(row)` gives.
template <class Fill>
std::string json_object(Fields fields, Fill fill) {
  std::string json;
  Row row(json, OutputFormat::jsonl, fields);
  fill(row);
  json.pop_back();  // the row's newline
  return json;
}

/// A list with an object for each of the things, whose values `fill(row, thing)` gives.
template <class Things, class Fill>
std::string json_objects(const Things& things, Fields fields, Fill fill) {
  std::string json = "[";
  for (const auto& thing : things) {
    json += json.size() > 1 ? "," : "";
    Row row(json, OutputFormat::jsonl, fields);
    fill(row, thing);
    json.pop_back();
  }
  json += ']';
  return json;
}

}  // namespace pg
