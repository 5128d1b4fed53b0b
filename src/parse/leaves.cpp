// A tree is shown with each word's reading in its label, and `check` looks that label up again.
// Where two entries unify, as N[num=sg] and N[gend=m] do, the label of one would give the other
// features that it does not have. Such features are left out, and the choice is then the scorer's.

#include "parse/leaves.hpp"

#include <algorithm>
#include <unordered_map>

#include "judge/preparation.hpp"

namespace pg {
namespace {

Avm mapped_leaf(const Grammar& grammar, Avm label, const std::string& form) {
  label.set(builtin::leaf, {"+"});
  label.set(builtin::word, {form});
  return apply_maps(grammar, std::move(label));
}

/// As much of a reading as gives the word no reading but its own, `fitting`, when it is looked up.
Avm shown_part(Avm reading, const Avm& mapped, const std::vector<Avm>& entries,
               const std::vector<Avm>& fitting) {
  for (auto entry = entries.begin(); entry != entries.end();) {
    const std::optional<Avm> mixed = unify(reading, *entry);
    if (!mixed || std::ranges::count(fitting, *mixed) > 0) {
      ++entry;
      continue;
    }
    const Avm other = unify(mapped, *entry).value();
    for (const auto& [feature, value] : mixed->entries()) {
      if (const Value* wanted = other.find(feature); wanted != nullptr && *wanted == value) {
        continue;
      }
      if (const Value* given = mapped.find(feature)) {
        reading.set(feature, *given);
      } else {
        reading.erase(feature);
      }
    }
    // It may unify with more entries than before.
    entry = entries.begin();
  }
  return reading;
}

/// The user's tag stays as it is, so that `map` meets it again when the tree is scored.
Avm tag_with_reading(Avm tag, const Avm& entry, const Avm& shown) {
  for (const auto& [feature, value] : entry.entries()) {
    const Value* given = tag.find(feature);
    const Value* narrowed = shown.find(feature);
    if (narrowed != nullptr && (given == nullptr || narrowed->is_subset_of(*given))) {
      tag.set(feature, *narrowed);
    }
  }
  return tag;
}

std::vector<Avm> written_labels(const Grammar& grammar, const Candidates& candidates,
                                const Word& word, const Avm& mapped) {
  std::vector<Avm> labels;
  if (const std::vector<Avm>* entries = readings_of(grammar, mapped)) {
    const std::vector<Avm> fitting = fitting_readings(grammar, mapped);
    for (const Avm& entry : *entries) {
      if (const std::optional<Avm> reading = unify(mapped, entry)) {
        labels.push_back(
            tag_with_reading(word.tag, entry, shown_part(*reading, mapped, *entries, fitting)));
      }
    }
    if (labels.empty() && !grammar.checks_lexicon()) {
      labels.push_back(word.tag);
    }
  } else if (mapped.find(builtin::cat) != nullptr) {
    labels.push_back(word.tag);
  } else if (grammar.lexicon && grammar.lexicon->is_open()) {
    for (const std::string& category : candidates.lexical_categories) {
      labels.push_back(word.tag);
      labels.back().set(builtin::cat, {category});
    }
  }
  return labels;
}

}  // namespace

Leaves leaves_of(const Grammar& grammar, const Candidates& candidates, const Word& word) {
  const Avm mapped = mapped_leaf(grammar, word.tag, word.form);
  if (is_ignored(grammar, mapped)) {
    return {{{word.tag, mapped}}, true};
  }
  Leaves leaves;
  std::vector<Leaf> ignored;
  std::unordered_map<std::string, std::size_t> by_reading;
  for (const Avm& written : written_labels(grammar, candidates, word, mapped)) {
    Avm label = mapped_leaf(grammar, written, word.form);
    if (is_ignored(grammar, label)) {
      ignored.push_back({written, std::move(label)});
      continue;
    }
    const std::vector<Avm> fitting = fitting_readings(grammar, label);
    for (const Avm& reading : fitting) {
      const auto [known, is_new] = by_reading.emplace(reading.key(), leaves.choices.size());
      if (is_new) {
        leaves.choices.push_back({written, reading, fitting.size()});
      } else if (fitting.size() < leaves.choices[known->second].readings) {
        leaves.choices[known->second] = {written, reading, fitting.size()};
      }
    }
  }
  if (leaves.choices.empty() && !ignored.empty()) {
    return {{ignored.front()}, true};
  }
  return leaves;
}

}  // namespace pg
