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

std::vector<Diagnostic> coverage_notes(const Grammar& grammar, const ConstraintTally& tally) {
  const std::vector<CoverageGap> gaps = coverage_gaps(grammar, tally);
  const std::size_t properties = tally.rows().size();
  std::vector<Diagnostic> notes{
      {.severity = Severity::note,
       .file = grammar.name(),
       .message = fmt::format("the tests cover {} of {}", with_commas(properties - gaps.size()),
                              counted(properties, "property", "properties"))}};
  for (const CoverageGap& gap : gaps) {
    const Place& place = gap.constraint->place;
    notes.push_back(
        {.severity = Severity::note,
         .file = grammar.files().sources[place.source].name,
         .position = {place.line, 0},
         .message = fmt::format("no test {} \"{}\"", what_no_test_does(gap), gap.constraint->id)});
  }
  return notes;
}

std::string render_coverage(const Grammar& grammar, const ConstraintTally& tally,
                            const Style& style) {
  std::string text;
  for (const Diagnostic& note : coverage_notes(grammar, tally)) {
    const std::string line =
        printable(fmt::format("{}: {}", place_name(note.file, note.position), note.message));
    text += style.paint(text.empty() ? Ink::bold : Ink::plain, line) + '\n';
  }
  return text;
}

}  // namespace pg
