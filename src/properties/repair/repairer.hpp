#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "properties/repair/fixes.hpp"
#include "properties/repair/selection_repairer.hpp"

namespace pg {

struct RepairSettings {
  RepairRequest request;
  RepairEngine engine = RepairEngine::both;
  double timeout = 5;  ///< in seconds, for one tree
  const std::atomic<bool>* stop = nullptr;
  double min_confidence = 0.9;  ///< of a repair that is to be written
};

struct Repairs {
  SearchStatus status = SearchStatus::undecided;
  std::vector<Repair> best_first;

  /// Those of the edits. To replay a repair, apply them to an EditableTree with these labels.
  std::unique_ptr<EditLabels> labels;

  /// If not, a search that proved nothing has met another limit.
  bool is_late = false;

  /// The likeliest few of those that tie with the last of `best_first`, and were not asked for.
  std::vector<Repair> further_ties = {};

  bool is_for_warnings = false;  ///< the search met no error, and so made at most one edit
};

/// Finds the best repairs of trees: the grammar's own fixes, and then the edits that best mend the
/// errors that are left, or else the warnings. Each thread needs its own; they may share the
/// arguments.
class Repairer {
 public:
  Repairer(const CompiledGrammar& compiled, const Candidates& candidates,
           const Likelihood& likelihood, const RepairSettings& settings);

  /// The tree must have been read with every feature, and be no strong model. The result must not
  /// outlive this object.
  Repairs repair(const Tree& tree);

 private:
  SelectionRepairer::Found search(const Tree& tree, const RepairRequest& request,
                                  const Deadline& deadline, Repairs& repairs);
  SelectionRepairer::Found search_after(const EditableTree& fixed, const Deadline& deadline,
                                        Repairs& repairs);

  const CompiledGrammar& compiled_;
  const Candidates& candidates_;
  const Likelihood& likelihood_;
  RepairSettings settings_;
  std::unique_ptr<LeftOutProperties> left_out_;
  Fixer fixer_;
  SelectionRepairer of_errors_;
  std::optional<SelectionRepairer> of_warnings_;  ///< made for the first tree that needs it
};

}  // namespace pg
