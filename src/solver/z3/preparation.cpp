#include "solver/z3/preparation.hpp"

#include <set>

#include "text/unicode.hpp"

namespace pg::sat {
namespace {

SymbolicValue lower_case(const SymbolicValue& word) {
  SymbolicValue lower;
  lower.present = word.present;
  for (const auto& [atom, formula] : word.atoms) {
    lower.add(to_lower(atom), formula);
  }
  return lower;
}

void apply_where(Formula applies, const Change& change, SymbolicLabel& label) {
  const auto replace = [&](std::string_view feature, const SymbolicValue& value) {
    label.set(feature, if_then_else(applies, value, label[feature]));
  };
  for (const auto& [feature, value] : change.replaced.entries()) {
    replace(feature, SymbolicValue(value));
  }
  for (const std::string& feature : change.removed) {
    replace(feature, {});
  }
  if (change.replaced.find(builtin::word) != nullptr &&
      change.replaced.find(builtin::lower) == nullptr) {
    const SymbolicValue& word = label[builtin::word];
    replace(builtin::lower, if_then_else(word.present, lower_case(word), label[builtin::lower]));
  }
}

/// What the lexicon may be asked for. That is one atom, unless a `map` has made the word a set.
std::vector<std::pair<std::string, Formula>> spellings(const Grammar& grammar,
                                                       const SymbolicValue& word) {
  std::vector<std::pair<std::string, Formula>> found;
  Formula is_set = never;
  for (const MapRule& rule : grammar.maps) {
    const Value* set = rule.to.replaced.find(builtin::word);
    if (set != nullptr && set->atoms().size() > 1) {
      Formulas is_this{!word.has_atom_outside(*set)};
      for (const std::string& atom : set->atoms()) {
        is_this.push_back(word.has(atom));
      }
      found.emplace_back(set->text(), all_of(is_this));
      is_set = is_set || found.back().second;
    }
  }
  for (const auto& [atom, formula] : word.atoms) {
    found.emplace_back(atom, formula && !is_set);
  }
  return found;
}

Formula unifies(const SymbolicLabel& label, const Avm& reading) {
  Formulas features;
  for (const auto& [feature, value] : reading.entries()) {
    features.push_back(!label[feature].present || label[feature].shares_atom_with(value));
  }
  return all_of(features);
}

/// One feature of the generalization of a label's unifications with the readings that are chosen.
SymbolicValue narrowed(const SymbolicValue& own, const std::string& feature,
                       std::span<const LabelOption> readings, Formula has_reading) {
  Formulas silent{!has_reading};
  std::map<std::string, Formulas> by_atom;
  for (const LabelOption& reading : readings) {
    if (const Value* value = reading.label->find(feature)) {
      for (const std::string& atom : value->atoms()) {
        by_atom[atom].push_back(reading.is_chosen);
      }
    } else {
      silent.push_back(reading.is_chosen);
    }
  }
  SymbolicValue given;
  given.present = !any_of(silent);
  for (const auto& [atom, chosen] : by_atom) {
    given.add(atom, given.present && any_of(chosen));
  }
  return holds_tags(feature) ? if_then_else(own.present, own, given) : meet(own, given);
}

/// What a statement gives, and whether it finds a daughter.
std::pair<SymbolicValue, Formula> generalize_over(const Projection& projection,
                                                  std::span<const PossibleDaughter> daughters) {
  Formulas sources;
  Formulas tops;
  SymbolicValue general;
  for (const PossibleDaughter& daughter : daughters) {
    const Formula is_source = daughter.is_present && matches(projection.from, *daughter.label);
    sources.push_back(is_source);
    if (!projection.constant) {
      const SymbolicValue& value = (*daughter.label)[projection.feature];
      tops.push_back(is_source && !value.present);
      for (const auto& [atom, formula] : value.atoms) {
        general.add(atom, is_source && formula);
      }
    }
  }
  if (projection.constant) {
    return {SymbolicValue(*projection.constant), any_of(sources)};
  }
  general.present = any_of(sources);
  return {if_then_else(any_of(tops), {}, general), general.present};
}

}  // namespace

SymbolicLabel apply_maps(const Grammar& grammar, SymbolicLabel label) {
  const Formula has_word = label[builtin::leaf].has("+") && label[builtin::word].present;
  label.set(builtin::lower,
            if_then_else(has_word, lower_case(label[builtin::word]), label[builtin::lower]));
  for (const MapRule& rule : grammar.maps) {
    const Formula applies = matches(rule.from, label);
    if (!applies.is_false()) {
      apply_where(applies, rule.to, label);
    }
  }
  return label;
}

Formula is_ignored(const Grammar& grammar, const SymbolicLabel& label) {
  Formulas patterns;
  for (const Pattern& pattern : grammar.ignored) {
    patterns.push_back(matches(pattern, label));
  }
  return any_of(patterns);
}

Formula look_up(const Grammar& grammar, SymbolicLabel& label) {
  if (!grammar.lexicon) {
    return always;
  }
  // Many words share a reading, which is unified once for them all.
  std::map<std::string, std::pair<const Avm*, Formulas>> words_by_reading;
  Formulas listed;
  for (const auto& [word, is_word] : spellings(grammar, label[builtin::word])) {
    if (const std::vector<Avm>* readings = grammar.lexicon->find(word)) {
      listed.push_back(is_word);
      for (const Avm& reading : *readings) {
        auto& entry = words_by_reading[reading.key()];
        entry.first = &reading;
        entry.second.push_back(is_word);
      }
    }
  }

  std::vector<LabelOption> readings;
  Formulas chosen;
  std::set<std::string> features;
  for (const auto& [key, entry] : words_by_reading) {
    const auto& [reading, words] = entry;
    chosen.push_back(unifies(label, *reading));
    chosen.back() = chosen.back() && any_of(words);
    readings.push_back({chosen.back(), reading});
    for (const Avm::Entry& given : reading->entries()) {
      features.insert(given.feature);
    }
  }
  const Formula has_reading = any_of(chosen);
  for (const std::string& feature : features) {
    label.set(feature, narrowed(label[feature], feature, readings, has_reading));
  }
  return grammar.lexicon->is_open() ? has_reading || !any_of(listed) : has_reading;
}

SymbolicLabel projected(const Grammar& grammar, const SymbolicLabel& label,
                        std::span<const PossibleDaughter> daughters) {
  SymbolicLabel mother = label;
  std::map<std::string_view, Formula> decided;
  for (const Construction& construction : grammar.constructions) {
    if (construction.projections.empty()) {
      continue;
    }
    const Formula applies = matches(construction.pattern, label);
    for (const Projection& projection : construction.projections) {
      const std::string& feature = projection.feature;
      Formula& is_decided = decided.try_emplace(feature, label[feature].present).first->second;
      const Formula is_asked = applies && !is_decided;
      if (!is_asked.is_false()) {
        const auto [value, finds_daughter] = generalize_over(projection, daughters);
        mother.set(feature, if_then_else(is_asked && finds_daughter, value, mother[feature]));
        is_decided = is_decided || (applies && finds_daughter);
      }
    }
  }
  return mother;
}

}  // namespace pg::sat
