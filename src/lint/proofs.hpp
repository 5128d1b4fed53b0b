#pragma once

#include <vector>

#include "lint/finding.hpp"
#include "solver/proofs/bounds.hpp"

namespace pg::lint {

/// Adds `unsatisfiable` and `redundant` to the findings of `find_faults`, in their order. Returns
/// false if time ran out, so that there may be more. Throws Error without Z3.
bool add_proved_faults(const Grammar& grammar, const ProofBounds& bounds,
                       std::vector<Finding>& findings);

}  // namespace pg::lint
