#include "commands/proved_faults.hpp"

#include <fmt/core.h>

#include "properties/lint/lint.hpp"
#include "sat/available.hpp"

namespace pg {

void prove_faults(const PropertyGrammar& grammar, const std::set<lint::Code>& ignored,
                  const ProofBounds& bounds, std::vector<lint::Warning>& findings,
                  const DiagnosticSink& report) {
  if (ignored.contains(lint::Code::unsatisfiable) && ignored.contains(lint::Code::redundant)) {
    return;
  }
  if (!has_z3()) {
    report(
        {.severity = Severity::note,
         .message = "the checks `unsatisfiable` and `redundant` are left out, since they need Z3",
         .help = std::string(how_to_get_z3)});
  } else if (!lint::add_proved_faults(grammar, bounds, findings)) {
    report({.severity = Severity::warning,
            .message = fmt::format("`unsatisfiable` and `redundant` are undecided after {} s, so "
                                   "there may be more such findings",
                                   bounds.timeout),
            .help = "raise --timeout, or lower --max-daughters"});
  }
}

}  // namespace pg
