#pragma once

#include <string>
#include <vector>

#include "analysis/change/tree_change.hpp"
#include "analysis/regress/fingerprint.hpp"

namespace pg {

/// A row of a report's marks that accepts a repair or a suggestion.
struct AcceptedChange {
  std::string file;
  std::uint64_t line = 0;
  Fingerprint tree;  ///< as it was when the page was made
  TreeChange change;
};

/// Reads the CSV that the page downloads; output/report/page/mark-keys.js writes its keys. Throws
/// Error with every faulty row, since a part of a review must not pass for the whole.
std::vector<AcceptedChange> read_accepted_changes(const std::string& path);

}  // namespace pg
