#pragma once

// The options of the proofs in `lint` and `diff`.

#include <vector>

#include "frontends/cli/arguments.hpp"
#include "properties/prove/bounds.hpp"

namespace pg::cli {

inline std::vector<Option> proof_options() {
  return {{"max-daughters", '\0', "N", "proofs range over phrases of up to N daughters (8)"},
          {"timeout", '\0', "SECONDS", "leave a proof undecided after this long (30)"}};
}

inline ProofBounds proof_bounds_of(const Arguments& arguments) {
  constexpr std::uint64_t most_daughters = 64;
  ProofBounds bounds;
  bounds.max_daughters =
      arguments.count("max-daughters", 1, most_daughters).value_or(bounds.max_daughters);
  bounds.timeout = arguments.seconds("timeout").value_or(bounds.timeout);
  return bounds;
}

}  // namespace pg::cli
