#include "render/findings.hpp"

#include <array>

#include "text/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 9> finding_fields{
    "file", "id", "line", "column", "property", "kind", "node", "daughters", "message"};

constexpr std::array<std::string_view, 8> instance_fields{
    "file", "id", "property", "kind", "node", "daughters", "pertinent", "satisfied"};

}  // namespace

std::string finding_header(OutputFormat format) {
  return header_row(format, finding_fields);
}

void append_finding(std::string& out, const Sentence& sentence, const Finding& finding,
                    OutputFormat format, const Style& style) {
  const Position position = sentence.source.position(finding.offset);
  if (format == OutputFormat::text) {
    out += style.paint(Ink::bold, printable(place_name(sentence.file.name, position)) + ':');
    out += ' ';
    append_printable(out, finding.message);
    out.append(" [").append(style.paint(Ink::red, printable(finding.id()))).append("]\n");
    return;
  }
  Row row(out, format, finding_fields);
  row.text(sentence.file.name).text(sentence.id()).count(position.line).count(position.column);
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
