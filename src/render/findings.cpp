#include "render/findings.hpp"

#include <array>

#include "text/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 9> fields_of_a_finding{
    "file", "id", "line", "column", "property", "kind", "node", "daughters", "message"};

constexpr std::array<std::string_view, 8> instance_fields{
    "file", "id", "property", "kind", "node", "daughters", "pertinent", "satisfied"};

}  // namespace

Fields finding_fields() {
  return fields_of_a_finding;
}

void append_finding_line(std::string& out, const Whereabouts& place, const Finding& finding,
                         const Style& style) {
  out += style.paint(Ink::bold, printable(place_name(place.file, place.position)) + ':');
  out += ' ';
  append_printable(out, finding.message);
  out.append(" [").append(style.paint(Ink::red, printable(finding.id()))).append("]\n");
}

void add_finding_cells(Row& row, const Whereabouts& place, const Finding& finding) {
  row.text(place.file).text(place.id).count(place.position.line).count(place.position.column);
  row.text(finding.id()).text(finding.kind());
  row.numbers(finding.address).numbers(finding.daughters.as_list()).text(finding.message);
}

std::string instance_header(OutputFormat format) {
  return header_row(format, instance_fields);
}

void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format) {
  Row row(out, format, instance_fields);
  row.text(sentence.file.name).text(sentence.id());
  row.text(instance.property.id).text(info(instance.property.kind).name);
  row.numbers(addresses.of(instance.local.node())).numbers(instance.daughters.as_list());
  row.flag(instance.status != Status::not_pertinent).flag(instance.status == Status::satisfied);
}

}  // namespace pg
