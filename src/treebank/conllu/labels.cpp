#include "treebank/conllu/labels.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace pg::conllu {
namespace {

constexpr std::string_view misc_prefix = "misc.";

std::vector<std::string_view> items_of(std::string_view column) {
  return split_fields(has_value(column) ? column : "", "|");
}

/// `Acc,Nom` is a set.
void add_atoms(Avm& label, std::string_view feature, std::string_view atoms) {
  const std::vector<std::string_view> parts = split(atoms, ',');
  const std::string name = to_nfc(feature);
  if (std::ranges::any_of(parts, &std::string_view::empty)) {
    label.add(name, to_nfc(atoms));
    return;
  }
  for (const std::string_view atom : parts) {
    label.add(name, to_nfc(atom));
  }
}

/// A bare item, as CoNLL-X has them, is a tag.
void add_feats(Avm& label, std::string_view column, std::string_view text, Parsed& parsed) {
  for (const std::string_view item : items_of(column)) {
    std::string_view atoms = item;
    const std::string_view feature = take_until(atoms, '=');
    if (!feature.empty() && !atoms.empty()) {
      add_atoms(label, feature, atoms);
    } else if (feature == item) {
      label.add(builtin::morph, to_nfc(item));
    } else {
      parsed.warn("feature-without-value", offset_in(text, item), item.size(),
                  quote(item) + " in FEATS is not Feature=Value, and is left out",
                  "give it a value, as in Foreign=Yes");
    }
  }
}

/// MISC is free text, so a comma makes no set, and an item with no value is legal; it gets `+`.
void add_misc(Avm& label, std::string_view column) {
  for (std::string_view item : items_of(column)) {
    const std::string feature = std::string(misc_prefix).append(take_until(item, '='));
    label.add(to_nfc(feature), item.empty() ? "+" : to_nfc(item));
  }
}

}  // namespace

Labels::Labels(LabelPool& pool)
    : pool_(pool),
      keeps_lemma_(pool.filter().keeps(builtin::lemma) && !pool.filter().wants_lemmas_apart()),
      keeps_xpos_(pool.filter().keeps(builtin::xpos)),
      keeps_misc_(pool.filter().keeps_any_starting_with(misc_prefix)) {}

Labels::OfWord Labels::of(const Columns& columns, const OtherColumns& others, std::string_view text,
                          Parsed& parsed) {
  spell(columns, others);
  if (const auto phrase = pool_.find(spelling_)) {
    return {leaf_of_[index_of(*phrase)], *phrase};
  }
  const std::size_t warnings = parsed.warnings.size();
  const std::string_view of_leaf =
      spelling_.substr(0, spelling_.size() - columns[deprel].size() - 1);
  const std::optional<LabelId> known = pool_.find(of_leaf);
  const LabelId leaf = known ? *known : decode_leaf(columns, others, text, parsed);
  const LabelId phrase = phrase_over(leaf, columns[deprel]);
  if (parsed.warnings.size() == warnings) {
    if (!known) {
      pool_.remember(of_leaf, leaf);
    }
    pool_.remember(spelling_, phrase);
    leaf_of_.resize(std::max<std::size_t>(leaf_of_.size(), index_of(phrase) + 1));
    leaf_of_[index_of(phrase)] = leaf;
  }
  return {leaf, phrase};
}

/// Joins all that decides the leaf's label, and after a newline the relation.
void Labels::spell(const Columns& columns, const OtherColumns& others) {
  // Written in place, since appending to a string costs a call for each part.
  std::size_t room = column_count;
  for (const Column column : {upos, feats, deprel, lemma, xpos, misc, misc}) {
    room += columns[column].size();
  }
  for (const auto& other : others) {
    room += other.second.size() + 1;
  }
  buffer_.resize(std::max(buffer_.size(), room));
  char* end = buffer_.data();
  const auto add = [&end](std::string_view part) {
    *end++ = '\t';
    end = std::ranges::copy(part, end).out;
  };
  add(columns[upos]);
  add(columns[feats]);
  for (const auto& other : others) {
    add(other.second);
  }
  if (keeps_lemma_) {
    add(columns[lemma]);
  }
  if (keeps_xpos_) {
    add(columns[xpos]);
  }
  for (std::string_view rest = keeps_misc_ ? columns[misc] : ""; !rest.empty();) {
    const std::string_view item = take_until(rest, '|');
    if (keeps_misc_item(item.substr(0, item.find('=')))) {
      add(item);
    }
  }
  *end++ = '\n';
  spelling_ = {buffer_.data(), std::ranges::copy(columns[deprel], end).out};
}

bool Labels::keeps_misc_item(std::string_view name) {
  constexpr std::size_t most_bytes = std::size_t{1} << 16U;
  if (const std::uint32_t known = misc_names_.find(name); known != StringIndex::absent) {
    return known != 0;
  }
  const bool is_kept = pool_.filter().keeps(to_nfc(std::string(misc_prefix).append(name)));
  if (misc_names_.bytes() < most_bytes) {
    misc_names_.insert(name, is_kept ? 1 : 0);
  }
  return is_kept;
}

LabelId Labels::decode_leaf(const Columns& columns, const OtherColumns& others,
                            std::string_view text, Parsed& parsed) {
  Avm leaf;
  add_feats(leaf, columns[feats], text, parsed);
  add_misc(leaf, keeps_misc_ ? columns[misc] : "");
  if (keeps_lemma_ && has_value(columns[lemma])) {
    leaf.set(builtin::lemma, {to_nfc(columns[lemma])});
  }
  if (keeps_xpos_ && has_value(columns[xpos])) {
    leaf.set(builtin::xpos, {to_nfc(columns[xpos])});
  }
  for (const auto& [feature, value] : others) {
    if (has_value(value)) {
      leaf.set(feature, {to_nfc(value)});
    }
  }
  leaf.set(builtin::cat, {columns[upos].empty() ? "_" : to_nfc(columns[upos])});
  leaf.set(builtin::func, {"head"});
  return pool_.intern(std::move(leaf));
}

LabelId Labels::phrase_over(LabelId leaf, std::string_view written) {
  const std::string relation =
      has_value(written) && pool_.filter().keeps(builtin::func) ? to_nfc(written) : "";
  // Unlike the spellings of the file, it starts with no tab.
  const std::string spelling = std::to_string(index_of(leaf)) + ' ' + relation;
  if (const auto known = pool_.find(spelling)) {
    return *known;
  }
  Avm phrase = pool_.table()[leaf];
  phrase.set(builtin::cat, {phrase.category() + 'P'});
  if (relation.empty()) {
    phrase.erase(builtin::func);
  } else {
    phrase.set(builtin::func, {relation, relation.substr(0, relation.find(':', 1))});
  }
  const LabelId added = pool_.table().add(std::move(phrase));
  pool_.remember(spelling, added);
  return added;
}

}  // namespace pg::conllu
