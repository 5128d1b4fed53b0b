#pragma once

// All that `repair` says of one tree, whatever the format of the output.

#include <string>
#include <vector>

#include "analysis/worded_finding.hpp"
#include "grammar/verdict.hpp"
#include "model/edit.hpp"
#include "model/tree.hpp"
#include "support/deadline.hpp"

namespace pg {

struct EditReport {
  EditKind kind = EditKind::relabel;

  /// In the file's tree before the edit. For `wrap` and `insert`, that of the new node's mother.
  std::vector<std::uint32_t> address;
  std::string description;
};

/// A small phrase or, in a dependency tree, a word's columns.
struct ChangedPart {
  std::string before;
  std::string after;
};

struct RepairReport {
  std::string tree;
  std::vector<EditReport> edits;
  Counts counts;
  std::vector<ChangedPart> parts = {};
  std::vector<WordedFinding> removed = {};
  std::vector<WordedFinding> staying = {};
  std::vector<WordedFinding> added = {};

  // As for Repair.
  std::size_t ties = 0;
  double confidence = 0;
  bool has_all_ties = false;
  std::size_t fixes = 0;

  /// Of a dependency tree: the result, and the IDs of the words that have changed.
  Tree dependencies = {};
  std::vector<std::uint32_t> changed_words = {};
};

struct TreeReport {
  SearchStatus status = SearchStatus::undecided;
  Verdict before;
  std::vector<WordedFinding> findings;
  std::vector<RepairReport> repairs;
  bool from_dependencies = false;
  bool is_late = true;  ///< as for Repairs

  /// As for Repairs. They have only their edits and their confidence.
  std::vector<RepairReport> further_ties = {};
  bool is_for_warnings = false;
};

}  // namespace pg
