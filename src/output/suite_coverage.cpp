#include "output/suite_coverage.hpp"

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// Empty for a group that the tests try from both sides. What no tree could do, such as to satisfy
/// `uniqueness`, is no gap.
std::string_view what_no_test_does(const Grammar& grammar, const ConstraintTally::Row& row) {
  bool never_violated = false;
  bool never_satisfied = false;
  for (const std::size_t index : grammar.groups()[row.first->group].constraints) {
    const Constraint& constraint = grammar.constraint(index);
    never_violated |= row.counts.violated == 0 && constraint.can_be_violated;
    never_satisfied |= row.counts.satisfied() == 0 && constraint.can_be_satisfied;
  }
  if (never_violated) {
    return never_satisfied ? "violates or satisfies" : "violates";
  }
  return never_satisfied ? "satisfies" : "";
}

}  // namespace

std::vector<Diagnostic> coverage_notes(const Grammar& grammar, const ConstraintTally& tally) {
  std::vector<Diagnostic> notes;
  for (const ConstraintTally::Row& row : tally.rows()) {
    if (const std::string_view gap = what_no_test_does(grammar, row); !gap.empty()) {
      notes.push_back({.severity = Severity::note,
                       .file = grammar.files().sources[row.first->place.source].name,
                       .position = {row.first->place.line, 0},
                       .message = fmt::format("no test {} \"{}\"", gap, row.first->id)});
    }
  }
  const std::size_t properties = tally.rows().size();
  const std::string summary =
      fmt::format("the tests cover {} of {}", with_commas(properties - notes.size()),
                  counted(properties, "property", "properties"));
  notes.insert(notes.begin(),
               {.severity = Severity::note, .file = grammar.name(), .message = summary});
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
