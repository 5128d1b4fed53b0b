#include "output/lint_findings.hpp"

#include <fmt/core.h>

#include "output/diagnostics.hpp"

namespace pg {

std::string render_lint_findings(const GrammarFiles& grammar,
                                 const std::vector<lint::Warning>& findings, OutputFormat format,
                                 const Style& style) {
  static constexpr std::array<std::string_view, 6> fields{"file", "line",     "column",
                                                          "code", "property", "message"};
  std::vector<Locator> locators;
  locators.reserve(grammar.sources.size());
  for (const SourceText& source : grammar.sources) {
    locators.emplace_back(source.text);
  }
  std::string out = header_row(format, fields);
  for (const lint::Warning& finding : findings) {
    const Place& place = finding.place;
    const SourceText& source = grammar.sources[place.source];
    const Position position = locators[place.source].at(place.offset);
    const std::string_view code = lint::name_of(finding.code);
    if (format != OutputFormat::text) {
      Row row(out, format, fields);
      row.text(source.name).count(position.line).count(position.column);
      row.text(code).text(finding.property).text(finding.message);
      continue;
    }
    Diagnostic diagnostic{.severity = Severity::warning,
                          .file = source.name,
                          .position = position,
                          .message = fmt::format("{} [{}]", finding.message, code),
                          .help = finding.help};
    if (place.size > 0) {
      diagnostic.excerpt = excerpt_at(source.text, place.offset, place.size);
    }
    out += render_diagnostic(diagnostic, style);
  }
  return out;
}

std::string render_lint_codes() {
  std::string out;
  for (const lint::CodeInfo& code : lint::codes) {
    out += fmt::format("{:<22}{}\n", code.name, code.meaning);
  }
  return out;
}

}  // namespace pg
