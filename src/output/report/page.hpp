#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "analysis/regress/edits.hpp"
#include "output/report/tree_list.hpp"

namespace pg::report {

using Change = ChangedTree::Change;

constexpr std::array worst_changes_first{Change::newly_rejected, Change::worse, Change::different,
                                         Change::better, Change::newly_accepted};

/// How many trees a grammar edit has changed in each way.
struct TreeChanges {
  std::map<Change, std::uint64_t> trees;
  std::map<std::string, std::uint64_t> gained;  ///< by a property's id
  std::map<std::string, std::uint64_t> lost;
};

/// What the page says of the run itself.
struct Run {
  std::string version;
  std::vector<std::string> treebanks;
  std::uint64_t errors = 0;
};

struct GrammarDiff {
  const Overview& before;
  std::vector<GrammarEdit> edits;
  const TreeChanges& changes;
};

/// The files of page/ as one, around the JSON that page/types.js describes. `eligible` counts the
/// trees that the page is about, of which it may hold only the worst.
std::string render_page(const Run& run, const Overview& overview,
                        const std::optional<GrammarDiff>& diff, const TreeList& trees,
                        std::uint64_t eligible);

struct AuditSummary {
  const Grammar* grammar = nullptr;
  std::uint64_t trees = 0;
  std::uint64_t words = 0;
  std::uint64_t entries = 0;  ///< of which the page may hold only the first
};

/// The same page for an audit. `entries` has a tree for each.
std::string render_audit_page(const Run& run, const AuditSummary& summary, const TreeList& entries);

}  // namespace pg::report
