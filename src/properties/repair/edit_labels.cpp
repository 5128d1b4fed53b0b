#include "properties/repair/edit_labels.hpp"

#include <algorithm>

#include "properties/judge/preparation.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/label.hpp"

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

Avm EditLabels::with_metadata(LabelId label) const {
  Avm seen = table()[label];
  add_metadata(*grammar_, metadata_, seen);
  return seen;
}

bool EditLabels::is_ignored(LabelId label) {
  const auto [entry, is_new] = is_ignored_.try_emplace(label, false);
  if (is_new && !grammar_->ignored.empty()) {
    entry->second = pg::is_ignored(*grammar_, apply_maps(*grammar_, with_metadata(label)));
  }
  return entry->second;
}

bool EditLabels::is_used(const Avm& label, std::string_view feature) const {
  return !evidence_ || evidence_->has(key_of_feature_use(label, feature));
}

bool EditLabels::may_set(const Avm& label, std::string_view feature) const {
  return layers_.allows(feature, is_leaf_label(label)) && is_used(label, feature);
}

std::optional<NodeLabels> EditLabels::with_value(NodeLabels old, std::string_view feature,
                                                 const Value& value) {
  Avm label = table()[old.primary()];
  if (!layers_.allows(feature, is_leaf_label(label))) {
    return std::nullopt;
  }
  if (old.head && feature == builtin::func) {
    // `nsubj:pass` sorts after its base.
    return value.empty() || value.contains("head")
               ? std::nullopt
               : std::optional(with_relation(old, value.atoms().back()));
  }
  if (value.empty()) {
    label.erase(feature);
  } else if (old.head && feature == builtin::cat && value.atoms().size() == 1) {
    label.set(feature, {word_tag_of(value.atoms().front())});
  } else {
    label.set(feature, value);
  }
  if (!old.head) {
    old.own = intern(std::move(label));
    return old;
  }
  if (label == table()[old.primary()]) {
    return old;
  }
  const std::vector<NodeLabels> found = with_heads({std::move(label)}, old);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

/// Such a tag would remove violations from any phrase, and Restrictions would then refuse it.
bool EditLabels::hides_its_word(NodeLabels labels) {
  const Avm& leaf = table()[labels.primary()];
  return evidence_ && is_leaf_label(leaf) &&
         (is_ignored(labels.primary()) || is_ignored(labels.own)) &&
         !evidence_->has(
             key_of_word_use(leaf.find(builtin::word)->text(), leaf, table()[labels.own]));
}

const std::vector<NodeLabels>& EditLabels::changes(EditKind kind, NodeLabels old) {
  const auto [entry, is_new] = changes_.try_emplace({kind, old});
  std::vector<NodeLabels>& found = entry->second;
  if (is_new) {
    found =
        old.head ? with_heads(changed(kind, old), old) : intern_all(changed(kind, old), old.own);
    if (kind == EditKind::relabel) {
      const Avm& label = table()[old.primary()];
      std::erase_if(found, [&](NodeLabels one) {
        return hides_its_word(one) ||
               !layers_.allows(label, table()[one.primary()], is_leaf_label(label));
      });
    } else if (kind == EditKind::feature && old.head && layers_.allows(builtin::func, true)) {
      add_other_relations(old, found);
    }
  }
  return found;
}

std::vector<Avm> EditLabels::changed(EditKind kind, NodeLabels old) const {
  const Avm& label = table()[old.primary()];
  // An empty element in psd, such as `(NP-SBJ *pro*)`, has the label of a phrase.
  const bool is_empty = is_empty_element(*grammar_, label);
  if (is_empty && label.category() == empty_element_label) {
    return {};
  }
  if (kind == EditKind::feature) {
    return with_other_atom(label);
  }
  const bool is_word = is_leaf_label(label) && !is_empty;
  if (kind == EditKind::inflect) {
    return is_word && !old.head ? inflected(label) : std::vector<Avm>();
  }
  if (old.head) {
    return relabelled(label, candidates_.word_tags);
  }
  return relabelled(label,
                    is_word ? candidates_.lexical_categories : candidates_.phrase_categories);
}

/// In a dependency tree, a phrase repeats the label of its word, but for the relation.
std::vector<NodeLabels> EditLabels::with_heads(std::vector<Avm> heads, NodeLabels old) {
  const Value* old_tags = table()[old.primary()].find(builtin::morph);
  const Value* relation = table()[old.own].find(builtin::func);
  // CoNLL-U has no column for these, or none that the word's own label shows.
  std::erase_if(heads, [&](const Avm& one) {
    const Value* function = one.find(builtin::func);
    const Value* tags = one.find(builtin::morph);
    return function == nullptr || *function != Value{"head"} ||
           (tags != nullptr && (old_tags == nullptr || *tags != *old_tags)) ||
           one.category().empty() || one.find(builtin::cat)->atoms().size() > 1;
  });
  std::vector<NodeLabels> found = intern_all(std::move(heads), old.head);
  for (NodeLabels& labels : found) {
    const LabelId head = labels.own;
    Avm phrase = with_atom(table()[head], builtin::cat, table()[head].category() + 'P');
    phrase.set(builtin::leaf, {"-"});
    phrase.erase(builtin::word);
    phrase.erase(builtin::func);
    if (relation != nullptr) {
      phrase.set(builtin::func, *relation);
    }
    labels = {intern(phrase), head};
  }
  return found;
}

NodeLabels EditLabels::with_relation(NodeLabels old, const std::string& relation) {
  Avm phrase = table()[old.own];
  phrase.set(builtin::func, {relation, relation.substr(0, relation.find(':', 1))});
  return {intern(std::move(phrase)), old.head};
}

void EditLabels::add_other_relations(NodeLabels old, std::vector<NodeLabels>& found) {
  const auto named = candidates_.atoms.find(builtin::func);
  const Value* function = table()[old.own].find(builtin::func);
  // The word that hangs from 0 is the root, and no other is.
  if (named == candidates_.atoms.end() || (function != nullptr && function->contains("root"))) {
    return;
  }
  for (const std::string& relation : named->second.atoms()) {
    const NodeLabels labels = with_relation(old, relation);
    if (relation != "head" && relation != "root" && labels.own != old.own) {
      found.push_back(labels);
    }
  }
}

const std::vector<NodeLabels>& EditLabels::new_nodes(EditKind kind) {
  const auto [entry, is_new] = changes_.try_emplace({kind, {}});
  if (is_new && kind == EditKind::wrap) {
    entry->second = intern_all(
        relabelled(with_atom({}, builtin::leaf, "-"), candidates_.phrase_categories), std::nullopt);
  } else if (is_new) {
    const Avm bare = with_atom({}, builtin::leaf, "+");
    std::vector<Avm> leaves;
    for (const auto& [form, reading] : words_to_insert(*grammar_)) {
      leaves.push_back(with_reading(with_atom(bare, builtin::word, form), reading));
    }
    if (!grammar_->lexicon || grammar_->lexicon->is_open()) {
      std::ranges::copy(relabelled(with_atom(bare, builtin::word, placeholder_word),
                                   candidates_.lexical_categories),
                        std::back_inserter(leaves));
    }
    entry->second = intern_all(std::move(leaves), std::nullopt);
  }
  return entry->second;
}

const std::vector<Avm>* EditLabels::readings_for(const Avm& leaf) const {
  return is_leaf_label(leaf) ? readings_of(*grammar_, leaf) : nullptr;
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
    for (const auto& [spelling, reading] : grammar_->lexicon
                                               ? grammar_->lexicon->entries_with_lemma(lemma)
                                               : std::vector<Lexicon::Entry>()) {
      const std::string form(spelling);
      // A capital that the lexicon does not give is the sentence's.
      const std::string written =
          grammar_->lexicon->lists(word) ? form : in_the_case_of(word, form);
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
  for (const std::string& feature : grammar_->lexicon_features) {
    if (feature != builtin::word && feature != builtin::cat && feature != builtin::func) {
      leaf.erase(feature);
    }
  }
  if (const Value* category = reading.find(builtin::cat)) {
    leaf.set(builtin::cat, *category);
  }
  for (const auto& [feature, value] : reading.entries()) {
    if (feature != builtin::word && feature != builtin::lower && is_used(leaf, feature)) {
      leaf.set(feature, value);
    }
  }
  return leaf;
}

std::vector<NodeLabels> EditLabels::intern_all(std::vector<Avm> labels,
                                               std::optional<LabelId> except) {
  std::vector<NodeLabels> ids;
  std::set<LabelId> seen;
  for (Avm& label : labels) {
    const LabelId id = intern(std::move(label));
    if (id != except && seen.insert(id).second) {
      ids.push_back({id});
    }
  }
  return ids;
}

}  // namespace pg
