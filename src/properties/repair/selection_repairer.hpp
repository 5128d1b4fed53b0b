#pragma once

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

/// Runs the engines on the errors of a grammar, or on its warnings and notes. Its other properties
/// are left out, so a repair adds no violation of them. Each thread needs its own.
class SelectionRepairer {
 public:
  struct Found {
    bool is_proved = true;
    std::vector<Repair> best_first = {};  ///< with a few more ties than were asked for
  };

  SelectionRepairer(const CompiledGrammar& whole, bool is_for_errors);

  bool has_faults(const Tree& tree) { return !scorer_.score(tree).is_strong_model(); }

  /// Each repair has been judged again by the scorer.
  Found repair(const Tree& tree, EditLabels& labels, RepairRequest request, RepairEngine engine,
               const Deadline& deadline);

 private:
  void confirm(const Tree& tree, EditLabels& labels, const Repair& repair);

  bool is_for_errors_;
  std::unique_ptr<const CompiledGrammar> selected_;  ///< null if nothing more is left out
  const CompiledGrammar& compiled_;
  LocalCosts costs_{compiled_};
  Scorer scorer_{compiled_};
  std::unique_ptr<LeftOutProperties> left_out_;
};

}  // namespace pg
