#include "properties/judge/set_program.hpp"

#include <algorithm>
#include <map>

#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

/// Those of `lexical_features` that no statement sets and no variable compares.
FeatureNames features_left_out(const PropertyGrammar& grammar) {
  if (grammar.lexicon) {
    return {};
  }
  FeatureNames names(lexical_features.begin(), lexical_features.end());
  for (const MapRule& rule : grammar.maps) {
    for (const Avm::Entry& entry : values_set_by(rule.to)) {
      names.erase(entry.feature);
    }
  }
  const auto keep_variables = [&](const Pattern& pattern) {
    for (const AvmExpression& alternative : pattern.alternatives) {
      for (const Coreference& coreference : alternative.coreferences) {
        names.erase(coreference.feature);
      }
    }
  };
  for (const Construction& construction : grammar.constructions) {
    keep_variables(construction.pattern);
    for (const Projection& projection : construction.projections) {
      names.erase(projection.feature);
    }
  }
  for (const Property& property : grammar.properties) {
    keep_variables(property.first);
    keep_variables(property.second);
  }
  return names;
}

/// What the statements that make the judged labels test.
FeatureNames features_of_preparation(const PropertyGrammar& grammar) {
  FeatureNames names;
  for (const MapRule& rule : grammar.maps) {
    rule.from.add_features_to(names);
  }
  for (const Pattern& pattern : grammar.ignored) {
    pattern.add_features_to(names);
  }
  grammar.order.value_or(Pattern()).add_features_to(names);
  for (const Construction& construction : grammar.constructions) {
    for (const Projection& projection : construction.projections) {
      construction.pattern.add_features_to(names);
      projection.from.add_features_to(names);
    }
  }
  return names;
}

FeatureNames features_in_labels(const CompiledGrammar& compiled, const FeatureNames& left_out) {
  const PropertyGrammar& grammar = compiled.grammar();
  FeatureNames names{std::string(builtin::cat)};
  for (const Construction& construction : grammar.constructions) {
    construction.pattern.add_features_to(names);
  }
  for (const Property& property : grammar.properties) {
    property.first.add_features_to(names);
    property.second.add_features_to(names);
  }
  for (const CompiledContext& context : compiled.contexts()) {
    context.test->target.add_features_to(names);
    if (compares_indices(context.test->relation)) {
      names.emplace(builtin::index);
      names.emplace(builtin::gap);
    }
  }
  std::erase_if(names, [&](const std::string& name) { return left_out.contains(name); });
  return names;
}

std::size_t place_among_lexical(std::string_view feature) {
  return static_cast<std::size_t>(std::ranges::find(lexical_features, feature) -
                                  lexical_features.begin());
}

bool is_on_category(const Condition& condition) {
  return condition.feature == builtin::cat &&
         (condition.test == Condition::Test::within || condition.test == Condition::Test::regex);
}

}  // namespace

FeatureFilter filter_for_judging(const PropertyGrammar& grammar) {
  FeatureFilter filter = features_read_by(grammar);
  if (features_left_out(grammar).contains(builtin::lemma) &&
      !features_of_preparation(grammar).contains(builtin::lemma)) {
    filter.ask_for_lemmas_apart();
  }
  return filter;
}

SetProgram::SetProgram(const CompiledGrammar& compiled)
    : compiled_(compiled),
      left_out_(features_left_out(compiled.grammar())),
      preparation_(compiled.grammar(), features_in_labels(compiled, left_out_)),
      by_feature_(preparation_.patterns().features()) {
  for (const CompiledContext& context : compiled.contexts()) {
    test_indices_.emplace(context.test->key, tests_.size());
    tests_.push_back({context.test, context.test->relation, add(context.test->target)});
    triggers_of_tests_.push_back(trigger_of(context.test->target));
  }
  const PropertyGrammar& grammar = compiled.grammar();
  places_of_properties_.resize(grammar.properties.size());
  for (std::uint32_t index = 0; index < grammar.constructions.size(); ++index) {
    const auto begin = static_cast<std::uint32_t>(properties_.size());
    for (const std::uint32_t property : compiled.construction(index).properties) {
      add_property(property);
    }
    const Pattern& pattern = grammar.constructions[index].pattern;
    constructions_.push_back(
        {add(pattern), {begin, static_cast<std::uint32_t>(properties_.size())}});
    if (const std::optional<Trigger> trigger = trigger_of(pattern)) {
      for (const Literal literal : trigger->literals) {
        constructions_by_literal_[literal].push_back(index);
      }
    } else {
      unlisted_.push_back(index);
    }
  }
  std::ranges::for_each(by_feature_, &LiteralIndex::finish);
  std::ranges::for_each(lexical_, &LiteralIndex::finish);
}

