#include "properties/judge/compiled_grammar.hpp"

#include <algorithm>

#include "properties/grammar/simplified.hpp"
#include "properties/judge/nth_reading.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/judge/set_program.hpp"

namespace pg {

CompiledGrammar::CompiledGrammar(const PropertyGrammar& grammar)
    : Grammar(constraints_of(grammar, grammar.properties),
              constraints_of(grammar, grammar.left_out_properties), lexicon_use_of(grammar),
              filter_for_judging(grammar)),
      grammar_(grammar) {
  // Messages name the category, whatever it is.
  patterns_.keep_every_atom(builtin::cat, Stage::judged);
  if (grammar.start) {
    patterns_.add(*grammar.start, Stage::judged);
  }
  for (const Construction& construction : grammar.constructions) {
    const PatternId pattern = patterns_.add(construction.pattern, Stage::judged);
    constructions_by_pattern_.emplace(pattern, constructions_.size());
    constructions_.push_back({pattern});
  }
  for (const Property& property : grammar.properties) {
    add(property);
  }
  compile_contexts();
  compile_projections();
  compile_source_stage();
  constexpr std::size_t many_constructions = 1000;
  has_fine_labels_ =
      features_read().keeps(builtin::lemma) || constructions_.size() > many_constructions;
}

CompiledGrammar::CompiledGrammar(const PropertyGrammar& grammar, const FeatureNames& kept)
    : Grammar({}, {}, lexicon_use_of(grammar), {}), grammar_(grammar) {
  for (const std::string& feature : kept) {
    patterns_.keep_every_atom(feature, Stage::judged);
  }
  constructions_.resize(grammar.constructions.size());
  for (std::size_t index = 0; index < constructions_.size(); ++index) {
    if (const Construction& construction = grammar.constructions[index];
        !construction.projections.empty()) {
      constructions_[index].pattern = patterns_.add(construction.pattern, Stage::judged);
      constructions_by_pattern_.emplace(constructions_[index].pattern, index);
    }
  }
  compile_projections();
  compile_source_stage();
}

CompiledGrammar::~CompiledGrammar() = default;

const CompiledGrammar* CompiledGrammar::simplified() const {
  std::call_once(simplified_made_, [this] {
    std::optional<PropertyGrammar> simple = without_traces(grammar_);
    if (auto local = with_relations_projected(simple ? *simple : grammar_);
        local && (simple || !grammar_.keeps_empty)) {
      simple = std::move(local);
    }
    simplified_ = simple ? owning(std::move(*simple)) : nullptr;
  });
  return simplified_.get();
}

const SetProgram& CompiledGrammar::set_program() const {
  std::call_once(set_program_made_, [this] { set_program_ = std::make_unique<SetProgram>(*this); });
  return *set_program_;
}

std::unique_ptr<CompiledGrammar> CompiledGrammar::owning(PropertyGrammar grammar) {
  auto owned = std::make_unique<PropertyGrammar>(std::move(grammar));
  auto compiled = std::make_unique<CompiledGrammar>(*owned);
  compiled->owned_ = std::move(owned);
  return compiled;
}

void CompiledGrammar::add(const Property& property) {
  std::map<std::string_view, std::uint32_t> variables;
  const auto operand_for = [&](const Pattern& pattern) {
    Operand operand{patterns_.add(pattern, Stage::judged)};
    for (const AvmExpression& alternative : pattern.alternatives) {
      auto& occurrences = operand.variables.emplace_back();
      for (const auto& [feature, variable] : alternative.coreferences) {
        occurrences.emplace_back(patterns_.keep_every_atom(feature, Stage::judged),
                                 variables.emplace(variable, variables.size()).first->second);
      }
    }
    return operand;
  };
  constructions_[property.construction].properties.push_back(
      static_cast<std::uint32_t>(properties_.size()));
  properties_.push_back({&info(property.kind), operand_for(grammar_.mother_of(property)),
                         operand_for(property.first), operand_for(property.last()),
                         variables.size()});
  // A message names the function that is not allowed, which the grammar itself does not.
  if (info(property.kind).test == Test::matches && property.last().asks_for_function()) {
    patterns_.keep_every_atom(builtin::func, Stage::judged);
  }
  ++properties_by_scope_.at(static_cast<std::size_t>(info(property.kind).scope));
}

void CompiledGrammar::compile_contexts() {
  for (const ContextTest* test : context_tests_of(grammar_)) {
    contexts_.push_back({test, patterns_.keep_every_atom(test->key, Stage::judged),
                         patterns_.add(test->target, Stage::judged)});
    if (compares_indices(test->relation)) {
      patterns_.keep_every_atom(builtin::index, Stage::judged);
      patterns_.keep_every_atom(builtin::gap, Stage::judged);
    }
  }
}

void CompiledGrammar::compile_projections() {
  for (const Construction& construction : grammar_.constructions) {
    for (const Projection& projection : construction.projections) {
      patterns_.add(projection.from, Stage::judged);
    }
  }
  // Only now is it known which features some pattern tests.
  for (std::size_t index = 0; index < constructions_.size(); ++index) {
    for (const auto& [name, constant, from, is_shared] :
         grammar_.constructions[index].projections) {
      if (const std::optional<FeatureId> feature = patterns_.find(name, Stage::judged)) {
        constructions_[index].projections.push_back({*feature, patterns_.add(from, Stage::judged),
                                                     constant ? &*constant : nullptr, is_shared,
                                                     projections_++});
        if (is_shared) {
          patterns_.keep_every_atom(name, Stage::judged);
        }
      }
    }
  }
}

void CompiledGrammar::compile_source_stage() {
  for (const auto& [name, feature] : grammar_.features) {
    if (feature.domain) {
      closed_features_.emplace_back(patterns_.keep_every_atom(name, Stage::source), &feature);
    }
  }
  if (grammar_.lexicon) {
    patterns_.keep_every_atom(builtin::word, Stage::source);
    patterns_.keep_every_atom(nth_reading, Stage::source);
    for (const std::string& name : grammar_.lexicon_features) {
      patterns_.keep_every_atom(name, Stage::source);
    }
  }
  if (grammar_.keeps_empty) {
    patterns_.keep_every_atom(builtin::empty, Stage::judged);
  }
  if (grammar_.order) {
    order_ = patterns_.add(*grammar_.order, Stage::source);
  }
  for (const Pattern& pattern : grammar_.ignored) {
    ignored_.add(patterns_.add(pattern, Stage::source));
  }
  for (const MapRule& rule : grammar_.maps) {
    maps_.push_back({patterns_.add(rule.from, Stage::source)});
  }
  for (std::size_t index = 0; index < maps_.size(); ++index) {
    for (const auto& [name, value] : values_set_by(grammar_.maps[index].to)) {
      if (const std::optional<FeatureId> feature = patterns_.find(name, Stage::source)) {
        maps_[index].values.emplace_back(*feature, value);
      }
    }
  }
}

std::vector<std::uint32_t> CompiledGrammar::constructions_with(const BitSet& patterns) const {
  std::vector<std::uint32_t> found;
  patterns.for_each([&](PatternId pattern) {
    const auto [begin, end] = constructions_by_pattern_.equal_range(pattern);
    std::for_each(begin, end, [&](const auto& entry) { found.push_back(entry.second); });
  });
  std::ranges::sort(found);
  return found;
}

}  // namespace pg
