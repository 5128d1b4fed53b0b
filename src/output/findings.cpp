#include "output/findings.hpp"

#include <array>

#include <fmt/core.h>

#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 9> fields_of_a_finding{
    "file", "id", "line", "column", "property", "kind", "node", "daughters", "message"};

}  // namespace

Fields finding_fields() {
  return fields_of_a_finding;
}

std::string message_with_id(const WordedFinding& finding) {
  return fmt::format("{} [{}]", finding.message, finding.id());
}

void append_finding_line(std::string& out, const TreeLocation& place, const WordedFinding& finding,
                         const Style& style) {
  std::size_t begin = out.size();
  append_printable(out, place_name(place.file, place.position));
  out += ':';
  style.paint_from(begin, Ink::bold, out);
  out += ' ';
  append_printable(out, finding.message);
  out += " [";
  begin = out.size();
  append_printable(out, finding.id());
  style.paint_from(begin, Ink::red, out);
  out += "]\n";
}

void add_place_cells(Row& row, const TreeLocation& place) {
  row.text(place.file).text(place.id).count(place.position.line).count(place.position.column);
}

void add_finding_cells(Row& row, const TreeLocation& place, const WordedFinding& finding) {
  add_place_cells(row, place);
  row.text(finding.id()).text(finding.kind());
  row.numbers(finding.address).numbers(finding.daughters.as_list()).text(finding.message);
}

}  // namespace pg
