// A tree is shown with each word's reading in its label, and `check` looks that label up again.
// Where two entries unify, as N[num=sg] and N[gend=m] do, the label of one fits the other too, so
// it also gets its reading's number. Thus a tree that is shown has one derivation and one verdict.

#include "properties/parse/leaves.hpp"

#include <algorithm>
#include <unordered_set>

#include "properties/judge/nth_reading.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

Avm mapped_leaf(const PropertyGrammar& grammar, Avm label, const std::string& form) {
  label.set(builtin::leaf, {"+"});
  label.set(builtin::word, {form});
  return apply_maps(grammar, std::move(label));
}

/// The user's tag stays as it is, so that `map` meets it again when the tree is scored.
Avm tag_with_reading(Avm tag, const Avm& entry, const Avm& reading) {
  for (const auto& [feature, value] : entry.entries()) {
    const Value* given = tag.find(feature);
    const Value& narrowed = *reading.find(feature);
    if (given == nullptr || narrowed.is_subset_of(*given)) {
      tag.set(feature, narrowed);
    }
  }
  return tag;
}

/// A label for a word, and the place among the word's entries of the one that it was made from.
struct Written {
  Avm label;
  std::size_t entry = 0;
};

std::vector<Written> written_labels(const PropertyGrammar& grammar, const Candidates& candidates,
                                    const Word& word, const Avm& mapped) {
  std::vector<Written> labels;
  if (const std::vector<Avm>* entries = readings_of(grammar, mapped)) {
    const std::vector<Avm> fitting = fitting_readings(grammar, mapped);
    for (std::size_t index = 0; index < entries->size(); ++index) {
      const std::optional<Avm> reading = unify(mapped, (*entries)[index]);
      if (reading && std::ranges::count(fitting, *reading) > 0) {
        labels.push_back({tag_with_reading(word.tag, (*entries)[index], *reading), index});
      }
    }
    if (labels.empty() && !grammar.checks_lexicon()) {
      labels.push_back({word.tag});
    }
  } else if (mapped.find(builtin::cat) != nullptr) {
    labels.push_back({word.tag});
  } else if (grammar.lexicon && grammar.lexicon->is_open()) {
    for (const std::string& category : candidates.lexical_categories) {
      labels.push_back({word.tag});
      labels.back().label.set(builtin::cat, {category});
    }
  }
  return labels;
}

/// Of a label that several readings fit. `map` may have made it unfit for its own entry, and then
/// it takes the first that does fit.
Leaf numbered_leaf(const PropertyGrammar& grammar, Written written, const Avm& mapped) {
  const std::vector<Avm>& entries = *readings_of(grammar, mapped);
  std::size_t index = written.entry;
  if (index >= entries.size() || !unify(mapped, entries[index])) {
    const auto fits = [&](const Avm& entry) {
      return unify(mapped, entry).has_value();
    };
    index = static_cast<std::size_t>(std::ranges::find_if(entries, fits) - entries.begin());
  }
  written.label.set(nth_reading, {std::to_string(index + 1)});
  return {std::move(written.label), unify(mapped, entries[index]).value()};
}

}  // namespace

Leaves leaves_of(const PropertyGrammar& grammar, const Candidates& candidates, const Word& word) {
  const Avm mapped = mapped_leaf(grammar, word.tag, word.form);
  if (is_ignored(grammar, mapped)) {
    return {{{word.tag, mapped}}, true};
  }
  Leaves leaves;
  std::vector<Leaf> ignored;
  std::unordered_set<std::string> readings;
  for (const Written& written : written_labels(grammar, candidates, word, mapped)) {
    Avm label = mapped_leaf(grammar, written.label, word.form);
    if (is_ignored(grammar, label)) {
      ignored.push_back({written.label, std::move(label)});
      continue;
    }
    const std::vector<Avm> fitting = fitting_readings(grammar, label);
    if (fitting.empty()) {
      continue;
    }
    Leaf leaf = fitting.size() == 1 ? Leaf{written.label, fitting.front()}
                                    : numbered_leaf(grammar, written, label);
    if (readings.insert(leaf.judged.key()).second) {
      leaves.choices.push_back(std::move(leaf));
    }
  }
  if (leaves.choices.empty() && !ignored.empty()) {
    return {{ignored.front()}, true};
  }
  return leaves;
}

}  // namespace pg
