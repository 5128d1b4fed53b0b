#pragma once

#include <string>
#include <vector>

#include "analysis/regress/edits.hpp"
#include "analysis/worded_finding.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/prove/equivalence.hpp"

namespace pg {

/// What was found of the trees that one version of a grammar accepts and the other rejects.
struct Direction {
  std::string_view accepted_by;  ///< "old" or "new"
  std::string_view rejected_by;
  Witness witness;
  std::vector<WordedFinding> findings = {};  ///< of the version that rejects the witness
};

/// For people: the edits, then for each direction its proof, or its witness with what the other
/// version finds wrong.
std::string render_witnesses(const std::vector<GrammarEdit>& edits,
                             const std::vector<Direction>& directions, std::size_t max_daughters,
                             const Style& style);

/// A row for each witness, under any header.
std::string witness_rows(const std::vector<Direction>& directions, OutputFormat format);

}  // namespace pg
