#pragma once

#include <set>
#include <vector>

#include "properties/lint/warning.hpp"
#include "properties/prove/bounds.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// The part of `lint` that needs a solver. Adds its findings, unless all their codes are ignored,
/// and reports why there may be more: a build without Z3, or time that ran out.
void prove_faults(const PropertyGrammar& grammar, const std::set<lint::Code>& ignored,
                  const ProofBounds& bounds, std::vector<lint::Warning>& findings,
                  const DiagnosticSink& report);

}  // namespace pg
