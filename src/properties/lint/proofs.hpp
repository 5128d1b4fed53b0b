#pragma once

#include <vector>

#include "properties/lint/finding.hpp"
#include "properties/prove/bounds.hpp"

namespace pg::lint {

/// Adds `unsatisfiable` and `redundant` to the findings of `find_faults`, in their order. Returns
/// false if time ran out, so that there may be more. Throws Error without Z3.
bool add_proved_faults(const PropertyGrammar& grammar, const ProofBounds& bounds,
                       std::vector<Finding>& findings);

}  // namespace pg::lint
