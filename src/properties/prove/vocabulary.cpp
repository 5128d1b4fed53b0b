// Patterns cannot tell apart the atoms that a grammar does not name, and merging such atoms keeps
// every agreement that held. A counterexample needs just one agreement to fail, that is, k values
// with no atom in common. Send each unnamed atom to the number of a value that lacks it, and it
// still fails: k unnamed atoms are enough, where k counts the occurrences of a variable.

#include "properties/prove/vocabulary.hpp"

#include <algorithm>
#include <set>

#include "properties/prove/lexicon_sample.hpp"
#include "sat/circuit.hpp"
#include "support/unicode.hpp"

namespace pg::sat {
namespace {

struct Variables {
  std::size_t most_occurrences = 1;
  std::set<std::set<std::string>> linked_features;
  std::set<std::string> compared;

  void add(const PropertyGrammar& grammar, const Property& agreement) {
    std::map<std::string, std::size_t> occurrences;
    std::map<std::string, std::set<std::string>> features;
    for (const Pattern* pattern : grammar.patterns_in(agreement)) {
      // One alternative alone supplies the variables.
      std::map<std::string, std::size_t> most;
      for (const AvmExpression& alternative : pattern->alternatives) {
        std::map<std::string, std::size_t> here;
        for (const auto& [feature, variable] : alternative.coreferences) {
          features[variable].insert(feature);
          most[variable] = std::max(most[variable], ++here[variable]);
        }
      }
      for (const auto& [variable, count] : most) {
        occurrences[variable] += count;
      }
    }
    for (const auto& [variable, count] : occurrences) {
      most_occurrences = std::max(most_occurrences, count);
      linked_features.insert(features[variable]);
      compared.insert(features[variable].begin(), features[variable].end());
    }
  }

  std::size_t atoms_needed(std::string_view feature) const {
    return compares(feature) ? most_occurrences : 1;
  }

  bool compares(std::string_view feature) const { return compared.contains(std::string(feature)); }
};

/// None of them is a word of the grammars' lexicons either.
Value unnamed_atoms(const NamedAtoms& universe, std::span<const PropertyGrammar* const> grammars,
                    const std::string& stem, std::size_t count) {
  Value found;
  for (std::size_t number = 1; found.atoms().size() < count; ++number) {
    const std::string atom = number == 1 ? stem : stem + std::to_string(number);
    if (std::ranges::none_of(universe.atoms(),
                             [&](const auto& entry) { return entry.second.contains(atom); }) &&
        std::ranges::none_of(grammars, [&](const PropertyGrammar* grammar) {
          return grammar->lexicon && grammar->lexicon->find(atom) != nullptr;
        })) {
      found.add(atom);
    }
  }
  return found;
}

/// The word with a capital for each of its small letters whose bit is set.
std::string with_capitals(std::string_view word, unsigned bits) {
  std::string changed;
  while (!word.empty()) {
    const std::string_view letter = word.substr(0, first_code_point(word).size);
    word.remove_prefix(letter.size());
    const std::string capital = capitalize(letter);
    changed += (bits & 1U) != 0 ? capital : letter;
    bits >>= capital != letter ? 1U : 0U;
  }
  return changed;
}

/// Every lower-cased form becomes a word, and every word's becomes a value of `lower`.
void add_lower_case(NamedAtoms& universe) {
  std::set<std::string> lower_words;
  for (const std::string& word : universe.atoms().find(builtin::word)->second.atoms()) {
    lower_words.insert(to_lower(word));
  }
  Value forms = value_with(lower_words);
  forms.add(universe.atoms().find(builtin::lower)->second);
  universe.add(builtin::lower, forms);
  universe.add(builtin::word, forms);
}

/// "THE" is looked up as "the" is, and has its `lower`, but is not the same `word`.
void add_other_cases(NamedAtoms& universe, std::size_t count, const Deadline& deadline) {
  const Value& words = universe.atoms().find(builtin::word)->second;
  std::set<std::string> variants;
  for (const std::string& form : universe.atoms().find(builtin::lower)->second.atoms()) {
    stop_at(deadline);
    const std::size_t wanted = variants.size() + count;
    for (unsigned bits = 1; bits < 64 && variants.size() < wanted; ++bits) {
      const std::string variant = with_capitals(form, bits);
      if (!words.contains(variant) && to_lower(variant) == form) {
        variants.insert(variant);
      }
    }
  }
  universe.add(builtin::word, value_with(variants));
}

/// Features that a variable links are compared with each other's atoms.
void share_atoms(NamedAtoms& universe, const Variables& variables, const Deadline& deadline) {
  NamedAtoms::Atoms before;
  do {
    before = universe.atoms();
    for (const std::set<std::string>& features : variables.linked_features) {
      stop_at(deadline);
      Value all;
      for (const std::string& feature : features) {
        all.add(universe.atoms().at(feature));
      }
      for (const std::string& feature : features) {
        universe.add(feature, all);
      }
    }
    stop_at(deadline);
    add_lower_case(universe);
  } while (before != universe.atoms());
}

/// These give a search for a witness something to try. They do not stand for all other atoms.
void add_examples(const PropertyGrammar& grammar, NamedAtoms& universe) {
  for (const Pattern* pattern : patterns_of(grammar)) {
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const Condition& condition : alternative.conditions) {
        if (const auto example = condition.regex ? condition.regex->example() : std::nullopt) {
          universe.add(condition.feature, {*example});
        } else if (condition.compares_features()) {
          universe.add(condition.feature, {"a"});
          universe.add(condition.other_feature, {"a"});
        } else if (condition.context && compares_indices(condition.context->relation)) {
          universe.add(builtin::index, {"1", "2"});
          universe.add(builtin::gap, {"1"});
        }
      }
    }
  }
}

