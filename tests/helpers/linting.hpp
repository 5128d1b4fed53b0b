#pragma once

#include <string>

#include <fmt/core.h>

#include "properties/lint/lint.hpp"
#include "sat/available.hpp"

namespace pg::test {

/// A line for each finding that the grammar does not ignore.
inline std::string lint_messages(const PropertyGrammar& grammar, bool with_proofs) {
  std::vector<lint::Warning> findings = lint::find_faults(grammar);
  if (with_proofs && has_z3()) {
    lint::add_proved_faults(grammar, {}, findings);
  }
  lint::remove_ignored(grammar, {}, findings);
  std::string messages;
  for (const lint::Warning& finding : findings) {
    messages += fmt::format("{}: {}\n", finding.place.line, finding.message);
  }
  return messages;
}

}  // namespace pg::test
