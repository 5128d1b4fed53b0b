#pragma once

// All that `repair` says of one tree, whatever the format of the output.

#include <string>
#include <vector>

#include "properties/ground/ground.hpp"
#include "properties/judge/finding.hpp"
#include "properties/repair/repairer.hpp"
#include "properties/repair/request.hpp"
#include "support/deadline.hpp"
#include "treebank/format.hpp"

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
  std::vector<Finding> removed = {};
  std::vector<Finding> staying = {};
  std::vector<Finding> added = {};
  std::size_t ties = 0;  ///< as for Repair
  double confidence = 0;
};

struct TreeReport {
  SearchStatus status = SearchStatus::undecided;
  Verdict before;
  std::vector<Finding> findings;
  std::vector<RepairReport> repairs;
  bool from_dependencies = false;
  bool is_late = true;  ///< as for Repairs

  /// As for Repairs. They have only their edits and their confidence.
  std::vector<RepairReport> further_ties = {};
};

/// A tree with the text that it was read from.
struct SourceTree {
  const Tree& tree;
  std::string_view entry;
  const TreebankFormat& format;
};

/// Each thread needs its own.
class RepairReporter {
 public:
  RepairReporter(const CompiledGrammar& compiled, const Candidates& candidates)
      : grammar_(compiled.grammar()), candidates_(candidates), scorer_(compiled) {}

  TreeReport report(const SourceTree& source, const Repairs& repairs);

  /// The choices are given as the `feature` edits of one repair.
  TreeReport report(const SourceTree& source, const Grounding& grounding);

 private:
  /// A finding, and what tells it from others in any version of its tree.
  struct Fault {
    Finding finding;
    std::vector<std::uint32_t> places;
  };

  std::vector<Fault> faults_of(const Tree& tree);
  TreeReport start_report(SearchStatus status, const std::vector<Fault>& faults) const;
  void compare(const std::vector<Fault>& old_faults, const Tree& repaired, RepairReport& report);

  const Grammar& grammar_;
  const Candidates& candidates_;
  Scorer scorer_;
};

}  // namespace pg
