#pragma once

#include <map>

#include "properties/repair/restrictions.hpp"
#include "properties/repair/scored_tree.hpp"
#include "properties/repair_encoding/instances.hpp"
#include "properties/repair_encoding/label_choice.hpp"
#include "properties/repair_encoding/symbolic_edit.hpp"

namespace pg::sat {

/// What a solution chooses.
struct Plan {
  std::vector<ChosenEdit> steps;

  /// Of each node that the steps add or whose label is edited, by its number in the SymbolicTree.
  std::map<NodeId, ChosenLabel> labels;

  /// For each step, the node that it adds, if any.
  std::vector<NodeId> added;
};

/// All trees within some number of edits of the one in `current`, as the solutions of a circuit.
class Neighbourhood {
 public:
  /// `current` must have no edits, here and at each search. Throws OutOfBudget, as they do.
  Neighbourhood(const CompiledGrammar& compiled, ScoredTree& current, EditKinds allowed,
                std::size_t max_edits, const Deadline& deadline);

  /// False for a tree or a lexicon that is too large even to start on, and for an order of words
  /// that is not encoded.
  static bool can_hold(const EditableTree& tree, EditKinds allowed);

  std::size_t max_edits() const { return max_edits_; }
  Instances& instances() { return instances_; }

  /// A plan that has not come before, and that meets the assumptions as far as they are tight.
  std::optional<Plan> next_plan(const Formulas& assumptions);

  /// Learns from the latest plan, and puts its tree in `current`. Returns false, and leaves the
  /// original, if no edits give its labels.
  bool apply_plan(const Plan& plan);

  /// No later solution has this flaw of the latest plan, whose tree must be in `current`.
  void rule_out(const Breach& breach);

  /// Whether a solution has all the edits of a plan, which may be from a smaller neighbourhood.
  Formula includes(const Plan& plan) const;

  /// May be assumed or required.
  Formula deletions_at_most(std::int64_t bound);

  bool holds(Formula formula) const { return solver_.holds(formula); }
  void require(Formula formula) { circuit_.require(formula); }

 private:
  using Paths = std::map<NodeId, LabelChoice::Path>;

  std::vector<SymbolicEdit> add_steps();
  std::map<NodeId, LabelChoice> choose_labels();
  std::vector<SymbolicLabel> symbolic_labels();
  void limit_edits();
  NodeId node_added_by(EditKind kind, std::size_t step) const;
  Formula is_exactly(const Plan& plan) const;
  void replay(const Plan& plan, const Paths& paths);

  ScoredTree& current_;
  const EditableTree original_;
  EditKinds kinds_;
  std::size_t max_edits_;
  const Deadline& deadline_;
  Circuit circuit_{deadline_, Circuit::most_work_on_a_repair};
  Solver solver_{circuit_};
  SymbolicTree tree_;
  std::vector<SymbolicEdit> steps_;
  std::map<NodeId, LabelChoice> choices_;
  JudgedNodes nodes_;
  Instances instances_;

  /// The nodes of the latest plan's tree. The scored tree numbers new ones as they come.
  std::vector<NodeId> symbolic_node_of_;
};

}  // namespace pg::sat
