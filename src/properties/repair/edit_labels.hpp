#pragma once

#include <map>
#include <optional>
#include <vector>

#include "model/edit.hpp"
#include "properties/repair/candidates.hpp"
#include "properties/repair/evidence.hpp"

namespace pg {

/// The word of an inserted leaf, where there is no lexicon to take one from.
constexpr std::string_view placeholder_word = "…";

/// The labels of one tree and of its neighbours, and which edit leads from which to which. They are
/// labels as the file would have them, before `map`, with `leaf` and with a leaf's `word`.
class EditLabels {
 public:
  /// A phrase of a dependency tree, with the word that heads it.
  struct Dependent {
    LabelId phrase{};
    LabelId head{};
  };

  /// With evidence, a node gets only the features that the treebank uses on its category.
  EditLabels(const PropertyGrammar& grammar, const Candidates& candidates,
             std::optional<Evidence> evidence = std::nullopt)
      : grammar_(grammar), candidates_(candidates), evidence_(std::move(evidence)) {}

  const PropertyGrammar& grammar() const { return grammar_; }
  const Candidates& candidates() const { return candidates_; }
  const Evidence* evidence() const { return evidence_ ? &*evidence_ : nullptr; }

  const LabelTable& table() const { return table_; }
  LabelId intern(Avm label) { return table_.intern(std::move(label)); }
  const Avm& operator[](LabelId label) const { return table_[label]; }
  bool is_leaf(LabelId label) const;
  bool is_ignored(LabelId label);
  bool may_set(const Avm& label, std::string_view feature) const;

  // The lists last as long as this object does.

  /// What one `relabel`, `feature` or `inflect` can make of a label.
  const std::vector<LabelId>& changes(EditKind kind, LabelId label);

  /// The same in a dependency tree, where a word and its phrase change together.
  const std::vector<Dependent>& changes(EditKind kind, Dependent dependent);

  /// The labels of the nodes that `wrap` and `insert` can add.
  const std::vector<LabelId>& new_phrases();
  const std::vector<LabelId>& new_leaves();

 private:
  std::vector<Avm> relabelled(const Avm& label, const std::set<std::string>& categories) const;
  std::vector<Avm> with_other_atom(const Avm& label) const;
  std::vector<Avm> inflected(const Avm& leaf) const;
  Avm with_reading(Avm leaf, const Avm& reading) const;
  const std::vector<Avm>* readings_for(const Avm& leaf) const;
  bool hides_its_word(LabelId leaf, LabelId function);
  void add_other_relations(Dependent dependent, std::vector<Dependent>& found);
  std::vector<LabelId> intern_all(std::vector<Avm> labels, std::optional<LabelId> except);

  const PropertyGrammar& grammar_;
  const Candidates& candidates_;
  std::optional<Evidence> evidence_;
  LabelTable table_;
  std::map<LabelId, bool> is_ignored_;
  std::map<std::pair<EditKind, LabelId>, std::vector<LabelId>> changes_;
  std::map<std::tuple<EditKind, LabelId, LabelId>, std::vector<Dependent>> dependent_changes_;
  std::optional<std::vector<LabelId>> new_phrases_;
  std::optional<std::vector<LabelId>> new_leaves_;
};

}  // namespace pg
