#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "model/edit_layers.hpp"
#include "properties/repair/candidates.hpp"
#include "properties/repair/likelihood.hpp"

namespace pg {

/// The word of an inserted leaf, where there is no lexicon to take one from.
constexpr std::string_view placeholder_word = "…";

/// The labels that an edit changes together: a node's own, and for a phrase of a dependency tree
/// that of the word that heads it.
struct NodeLabels {
  LabelId own{};
  std::optional<LabelId> head = {};

  /// The one that the tag and the features are chosen for.
  LabelId primary() const { return head.value_or(own); }

  /// The edit that gives a node these labels.
  Edit edit(EditKind kind, NodeId node = no_node) const {
    return {.kind = kind, .node = node, .label = own, .head_label = head.value_or(LabelId{})};
  }

  friend bool operator<(const NodeLabels& left, const NodeLabels& right) {
    return std::pair(left.own, left.head) < std::pair(right.own, right.head);
  }
};

/// The labels of one tree and of its neighbours, and which edit leads from which to which. They are
/// labels as the file would have them, before `map`, with `leaf` and with a leaf's `word`.
class EditLabels {
 public:
  /// With evidence, a node gets only the features that the treebank uses on its category.
  EditLabels(const PropertyGrammar& grammar, const Candidates& candidates,
             std::optional<Evidence> evidence = std::nullopt, EditLayers layers = {})
      : grammar_(&grammar),
        candidates_(candidates),
        evidence_(std::move(evidence)),
        layers_(std::move(layers)) {}

  const PropertyGrammar& grammar() const { return *grammar_; }

  /// Turns to a grammar that differs only in which properties it leaves out.
  void select(const PropertyGrammar& grammar) { grammar_ = &grammar; }

  const Candidates& candidates() const { return candidates_; }
  const Evidence* evidence() const { return evidence_ ? &*evidence_ : nullptr; }

  const LabelTable& table() const { return *table_; }
  const std::shared_ptr<LabelTable>& shared_table() const { return table_; }
  LabelId intern(Avm label) { return table_->intern(std::move(label)); }
  const Avm& operator[](LabelId label) const { return table()[label]; }

  /// The sentence's `meta.NAME`, which the grammar sees on every label.
  void note_metadata(const Avm& metadata) { metadata_ = metadata; }
  Avm with_metadata(LabelId label) const;

  bool is_ignored(LabelId label);
  bool may_set(const Avm& label, std::string_view feature) const;

  /// The labels of a node after one step of a `@fix`. An empty value removes its feature. There are
  /// none if the layers or the format forbid the step.
  std::optional<NodeLabels> with_value(NodeLabels old, std::string_view feature,
                                       const Value& value);

  // The lists last as long as this object does.

  /// What one `relabel`, `feature` or `inflect` can make of a node's labels.
  const std::vector<NodeLabels>& changes(EditKind kind, NodeLabels old);
  /// Those of the nodes that `wrap` or `insert` can add.
  const std::vector<NodeLabels>& new_nodes(EditKind kind);

 private:
  std::vector<Avm> changed(EditKind kind, NodeLabels old) const;
  std::vector<NodeLabels> with_heads(std::vector<Avm> heads, NodeLabels old);
  std::vector<Avm> relabelled(const Avm& label, const std::set<std::string>& categories) const;
  std::vector<Avm> with_other_atom(const Avm& label) const;
  std::vector<Avm> inflected(const Avm& leaf) const;
  Avm with_reading(Avm leaf, const Avm& reading) const;
  const std::vector<Avm>* readings_for(const Avm& leaf) const;
  bool is_used(const Avm& label, std::string_view feature) const;
  NodeLabels with_relation(NodeLabels old, const std::string& relation);
  bool hides_its_word(NodeLabels labels);
  void add_other_relations(NodeLabels old, std::vector<NodeLabels>& found);
  std::vector<NodeLabels> intern_all(std::vector<Avm> labels, std::optional<LabelId> except);

  const PropertyGrammar* grammar_;
  const Candidates& candidates_;
  std::optional<Evidence> evidence_;
  EditLayers layers_;
  std::shared_ptr<LabelTable> table_ = std::make_shared<LabelTable>();
  Avm metadata_;
  std::map<LabelId, bool> is_ignored_;
  std::map<std::pair<EditKind, NodeLabels>, std::vector<NodeLabels>> changes_;
};

}  // namespace pg
