#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "properties/judge/scorer.hpp"
#include "properties/repair/ranking.hpp"
#include "support/deadline.hpp"

namespace pg {

enum class RepairEngine {
  both,    ///< the direct search, then Z3 for what that has not settled
  search,  ///< the direct search alone
  z3,      ///< the encoding alone
};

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
};

/// Finds the best repairs of trees. Each thread needs its own; they may share the arguments.
class Repairer {
 public:
  Repairer(const CompiledGrammar& compiled, const Candidates& candidates,
           const Likelihood& likelihood, const RepairSettings& settings);

  /// The tree must have been read with every feature, and be no strong model. Each repair has been
  /// judged again by the scorer.
  Repairs repair(const Tree& tree);

 private:
  void confirm(const Tree& tree, const Repairs& repairs);

  const CompiledGrammar& compiled_;
  const Candidates& candidates_;
  const Likelihood& likelihood_;
  RepairSettings settings_;
  LocalCosts costs_;
  Scorer scorer_;
  std::unique_ptr<LeftOutProperties> left_out_;
};

}  // namespace pg
