#include "output/dependency_patterns.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/dependency_words.hpp"
#include "output/condition_messages.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::dependency_terms {
namespace {

using Test = Condition::Test;

std::string any_of_these(std::vector<std::string> names) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> distinct;
  for (std::string& name : names) {
    if (distinct.size() <= most_named && std::ranges::count(distinct, name) == 0) {
      distinct.push_back(distinct.size() < most_named ? std::move(name) : "others");
    }
  }
  return list_in_words(distinct, "or");
}

bool lists_atoms(const Condition& condition, std::string_view feature) {
  return condition.feature == feature &&
         (condition.test == Test::within || condition.test == Test::not_within);
}

/// The tags or the relations that a condition lists. `head` is no relation of the treebank.
std::string names_in(const Condition& condition, bool is_of_phrase) {
  std::vector<std::string> names;
  for (const std::string& atom : condition.value.atoms()) {
    if (condition.feature == builtin::cat) {
      const bool is_phrase = !universal_tag_under(atom).empty() ||
                             (is_of_phrase && atom.ends_with('P') && !is_universal_tag(atom));
      names.push_back(atom.substr(0, atom.size() - (is_phrase ? 1 : 0)));
    } else if (atom != "head") {
      names.push_back(atom);
    }
  }
  return any_of_these(std::move(names));
}

std::string_view demand_on_word(const ContextTest& test, bool is_leaf) {
  switch (test.relation) {
    case Relation::mother:
      return is_leaf ? "be {}" : "depend on {}";
    case Relation::ancestor:
      return "be below {}";
    case Relation::daughter:
      return asks_for_leaf(test.target) ? "be {}" : "govern {}";
    case Relation::descendant:
      return "have {} below it";
    case Relation::sister:
      if (is_leaf) {
        return "govern {}";
      }
      return asks_for_leaf(test.target) ? "depend on {}" : "share its head with {}";
    case Relation::secondary_mother:
      return "depend in DEPS on {}";
    case Relation::secondary_daughter:
      return "govern in DEPS {}";
    default:
      return demand_of(test.relation);
  }
}

std::string demand_of_relation(const Condition& condition, bool is_leaf) {
  const ContextTest& test = *condition.context;
  const std::string labels =
      test.edge_labels.empty() ? "" : " as " + list_in_words(test.edge_labels.atoms(), "or");
  if (condition.is_negated() && test.target.matches_anything()) {
    if (test.relation == Relation::previous || test.relation == Relation::next) {
      return test.relation == Relation::next ? "come last" : "come first";
    }
    if (test.relation == Relation::mother || test.relation == Relation::word_before ||
        test.relation == Relation::word_after || test.relation == Relation::crosses) {
      return std::string(demand_of_no_node(test.relation));
    }
  }
  const std::string target = words_matching(test.target);
  return (condition.is_negated() ? "not " : "") +
         fmt::format(fmt::runtime(demand_on_word(test, is_leaf)),
                     (target.starts_with("word") ? "a " : "") + target) +
         labels;
}

std::string words_matching(const AvmExpression& alternative) {
  const bool is_leaf = asks_for_leaf(alternative);
  const bool is_of_phrase =
      !is_leaf && std::ranges::any_of(alternative.conditions, &Condition::asks_for_function);
  std::string tags;
  std::string relations;
  std::vector<std::string> clauses;
  for (const Condition& condition : alternative.conditions) {
    if (condition.asks_for_function() && relations.empty()) {
      relations = names_in(condition, is_of_phrase);
    } else if (&condition.value == alternative.categories()) {
      tags = names_in(condition, is_of_phrase);
    } else if (const std::string text = demand(condition, is_leaf); !text.empty()) {
      clauses.push_back(as_statement(text));
    }
  }
  std::string text = tags + (tags.empty() || relations.empty() ? "" : " as ") + relations;
  return (text.empty() ? "word" : text) + (clauses.empty() ? "" : " that ") +
         list_in_words(clauses, "and");
}

}  // namespace

std::string words_matching(const Pattern& pattern) {
  std::vector<std::string> alternatives;
  alternatives.reserve(pattern.alternatives.size());
  for (const AvmExpression& alternative : pattern.alternatives) {
    alternatives.push_back(words_matching(alternative));
  }
  return any_of_these(std::move(alternatives));
}

std::string demand(const Condition& condition, bool is_leaf) {
  const std::string negation = condition.is_negated() ? "not " : "";
  if (condition.context) {
    return demand_of_relation(condition, is_leaf);
  }
  if (lists_atoms(condition, builtin::cat) || lists_atoms(condition, builtin::func)) {
    const std::string names = names_in(condition, !is_leaf);
    return names.empty() ? "" : fmt::format("{}be {}", negation, names);
  }
  if (lists_atoms(condition, builtin::word) || lists_atoms(condition, builtin::lower)) {
    std::vector<std::string> forms(condition.value.atoms().size());
    std::ranges::transform(condition.value.atoms(), forms.begin(),
                           [](const std::string& form) { return quote(form); });
    return fmt::format("{}be {}", negation, any_of_these(std::move(forms)));
  }
  if (condition.regex &&
      (condition.feature == builtin::cat || condition.feature == builtin::func)) {
    return fmt::format("{}have a {} that matches /{}/", negation,
                       condition.feature == builtin::cat ? "tag" : "relation",
                       condition.regex->expression());
  }
  const bool is_about_shape =
      condition.feature == builtin::leaf ||
      (condition.feature == builtin::func && condition.test == Test::present);
  return is_about_shape ? "" : condition_in_words(condition);
}

std::string as_statement(std::string_view demand) {
  const bool is_negated = demand.starts_with("not ");
  demand.remove_prefix(is_negated ? std::string_view("not ").size() : 0);
  const std::string_view verb = demand.substr(0, demand.find(' '));
  const std::string rest(demand.substr(verb.size()));
  if (verb == "be") {
    return (is_negated ? "is not" : "is") + rest;
  }
  if (is_negated) {
    return fmt::format("does not {}", demand);
  }
  if (verb == "have") {
    return "has" + rest;
  }
  return fmt::format("{}{}{}", verb, verb.ends_with('s') || verb.ends_with("ch") ? "es" : "s",
                     rest);
}

bool asks_for_leaf(const AvmExpression& alternative) {
  return std::ranges::any_of(alternative.conditions, [](const Condition& one) {
    if (one.is_negated()) {
      return false;
    }
    if (lists_atoms(one, builtin::cat)) {
      return std::ranges::all_of(one.value.atoms(), is_universal_tag);
    }
    return one.feature == builtin::word || one.feature == builtin::lower ||
           (one.feature == builtin::func && one.value == Value{"head"}) ||
           (one.feature == builtin::leaf && one.value == Value{"+"});
  });
}

bool asks_for_leaf(const Pattern& pattern) {
  return std::ranges::all_of(pattern.alternatives,
                             [](const AvmExpression& one) { return asks_for_leaf(one); });
}

}  // namespace pg::dependency_terms
