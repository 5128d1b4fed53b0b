#include "output/suite_coverage.hpp"

#include <fmt/core.h>

#include "analysis/suite/coverage.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string_view what_no_test_does(const CoverageGap& gap) {
  if (gap.never_violated && gap.never_satisfied) {
    return "violates or satisfies";
  }
  return gap.never_violated ? "violates" : "satisfies";
}

}  // namespace

std::vector<Diagnostic> coverage_notes(const TestedGrammar& tested) {
  const Grammar& grammar = tested.grammar;
  const std::vector<CoverageGap> gaps = coverage_gaps(grammar, tested.tally);
  const std::size_t properties = tested.tally.rows().size();
  std::vector<Diagnostic> notes{
      {.severity = Severity::note,
       .file = grammar.sources.front().name,
       .message = fmt::format("the tests cover {} of {}", with_commas(properties - gaps.size()),
                              counted(properties, "property", "properties"))}};
  for (const CoverageGap& gap : gaps) {
    const Place& place = gap.property->place;
    notes.push_back(
        {.severity = Severity::note,
         .file = grammar.sources[place.source].name,
         .position = {place.line, 0},
         .message = fmt::format("no test {} \"{}\"", what_no_test_does(gap), gap.property->id)});
  }
  return notes;
}

std::string render_coverage(const TestedGrammar& tested, const Style& style) {
  std::string text;
  for (const Diagnostic& note : coverage_notes(tested)) {
    const std::string line =
        printable(fmt::format("{}: {}", place_name(note.file, note.position), note.message));
    text += style.paint(text.empty() ? Ink::bold : Ink::plain, line) + '\n';
  }
  return text;
}

}  // namespace pg
