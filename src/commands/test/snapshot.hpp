#pragma once

#include <string>
#include <vector>

#include "analysis/suite/result.hpp"
#include "treebank/inputs.hpp"

namespace pg {

struct SnapshotSettings {
  unsigned threads = 1;
  DiagnosticSink report;  ///< for warnings, and for the treebank's damage
  std::size_t examples_per_group = Comparison::few_examples;
};

// Both throw Error if the treebank cannot be read whole.

/// Also throws Error if the snapshot is missing or malformed, or knows none of the trees.
SnapshotCheck check_snapshot(const Grammar& grammar, const Corpus& corpus, const std::string& path,
                             const SnapshotSettings& settings);

/// Returns the number of trees. The file is replaced whole or not at all, and only if it is a
/// snapshot.
std::uint64_t write_snapshot(const Grammar& grammar, const Corpus& corpus, const std::string& path,
                             const SnapshotSettings& settings);

}  // namespace pg
