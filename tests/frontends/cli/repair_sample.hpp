#pragma once

#include "frontends/cli/sample.hpp"
#include "helpers/z3.hpp"

namespace pg::test {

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
