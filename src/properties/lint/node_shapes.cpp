#include "properties/lint/node_shapes.hpp"

#include <algorithm>

#include "model/dependency_words.hpp"
#include "properties/syntax/printer.hpp"

namespace pg::lint {
namespace {

bool is_spelling(std::string_view feature) {
  return feature == builtin::word || feature == builtin::lower;
}

bool needs_word(const Condition& condition) {
  return !condition.is_negated() &&
         (is_spelling(condition.feature) || is_spelling(condition.other_feature));
}

bool fails_on(const Condition& condition, std::string_view feature, std::string_view atom) {
  if (condition.feature != feature) {
    return false;
  }
  const Value value{atom};
  return !condition.holds_of(&value);
}

bool lists_categories(const Condition& condition) {
  return condition.feature == builtin::cat && condition.test == Condition::Test::within;
}

std::string written_condition(const Condition& condition) {
  const bool has_atoms = condition.is_plain() && !condition.value.empty();
  // A keyword needs no quotes between brackets.
  return has_atoms && condition.value != Value{"head"}
             ? written_name(condition.feature) + (condition.is_negated() ? "!=" : "=") +
                   written_value(condition.value)
             : condition.text();
}

std::string written_alternative(const Value& categories, std::vector<std::string> conditions,
                                const AvmExpression& original) {
  for (const auto& [feature, variable] : original.coreferences) {
    conditions.push_back(written_name(feature) + "=?" + variable);
  }
  return with_conditions(written_categories(categories), conditions);
}

}  // namespace

NodeShapes::NodeShapes(const PropertyGrammar& grammar, Trees trees) : trees_(trees) {
  const auto note = [](Changes& changes, std::string_view feature, const Value& value) {
    if (feature == builtin::cat) {
      changes.categories.insert(value.atoms().begin(), value.atoms().end());
    }
    changes.has_function |= feature == builtin::func;
    changes.has_word |= is_spelling(feature);
  };
  for (const MapRule& rule : grammar.maps) {
    Avm changed = rule.to.replaced;
    for (const std::string& feature : rule.to.removed) {
      changed.set(feature, {});
    }
    const bool changes_leaves = can_match_leaf(rule.from);
    const bool changes_phrases = can_match_phrase(rule.from);
    for (const auto& [feature, value] : changed.entries()) {
      if (changes_leaves) {
        note(of_leaves_, feature, value);
      }
      if (changes_phrases) {
        note(of_phrases_, feature, value);
      }
    }
  }
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      note(of_phrases_, projection.feature, {});
    }
  }
}

bool NodeShapes::rules_out_leaf(const Condition& condition) const {
  const bool has_dependencies = trees_ == Trees::of_dependencies;
  if (const ContextTest* test = condition.context.get()) {
    const Relation how = test->relation;
    if (condition.is_negated()) {
      return has_dependencies && how == Relation::mother && test->target.matches_anything();
    }
    return how == Relation::daughter || how == Relation::descendant ||
           how == Relation::discontinuous ||
           (has_dependencies && (how == Relation::crosses || follows_secondary_edge(how)));
  }
  if (has_dependencies && lists_categories(condition)) {
    return std::ranges::all_of(condition.value.atoms(), [this](const std::string& category) {
      return !universal_tag_under(category).empty() && !of_leaves_.categories.contains(category);
    });
  }
  return fails_on(condition, builtin::leaf, "+") || (has_dependencies && !of_leaves_.has_function &&
                                                     fails_on(condition, builtin::func, "head"));
}

bool NodeShapes::rules_out_phrase(const Condition& condition) const {
  if (trees_ == Trees::of_dependencies && lists_categories(condition)) {
    return std::ranges::all_of(condition.value.atoms(), [this](const std::string& category) {
      return is_universal_tag(category) && !of_phrases_.categories.contains(category);
    });
  }
  if (trees_ == Trees::of_dependencies && condition.asks_for_function()) {
    return condition.value == Value{"head"};
  }
  return fails_on(condition, builtin::leaf, "-") ||
         (needs_word(condition) && !of_phrases_.has_word);
}

Obstacles NodeShapes::obstacles(const AvmExpression& alternative) const {
  Obstacles found;
  for (const Condition& condition : alternative.conditions) {
    if (found.to_leaf == nullptr && rules_out_leaf(condition)) {
      found.to_leaf = &condition;
    }
    if (found.to_phrase == nullptr && rules_out_phrase(condition)) {
      found.to_phrase = &condition;
    }
  }
  return found;
}

bool NodeShapes::can_match_leaf(const Pattern& pattern) const {
  return std::ranges::any_of(pattern.alternatives, [this](const AvmExpression& one) {
    return obstacles(one).to_leaf == nullptr;
  });
}

bool NodeShapes::can_match_phrase(const Pattern& pattern) const {
  return std::ranges::any_of(pattern.alternatives, [this](const AvmExpression& one) {
    return obstacles(one).to_phrase == nullptr;
  });
}

bool NodeShapes::is_made(const std::string& category) const {
  return of_leaves_.categories.contains(category) || of_phrases_.categories.contains(category);
}

std::string NodeShapes::spelled_for_phrase(const AvmExpression& alternative) const {
  Value categories;
  std::vector<std::string> own;
  std::vector<std::string> of_word;
  for (const Condition& condition : alternative.conditions) {
    if (&condition.value == alternative.categories()) {
      for (const std::string& category : condition.value.atoms()) {
        categories.add(rules_out_phrase(condition) ? category + 'P' : category);
      }
    } else if (needs_word(condition)) {
      of_word.push_back(written_condition(condition));
    } else if (!rules_out_phrase(condition)) {
      own.push_back(written_condition(condition));
    }
  }
  if (!of_word.empty()) {
    own.push_back("daughter(" + with_conditions("_", of_word) + ')');
  }
  return written_alternative(categories, std::move(own), alternative);
}

std::string NodeShapes::spelled_for_leaf(const AvmExpression& alternative) const {
  Value categories;
  std::vector<std::string> own;
  std::vector<std::string> of_phrase;
  for (const Condition& condition : alternative.conditions) {
    if (&condition.value == alternative.categories()) {
      for (const std::string& category : condition.value.atoms()) {
        categories.add(rules_out_leaf(condition) ? universal_tag_under(category) : category);
      }
    } else if (!rules_out_leaf(condition)) {
      own.push_back(written_condition(condition));
    } else if (condition.feature != builtin::leaf) {
      of_phrase.push_back(written_condition(condition));
    }
  }
  if (!of_phrase.empty()) {
    own.push_back("mother(" + with_conditions("_", of_phrase) + ')');
  }
  return written_alternative(categories, std::move(own), alternative);
}

}  // namespace pg::lint
