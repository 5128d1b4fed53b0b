#pragma once

// Works out what `repair` says of a tree: its edits, and the violations that go, stay and come.

#include <string_view>
#include <vector>

#include "output/repair_report.hpp"
#include "properties/ground/ground.hpp"
#include "properties/repair/repairer.hpp"
#include "treebank/format.hpp"

namespace pg {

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
  struct Placed {
    WordedFinding finding;
    std::vector<std::uint32_t> places;
  };

  std::vector<Placed> findings_of(const Tree& tree);
  TreeReport start_report(SearchStatus status, const std::vector<Placed>& findings) const;
  void compare(const std::vector<Placed>& old_findings, const Tree& repaired, RepairReport& report);

  const PropertyGrammar& grammar_;
  const Candidates& candidates_;
  Scorer scorer_;
};

}  // namespace pg
