#pragma once

// The work of `repair` on one tree.

#include <optional>
#include <string>
#include <vector>

#include "commands/illustrator.hpp"
#include "commands/repair/repair_reporter.hpp"
#include "output/repair_report.hpp"
#include "treebank/kept_tree.hpp"

namespace pg {

// The most that a user may ask for.
constexpr std::size_t most_repair_edits = 100;
constexpr std::size_t most_repairs_given = 1000;

/// Reads the value of --layers. Throws Error.
EditLayers layers_of(const Grammar& grammar, std::string_view list);

/// What the threads of a run share.
struct RepairContext {
  const CompiledGrammar& compiled;
  const Candidates& candidates;
  const Likelihood& likelihood;
  RepairSettings settings = {};
  bool is_grounding = false;
  std::optional<figures::Settings> figures = {};
  bool rewrites = false;
};

struct RepairOutcome {
  TreeReport report;
  bool is_strong = false;  ///< after the best repair
  std::vector<figures::Drawing> drawings = {};

  /// The best repair has too little confidence to be written.
  bool is_doubtful = false;

  /// All those of the best repair or, if that is doubtful, its fixes.
  std::size_t edits_to_write = 0;

  /// The entry with those edits, where that is wanted and its format can hold it.
  std::optional<std::string> rewritten = {};
};

/// Each thread needs its own.
class RepairWorker {
 public:
  explicit RepairWorker(const RepairContext& context);

  /// Unless it is to be grounded, the tree must be no strong model. Gives nothing where the
  /// settings' `stop` came before a proof.
  std::optional<RepairOutcome> work_on(const KeptTree& kept);

 private:
  RepairOutcome repair(const KeptTree& kept, const SourceTree& source);
  RepairOutcome specify(const KeptTree& kept, const SourceTree& source);

  RepairContext context_;
  KeptTreeReader reader_;
  Repairer repairer_;
  RepairReporter reporter_;
  std::optional<figures::Illustrator> illustrator_;
};

/// What `repair` says of a tree that is its whole input. Ties go to what `like` has learnt, and
/// without it they stay ties. A strong model is `optimal` and has no repairs.
/// Throws Error for a rule grammar, and in a build without Z3.
TreeReport repair_tree(const Grammar& grammar, const KeptTree& kept,
                       const RepairSettings& settings = {}, const Likelihood* like = nullptr);

/// The same, but where that finds no repair, the words' order and forms may change too. Leaves in
/// `settings` the kinds of edit that the report is about.
TreeReport repair_tree_or_sentence(const Grammar& grammar, const KeptTree& kept,
                                   RepairSettings& settings, const Likelihood* like);

}  // namespace pg
