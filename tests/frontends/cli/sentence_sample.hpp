#pragma once

#include <string>

#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {

/// A folder with g.pg, which has a lexicon, and tags.pg, which has none.
class SentenceSample : public TemporaryFolder {
 public:
  SentenceSample() {
    const std::string rules = R"(feature gend = m | f
start NP
ignore PUNCT
NP {
  constituency D | N  @weight 9
  uniqueness D, N  @weight 9
  linearity D < N  @name det-first  @weight 3
  agreement D[gend=?g] ~ N[gend=?g]  @name det-noun
}
)";
    write("tags.pg", rules);
    write("g.pg", rules + R"(lexicon {
  la: D[gend=f]
  le: D[gend=m]
  "l'": D
  lampe: N[gend=f]
  rampe: N[gend=f]
  "été": N[gend=m]
  "aujourd'hui": N
  "arc-en-ciel": N[gend=m]
  "M.": N[gend=m]
  livre: N[gend=m]
  livre: N[gend=f]
  ".": PUNCT
  ",": PUNCT
  "...": PUNCT
  "«": PUNCT
  "»": PUNCT
}
)");
  }

  Outcome shell(const std::string& script) const { return run_script(*this, script); }
};

inline std::string outcomes_of_pairs(const Outcome& outcome) {
  std::vector<std::string> cells;
  for (const TableRow& row : rows_of(outcome.out)) {
    cells.push_back(row.at("line") + ':' + row.at("set") + ':' + row.at("outcome"));
  }
  return join(cells, " ");
}

}  // namespace pg::test
