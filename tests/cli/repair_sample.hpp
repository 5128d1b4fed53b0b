#pragma once

#include <iostream>

#include "cli/sample.hpp"
#include "solver/available.hpp"

namespace pg::test {

/// In a build without Z3, this marks the test as skipped, and the caller returns.
inline bool cannot_repair() {
  if (!has_z3()) {
    std::cout << "Skipped: repair needs Z3\n";
  }
  return !has_z3();
}

/// With n.pg, whose faults have one best repair each: an X or a Y must become a D or an N.
class RepairSample : public Sample {
 public:
  RepairSample() {
    write("n.pg", "NP { constituency D | N; obligation D; obligation N; linearity D < N }\n");
    write("ud.pg", R"(feature Gender = Fem | Masc
NOUNP { agreement DETP[Gender=?g] ~ NOUN[Gender=?g]  @name agrees; obligation NOUN[Gender=Fem] }
VERBP { exclusion DETP >< VERB  @name no-det }
)");
  }
};

}  // namespace pg::test
