#include "properties/repair/edit_labels.hpp"

#include <algorithm>

#include "properties/judge/preparation.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

Avm with_atom(Avm label, std::string_view feature, std::string_view atom) {
  label.set(feature, {atom});
  return label;
}

bool is_leaf_label(const Avm& label) {
  return label.find(builtin::leaf)->contains("+");
}

/// "La" for "la", where it replaces "Le".
std::string in_the_case_of(const std::string& old_word, const std::string& form) {
  const std::string initial =
      old_word.substr(0, old_word.empty() ? 0 : first_code_point(old_word).size);
  return to_lower(initial) != initial && to_lower(form) == form ? capitalize(form) : form;
}

}  // namespace

bool EditLabels::is_leaf(LabelId label) const {
  return is_leaf_label(table_[label]);
}

bool EditLabels::is_ignored(LabelId label) {
  const auto [entry, is_new] = is_ignored_.try_emplace(label, false);
  if (is_new && !grammar_.ignored.empty()) {
    entry->second = pg::is_ignored(grammar_, apply_maps(grammar_, table_[label]));
  }
  return entry->second;
}

bool EditLabels::may_set(const Avm& label, std::string_view feature) const {
  return !evidence_ || evidence_->uses(label, feature);
}

/// Such a tag would remove violations from any phrase, and Restrictions would then refuse it.
bool EditLabels::hides_its_word(LabelId leaf, LabelId function) {
  return evidence_ && (is_ignored(leaf) || is_ignored(function)) &&
         !evidence_->has_word(table_[leaf].find(builtin::word)->text(), table_[leaf],
                              table_[function]);
}

const std::vector<LabelId>& EditLabels::changes(EditKind kind, LabelId label) {
  const auto [entry, is_new] = changes_.try_emplace({kind, label});
  if (!is_new) {
    return entry->second;
  }
  const Avm& old = table_[label];
  if (kind == EditKind::relabel) {
    entry->second = intern_all(relabelled(old, is_leaf(label) ? candidates_.lexical_categories
                                                              : candidates_.phrase_categories),
                               label);
    std::erase_if(entry->second,
                  [&](LabelId one) { return is_leaf(one) && hides_its_word(one, one); });
  } else if (kind == EditKind::feature) {
    entry->second = intern_all(with_other_atom(old), label);
  } else if (is_leaf(label)) {
    entry->second = intern_all(inflected(old), label);
  }
  return entry->second;
}

const std::vector<EditLabels::Dependent>& EditLabels::changes(EditKind kind, Dependent dependent) {
  const auto [entry, is_new] =
      dependent_changes_.try_emplace({kind, dependent.phrase, dependent.head});
  std::vector<Dependent>& found = entry->second;
  if (!is_new || kind == EditKind::inflect) {
    return found;
  }
  const Avm& head = table_[dependent.head];
  const Value* relation = table_[dependent.phrase].find(builtin::func);
  std::vector<Avm> heads =
      kind == EditKind::relabel ? relabelled(head, candidates_.word_tags) : with_other_atom(head);
  // CoNLL-U has no column for these, or none that the word's own label shows.
  std::erase_if(heads, [&](const Avm& one) {
    const Value* function = one.find(builtin::func);
    const Value* tags = one.find(builtin::morph);
    const Value* old_tags = head.find(builtin::morph);
    return function == nullptr || *function != Value{"head"} ||
           (tags != nullptr && (old_tags == nullptr || *tags != *old_tags)) ||
           one.category().empty() || one.find(builtin::cat)->atoms().size() > 1;
  });
  for (const LabelId new_head : intern_all(std::move(heads), dependent.head)) {
    Avm phrase = with_atom(table_[new_head], builtin::cat, table_[new_head].category() + 'P');
    phrase.set(builtin::leaf, {"-"});
    phrase.erase(builtin::word);
    phrase.erase(builtin::func);
    if (relation != nullptr) {
      phrase.set(builtin::func, *relation);
    }
    found.push_back({intern(phrase), new_head});
  }
  if (kind == EditKind::feature) {
    add_other_relations(dependent, found);
  } else {
    std::erase_if(found, [&](Dependent one) { return hides_its_word(one.head, one.phrase); });
  }
  return found;
}

void EditLabels::add_other_relations(Dependent dependent, std::vector<Dependent>& found) {
  const auto named = candidates_.atoms.find(builtin::func);
  const Value* old = table_[dependent.phrase].find(builtin::func);
  // The word that hangs from 0 is the root, and no other is.
  if (named == candidates_.atoms.end() || (old != nullptr && old->contains("root"))) {
    return;
  }
  for (const std::string& relation : named->second.atoms()) {
    Avm phrase = table_[dependent.phrase];
    phrase.set(builtin::func, {relation, relation.substr(0, relation.find(':', 1))});
    const LabelId label = intern(std::move(phrase));
    if (relation != "head" && relation != "root" && label != dependent.phrase) {
      found.push_back({label, dependent.head});
    }
  }
}

