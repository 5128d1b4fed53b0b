#pragma once

#include <string>

#include "helpers/run.hpp"

namespace pg::test {

/// A folder with g.pg and t.ptb, which are small enough to be scored on paper.
class Sample : public TemporaryFolder {
 public:
  Sample() {
    write("g.pg", R"(feature gend = m | f
NP {
  linearity D < N  @name det-first  @weight 3
  agreement D[gend=?g] ~ N[gend=?g]  @name det-noun  @message "They must agree."
  uniqueness D  # one is enough
}
)");
    write("t.ptb", R"((NP (D[gend=f] la) (N[gend=f] pomme))
(NP (D[gend=m] le) (N[gend=f] pomme))
(NP (N[gend=f] pomme) (D[gend=m] le))
( (NP (N[gend=f] pomme) (D[gend=f] la)) (ID last))
)");
  }

  Outcome shell(const std::string& script) const { return run_script(*this, script); }

  /// Writes big.ptb, whose results are more than a pipe holds.
  void write_big_treebank() const {
    std::string trees;
    for (int copy = 0; copy < 10'000; ++copy) {
      trees += "(NP (N pomme) (D la))\n(NP (D[gend=f] la) (N[gend=f] pomme))\n";
    }
    write("big.ptb", trees);
  }
};

}  // namespace pg::test
