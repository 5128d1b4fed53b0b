#include "model/pattern.hpp"

#include <algorithm>
#include <functional>

namespace pg {
namespace {

bool is_within(const Value* given, const Condition& condition) {
  if (given == nullptr) {
    return condition.value_is_top;
  }
  if (holds_tags(condition.feature)) {
    return given->shares_atom_with(condition.value);
  }
  return given->is_subset_of(condition.value);
}

bool is_matched(const Value* given, const Condition& condition) {
  const auto is_found = [&](const std::string& atom) {
    return condition.regex.value().is_found_in(atom);
  };
  return given != nullptr &&
         (holds_tags(condition.feature) ? std::ranges::any_of(given->atoms(), is_found)
                                        : std::ranges::all_of(given->atoms(), is_found));
}

template <class Predicate>
bool has_condition(const Pattern& pattern, Predicate predicate) {
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& alternative) {
    return std::ranges::any_of(alternative.conditions, predicate);
  });
}

}  // namespace

bool Condition::holds_of(const Value* given) const {
  switch (test) {
    case Test::within:
      return is_within(given, *this);
    case Test::not_within:
      return !is_within(given, *this);
    case Test::present:
      return given != nullptr;
    case Test::absent:
      return given == nullptr;
    case Test::regex:
      return is_matched(given, *this);
    case Test::not_regex:
      return !is_matched(given, *this);
    case Test::same:
    case Test::not_same:
      break;
  }
  return true;
}

bool Condition::holds_of(const Avm& label) const {
  const Value* given = label.find(feature);
  if (!compares_features()) {
    return holds_of(given);
  }
  const Value* other = label.find(other_feature);
  return (given != nullptr && other != nullptr && *given == *other) == (test == Test::same);
}

std::string Condition::subject_key() const {
  Avm tested;
  tested.set(feature, value);
  if (regex || compares_features()) {
    tested.add(feature, regex ? '/' + regex->expression() : '=' + other_feature);
  }
  return tested.key();
}

std::string Condition::text() const {
  const std::string negation = is_negated() ? "!" : "";
  if (context) {
    const std::string name(name_of(context->relation));
    const std::string edges = context->edge_labels.empty() ? "" : ',' + context->edge_labels.text();
    return is_written_as_feature(context->relation)
               ? name + (is_negated() ? "=-" : "=+")
               : negation + name + '(' + context->target.text() + edges + ')';
  }
  if (compares_features()) {
    return negation + "same(" + feature + ',' + other_feature + ')';
  }
  if (test == Test::present || test == Test::absent) {
    return negation + feature;
  }
  return feature + negation + '=' + (regex ? '/' + regex->expression() + '/' : value.text());
}

bool AvmExpression::subsumes(const Avm& label) const {
  return std::ranges::all_of(conditions,
                             [&](const Condition& condition) { return condition.holds_of(label); });
}

const Value* AvmExpression::categories() const {
  for (const Condition& condition : conditions) {
    if (condition.feature == builtin::cat && condition.test == Condition::Test::within) {
      return &condition.value;
    }
  }
  return nullptr;
}

const AvmExpression* Pattern::first_match(const Avm& label) const {
  for (const AvmExpression& alternative : alternatives) {
    if (alternative.subsumes(label)) {
      return &alternative;
    }
  }
  return nullptr;
}

bool Pattern::asks_for_function() const {
  return has_condition(*this, &Condition::asks_for_function);
}

bool Pattern::matches_anything() const {
  return std::ranges::any_of(alternatives,
                             [](const AvmExpression& one) { return one.conditions.empty(); });
}

bool Pattern::is_plain() const {
  return !has_condition(*this, std::not_fn(&Condition::is_plain));
}

bool Pattern::has_context() const {
  return has_condition(*this,
                       [](const Condition& condition) { return condition.context != nullptr; });
}

void Pattern::add_features_to(FeatureNames& names) const {
  for (const AvmExpression& alternative : alternatives) {
    for (const Condition& condition : alternative.conditions) {
      if (!condition.context) {
        names.insert(condition.feature);
      }
      if (condition.compares_features()) {
        names.insert(condition.other_feature);
      }
    }
    for (const Coreference& coreference : alternative.coreferences) {
      names.insert(coreference.feature);
    }
  }
}

std::string Pattern::key() const {
  std::string key;
  for (const AvmExpression& alternative : alternatives) {
    for (const Condition& condition : alternative.conditions) {
      key += static_cast<char>('a' + static_cast<int>(condition.test));
      key += (condition.value_is_top ? "T" : "") + condition.subject_key();
    }
    key += '|';
  }
  return key;
}

std::string Pattern::text() const {
  std::string text;
  for (const AvmExpression& alternative : alternatives) {
    if (!alternative.repeats_text) {
      text += text.empty() ? "" : "|";
      text += alternative.text;
    }
  }
  return text;
}

ContextTest::ContextTest(Relation how, Pattern what, Value labels)
    : relation(how), target(std::move(what)), edge_labels(std::move(labels)) {
  Avm edges;
  edges.set("", edge_labels);
  key = std::string(name_of(relation)) + '(' + edges.key() + target.key() + ')';
  for (const AvmExpression& alternative : target.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      depth = std::max(depth, condition.context ? condition.context->depth + 1 : 1);
    }
  }
}

bool ContextTest::allows_edge(std::string_view label) const {
  return edge_labels.empty() ||
         std::ranges::any_of(edge_labels.atoms(), [&](const std::string& wanted) {
           return label.starts_with(wanted) &&
                  (label.size() == wanted.size() || label[wanted.size()] == ':');
         });
}

}  // namespace pg