const std::vector<LabelId>& EditLabels::new_phrases() {
  if (!new_phrases_) {
    new_phrases_ = intern_all(
        relabelled(with_atom({}, builtin::leaf, "-"), candidates_.phrase_categories), std::nullopt);
  }
  return *new_phrases_;
}

const std::vector<LabelId>& EditLabels::new_leaves() {
  if (!new_leaves_) {
    const Avm bare = with_atom({}, builtin::leaf, "+");
    std::vector<Avm> leaves;
    for (const auto& [form, reading] : candidates_.words) {
      leaves.push_back(with_reading(with_atom(bare, builtin::word, form), reading));
    }
    if (!grammar_.lexicon || grammar_.lexicon->is_open()) {
      std::ranges::copy(relabelled(with_atom(bare, builtin::word, placeholder_word),
                                   candidates_.lexical_categories),
                        std::back_inserter(leaves));
    }
    new_leaves_ = intern_all(std::move(leaves), std::nullopt);
  }
  return *new_leaves_;
}

const std::vector<Avm>* EditLabels::readings_for(const Avm& leaf) const {
  return is_leaf_label(leaf) ? readings_of(grammar_, leaf) : nullptr;
}

std::vector<Avm> EditLabels::relabelled(const Avm& label,
                                        const std::set<std::string>& categories) const {
  std::vector<Avm> labels;
  if (const std::vector<Avm>* readings = readings_for(label)) {
    for (const Avm& reading : *readings) {
      labels.push_back(with_reading(label, reading));
    }
    return labels;
  }
  for (const std::string& category : categories) {
    labels.push_back(with_atom(label, builtin::cat, category));
  }
  return labels;
}

std::vector<Avm> EditLabels::with_other_atom(const Avm& label) const {
  std::vector<Avm> labels;
  for (const auto& [feature, value] : candidates_.atoms) {
    if (may_set(label, feature)) {
      for (const std::string& atom : value.atoms()) {
        labels.push_back(with_atom(label, feature, atom));
      }
    }
  }
  return labels;
}

std::vector<Avm> EditLabels::inflected(const Avm& leaf) const {
  const std::vector<Avm>* readings = readings_for(leaf);
  Value lemmas;
  for (const Avm& reading : readings != nullptr ? *readings : std::vector<Avm>()) {
    if (const Value* lemma = reading.find(builtin::lemma)) {
      lemmas.add(*lemma);
    }
  }
  if (const Value* own = leaf.find(builtin::lemma)) {
    lemmas = *own;
  }
  const std::string word = leaf.find(builtin::word)->text();
  std::vector<Avm> labels;
  for (const std::string& lemma : lemmas.atoms()) {
    const auto [first, last] = candidates_.words_by_lemma.equal_range(lemma);
    for (auto entry = first; entry != last; ++entry) {
      const auto& [form, reading] = candidates_.words[entry->second];
      // A capital that the lexicon does not give is the sentence's.
      const std::string written =
          grammar_.lexicon->entries().contains(word) ? form : in_the_case_of(word, form);
      if (written != word) {
        labels.push_back(with_reading(with_atom(leaf, builtin::word, written), reading));
      }
    }
  }
  return labels;
}

/// The reading replaces all that a lexicon speaks of; functions and the like stay. What the
/// treebank does not write is left for the lexicon to supply.
Avm EditLabels::with_reading(Avm leaf, const Avm& reading) const {
  for (const std::string& feature : grammar_.lexicon_features) {
    if (feature != builtin::word && feature != builtin::cat && feature != builtin::func) {
      leaf.erase(feature);
    }
  }
  if (const Value* category = reading.find(builtin::cat)) {
    leaf.set(builtin::cat, *category);
  }
  for (const auto& [feature, value] : reading.entries()) {
    if (feature != builtin::word && feature != builtin::lower && may_set(leaf, feature)) {
      leaf.set(feature, value);
    }
  }
  return leaf;
}

std::vector<LabelId> EditLabels::intern_all(std::vector<Avm> labels,
                                            std::optional<LabelId> except) {
  std::vector<LabelId> ids;
  std::set<LabelId> seen;
  for (Avm& label : labels) {
    const LabelId id = intern(std::move(label));
    if (id != except && seen.insert(id).second) {
      ids.push_back(id);
    }
  }
  return ids;
}

}  // namespace pg