bool SetProgram::is_left_out_of_labels(std::string_view feature) const {
  return left_out_.contains(feature);
}

Literal SetProgram::literal_of(const Condition& condition) {
  LiteralIndex& index =
      left_out_.contains(condition.feature)
          ? lexical_.at(place_among_lexical(condition.feature))
          : by_feature_[preparation_.patterns().find(condition.feature, Stage::judged).value()];
  const Literal literal = index.add(condition, static_cast<Literal>(literals()));
  constructions_by_literal_.resize(std::max<std::size_t>(literals(), literal + 1));
  return literal;
}

SetProgram::Range SetProgram::add(const Pattern& pattern) {
  const auto end_of = [](const auto& items) {
    return static_cast<std::uint32_t>(items.size());
  };
  const std::uint32_t begin = end_of(alternatives_);
  for (const AvmExpression& expression : pattern.alternatives) {
    Alternative alternative{{end_of(steps_)},
                            {end_of(late_steps_)},
                            std::ranges::any_of(expression.conditions, is_on_category)};
    std::multimap<std::size_t, LateStep> by_depth;
    for (const Condition& condition : expression.conditions) {
      if (condition.context) {
        by_depth.emplace(condition.context->depth,
                         LateStep{nullptr, index_of(*condition.context), condition.is_negated()});
      } else if (condition.compares_features()) {
        by_depth.emplace(SIZE_MAX, LateStep{&condition, 0, condition.is_negated()});
      } else {
        steps_.push_back({literal_of(condition), condition.holds_of(nullptr) ? -1 : 0});
      }
    }
    for (const auto& [depth, step] : by_depth) {
      late_steps_.push_back(step);
    }
    alternative.steps.end = end_of(steps_);
    alternative.late_steps.end = end_of(late_steps_);
    alternatives_.push_back(alternative);
  }
  return {begin, end_of(alternatives_)};
}

void SetProgram::add_property(std::uint32_t index) {
  const pg::Property& property = compiled_.grammar().properties[index];
  places_of_properties_[index] = properties_.size();
  const Range first = add(property.first);
  Property& added = properties_.emplace_back(
      Property{index, property.construction, property.weight, first,
               &property.last() == &property.first ? first : add(property.second),
               compiled_.property(index)});
  for (Operand* operand : {&added.compiled.mother, &added.compiled.first, &added.compiled.second}) {
    for (auto& occurrences : operand->variables) {
      for (auto& [feature, variable] : occurrences) {
        feature =
            preparation_.patterns().find(compiled_.patterns().name(feature), Stage::judged).value();
      }
    }
  }
}

std::optional<SetProgram::Trigger> SetProgram::trigger_of(const Condition& condition) {
  if (condition.context) {
    return condition.is_negated() ? std::nullopt : triggers_of_tests_[index_of(*condition.context)];
  }
  if (condition.compares_features() || condition.holds_of(nullptr)) {
    return std::nullopt;
  }
  // Words are rarer than tags, and tags are rarer than the mere presence of a feature.
  constexpr std::size_t of_tag = 20;
  constexpr std::size_t of_presence = 1000;
  const bool is_lexical = place_among_lexical(condition.feature) < lexical_features.size();
  std::size_t commonness =
      std::max<std::size_t>(condition.value.atoms().size(), 1) * (is_lexical ? 1 : of_tag);
  commonness += condition.feature == builtin::cat ? 1 : 0;
  if (condition.test == Condition::Test::present || condition.feature == builtin::leaf) {
    commonness = of_presence;
  }
  return Trigger{{literal_of(condition)}, commonness};
}

std::optional<SetProgram::Trigger> SetProgram::trigger_of(const Pattern& pattern) {
  Trigger all;
  for (const AvmExpression& alternative : pattern.alternatives) {
    std::optional<Trigger> rarest;
    for (const Condition& condition : alternative.conditions) {
      if (auto one = trigger_of(condition);
          one && (!rarest || one->commonness < rarest->commonness)) {
        rarest = std::move(one);
      }
    }
    if (!rarest) {
      return std::nullopt;
    }
    all.literals.insert(all.literals.end(), rarest->literals.begin(), rarest->literals.end());
    all.commonness += rarest->commonness;
  }
  std::ranges::sort(all.literals);
  all.literals.erase(std::unique(all.literals.begin(), all.literals.end()), all.literals.end());
  return all;
}

}  // namespace pg
