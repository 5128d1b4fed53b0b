#pragma once

#include <map>
#include <optional>

#include "properties/encoding/label.hpp"
#include "properties/repair/editable_tree.hpp"
#include "sat/solver.hpp"

namespace pg::sat {

/// The options taken in a LabelChoice.
struct ChosenLabel {
  std::size_t base = 0;
  /// Those that `feature` edits set. They go by name, since a wider neighbourhood offers more.
  std::map<std::string, Value> values;
};

/// The label that edits give one node; in a dependency tree, a phrase and its word.
///
/// Edits of labels commute with those of the shape, and `feature` comes after the other two. So a
/// label is a *base*, of which `relabel` and `inflect` reach few enough to list, with a choice for
/// each feature.
class LabelChoice {
 public:
  /// The label that the node starts with, and edits without their node.
  struct Path {
    LabelId start{};
    std::vector<Edit> edits;
  };

  /// `starts` are the node's labels, or all that a new node may have. There must be one at least.
  LabelChoice(Circuit& circuit, EditLabels& labels, const std::vector<NodeLabels>& starts,
              EditKinds allowed, std::size_t max_edits);

  /// As many of these hold as the label needs edits.
  const Formulas& edits() const { return edits_; }

  SymbolicLabel label() const { return symbolic(false); }
  SymbolicLabel head_label() const { return symbolic(true); }

  ChosenLabel decode(const Solver& solver) const;
  Formula is(const ChosenLabel& taken) const;

  /// The fewest edits that give the label; nothing if the file's format cannot hold it.
  std::optional<Path> path_to(const ChosenLabel& taken) const;

 private:
  struct Base {
    NodeLabels labels;
    std::size_t distance = 0;
    std::size_t parent = 0;
    EditKind kind = EditKind::relabel;  ///< of the edit from the parent
    Formula is_chosen = {};
  };

  struct Feature {
    std::string name;
    std::vector<Value> values;
    Formula is_set = {};
    Formulas is_chosen = {};
  };

  std::vector<NodeLabels> changes(EditKind kind, NodeLabels labels) const;
  bool may_lead_further(const Base& base, EditKind kind) const;
  void list_bases();
  void choose_base();
  bool may_set(const Base& base, std::string_view feature) const;
  void list_features();
  std::vector<Value> other_relations() const;
  SymbolicLabel symbolic(bool of_head) const;

  Circuit& circuit_;
  EditLabels& labels_;
  EditKinds kinds_;
  std::size_t max_edits_;
  std::vector<Base> bases_;  ///< by distance
  std::vector<Feature> features_;
  Formulas edits_;
};

}  // namespace pg::sat
