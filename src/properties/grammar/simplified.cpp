#include "properties/grammar/simplified.hpp"

#include <algorithm>

#include "properties/grammar/named_atoms.hpp"
#include "treebank/brackets/label.hpp"

namespace pg {
namespace {

bool is_feature_of_traces(std::string_view feature) {
  return std::ranges::count(builtin::of_empty_elements, feature) > 0;
}

/// Whether a statement sets what only a trace would have, or a variable or `same` compares it.
bool handles_traces(const PropertyGrammar& grammar) {
  FeatureNames names = grammar.lexicon_features;
  for (const MapRule& rule : grammar.maps) {
    if (belongs_to_trace(rule.to.replaced)) {
      return true;
    }
    names.insert(rule.to.removed.begin(), rule.to.removed.end());
    rule.to.replaced.for_each_feature(
        [&](const std::string& name, const Value&) { names.insert(name); });
  }
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      // Only a phrase with no category could take that of a trace from a constant.
      names.insert(projection.feature == builtin::cat ? std::string(builtin::empty)
                                                      : projection.feature);
    }
  }
  for (const Pattern* pattern : patterns_of(grammar)) {
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const Coreference& coreference : alternative.coreferences) {
        names.insert(coreference.feature);
      }
      for (const Condition& condition : alternative.conditions) {
        if (condition.compares_features()) {
          names.insert({condition.feature, condition.other_feature});
        }
      }
    }
  }
  return std::ranges::any_of(names, is_feature_of_traces);
}

void leave_out_traces(Pattern& pattern);

/// Its outcome in a tree without traces, where that is the same for every node. A relation loses
/// what its pattern says of traces.
std::optional<bool> settle(Condition& condition) {
  if (condition.context) {
    Pattern target = condition.context->target;
    leave_out_traces(target);
    if (target.alternatives.empty()) {
      return condition.is_negated();
    }
    condition.context = std::make_shared<ContextTest>(
        condition.context->relation, std::move(target), condition.context->edge_labels);
    condition.feature = condition.context->key;
    return std::nullopt;
  }
  if (is_feature_of_traces(condition.feature)) {
    const Value not_empty{"-"};
    return condition.holds_of(condition.feature == builtin::empty ? &not_empty : nullptr);
  }
  if (condition.feature == builtin::cat && condition.value == Value{empty_element_label}) {
    return condition.is_negated();
  }
  return std::nullopt;
}

void leave_out_traces(Pattern& pattern) {
  std::vector<AvmExpression> possible;
  for (AvmExpression& alternative : pattern.alternatives) {
    bool can_match = true;
    std::vector<Condition> open;
    for (Condition& condition : alternative.conditions) {
      if (const std::optional<bool> outcome = settle(condition)) {
        can_match = can_match && *outcome;
      } else {
        open.push_back(std::move(condition));
      }
    }
    if (can_match) {
      possible.emplace_back(std::move(alternative)).conditions = std::move(open);
    }
  }
  pattern.alternatives = std::move(possible);
}

/// Calls `change` on each pattern that stands in a statement itself.
template <class Change>
void change_patterns(PropertyGrammar& grammar, Change change) {
  for (MapRule& rule : grammar.maps) {
    change(rule.from);
  }
  std::ranges::for_each(grammar.ignored, change);
  for (std::optional<Pattern>* pattern : {&grammar.order, &grammar.start}) {
    if (*pattern) {
      change(**pattern);
    }
  }
  for (Construction& construction : grammar.constructions) {
    change(construction.pattern);
    for (Projection& projection : construction.projections) {
      change(projection.from);
    }
  }
  for (Property& property : grammar.properties) {
    change(property.first);
    change(property.second);
  }
}

}  // namespace

bool belongs_to_trace(const Avm& label) {
  const Value* category = label.find(builtin::cat);
  return (category != nullptr && category->contains(empty_element_label)) ||
         std::ranges::any_of(builtin::of_empty_elements, [&](std::string_view feature) {
           return label.find(feature) != nullptr;
         });
}

std::optional<PropertyGrammar> without_traces(const PropertyGrammar& grammar) {
  if (!grammar.keeps_empty || handles_traces(grammar)) {
    return std::nullopt;
  }
  PropertyGrammar simple = grammar;
  simple.keeps_empty = false;
  change_patterns(simple, leave_out_traces);
  for (Property& property : simple.properties) {
    if (simple.mother_of(property).alternatives.empty()) {
      property.first = property.second = {};
    }
  }
  return simple;
}

std::optional<PropertyGrammar> with_relations_projected(const PropertyGrammar& grammar) {
  const std::vector<const ContextTest*> tests = context_tests_of(grammar);
  // A relation sees what the readings of a word have in common, and a projection the one chosen.
  if (tests.empty() || grammar.lexicon ||
      !std::ranges::all_of(tests, looks_down, &ContextTest::relation)) {
    return std::nullopt;
  }
  PropertyGrammar local = grammar;
  Construction& of_any_node = local.constructions.emplace_back(
      Construction{.pattern = {{{}}}, .title = {}, .projections = {}, .place = {}});
  for (const ContextTest* test : tests) {
    Projection& projection =
        of_any_node.projections.emplace_back(Projection{test->key, Value{"+"}, test->target});
    if (test->relation == Relation::descendant) {
      projection.from.alternatives.emplace_back().conditions.push_back(
          {test->key, Condition::Test::present});
    }
  }
  // The condition of a relation is that its key is present, as a feature.
  change_patterns(local, [](Pattern& pattern) {
    for (AvmExpression& alternative : pattern.alternatives) {
      for (Condition& condition : alternative.conditions) {
        condition.context = nullptr;
      }
    }
  });
  return local;
}

}  // namespace pg