bool tests_for_a_category(const PropertyGrammar& grammar) {
  for (const Pattern* pattern : patterns_of(grammar)) {
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const Condition& condition : alternative.conditions) {
        const bool is_about_presence =
            condition.test == Condition::Test::present || condition.test == Condition::Test::absent;
        if (is_about_presence && condition.feature == builtin::cat) {
          return true;
        }
      }
    }
  }
  return false;
}

}  // namespace

Vocabulary::Vocabulary(std::span<const PropertyGrammar* const> grammars, const Deadline& deadline,
                       Lexicons lexicons) {
  const auto with_lexicons = grammars.first(lexicons == Lexicons::sampled ? grammars.size() : 0);
  Variables variables;
  for (const PropertyGrammar* grammar : grammars) {
    universe.add(*grammar);
    add_examples(*grammar, universe);
    may_lack_category = may_lack_category || tests_for_a_category(*grammar);
    for (const Property& property : grammar->properties) {
      if (info(property.kind).has_variables()) {
        variables.add(*grammar, property);
      }
    }
  }
  may_lack_category = may_lack_category || variables.compares(builtin::cat);
  const bool has_word_tests = universe.atoms().contains(builtin::word);
  for (const std::string_view feature : {builtin::cat, builtin::word, builtin::lower}) {
    universe.add(feature, {});
  }
  add_lower_case(universe);
  add_lexicon_sample(with_lexicons, variables.compared, deadline, universe);
  add_lower_case(universe);

  const std::size_t words =
      std::max(variables.atoms_needed(builtin::word), variables.atoms_needed(builtin::lower));
  for (const auto& [feature, atoms] : universe.atoms()) {
    if (feature == builtin::word || feature == builtin::lower) {
      unnamed[feature] = unnamed_atoms(universe, with_lexicons, "x", words);
    } else {
      unnamed[feature] = unnamed_atoms(universe, {}, feature == builtin::cat ? "X" : "other",
                                       variables.atoms_needed(feature));
    }
  }
  for (const auto& [feature, atoms] : unnamed) {
    universe.add(feature, atoms);
  }
  share_atoms(universe, variables, deadline);
  if (has_word_tests) {
    add_other_cases(universe, variables.atoms_needed(builtin::word), deadline);
    share_atoms(universe, variables, deadline);
  }
}

}  // namespace pg::sat
