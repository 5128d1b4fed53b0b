#include "properties/judge/compiled_grammar.hpp"

#include <unordered_map>

#include "properties/judge/matches.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

/// Equal for patterns that match the same labels by the same conditions. Their text would not do:
/// a name means one thing before a `value` declares it, and another after.
std::string key_of(const Pattern& pattern) {
  std::string key;
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      Avm tested;
      tested.set(condition.feature, condition.value);
      key += static_cast<char>('a' + static_cast<int>(condition.test));
      key += tested.key();
    }
    key += '|';
  }
  return key;
}

}  // namespace

CompiledGrammar::CompiledGrammar(const PropertyGrammar& grammar)
    : Grammar(constraints_of(grammar, grammar.properties),
              constraints_of(grammar, grammar.left_out_properties), lexicon_use_of(grammar),
              features_read_by(grammar)),
      grammar_(grammar),
      properties_of_(grammar.constructions.size()) {
  // Messages name the category, whatever it is.
  uses_[std::string(builtin::cat)].every_atom = true;
  note_uses(grammar.start.value_or(Pattern()));
  for (const Construction& construction : grammar.constructions) {
    note_uses(construction.pattern);
    construction_index_.add(construction.pattern);
    for (const Projection& projection : construction.projections) {
      note_uses(projection.from);
    }
  }

  std::unordered_map<std::string, std::uint32_t> indices;
  const auto index_of = [&](const Pattern& pattern) {
    note_uses(pattern);
    const auto [entry, is_new] = indices.emplace(key_of(pattern), patterns_.size());
    if (is_new) {
      patterns_.push_back(&pattern);
      pattern_index_.add(pattern);
    }
    return entry->second;
  };
  for (const Property& property : grammar.properties) {
    properties_of_[property.construction].push_back(static_cast<std::uint32_t>(operands_.size()));
    operands_.push_back({index_of(property.first), index_of(property.second)});
    // A message names the function that is not allowed, which the grammar itself does not.
    if (property.kind == Kind::constituency && property.first.asks_for_function()) {
      uses_[std::string(builtin::func)].every_atom = true;
    }
    ++properties_by_scope_[info(property.kind).scope];
  }
}

std::unique_ptr<CompiledGrammar> CompiledGrammar::owning(PropertyGrammar grammar) {
  auto owned = std::make_unique<PropertyGrammar>(std::move(grammar));
  auto compiled = std::make_unique<CompiledGrammar>(*owned);
  compiled->owned_ = std::move(owned);
  return compiled;
}

void CompiledGrammar::note_uses(const Pattern& pattern) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      if (Use& use = uses_[condition.feature]; !use.every_atom) {
        use.atoms.add(condition.value);
      }
    }
    for (const Coreference& coreference : alternative.coreferences) {
      uses_[coreference.feature].every_atom = true;
    }
  }
}

std::uint64_t CompiledGrammar::count_instances(std::uint64_t arity) const {
  std::uint64_t instances = 0;
  for (const auto& [scope, properties] : properties_by_scope_) {
    instances += properties * pg::count_instances(scope, arity);
  }
  return instances;
}

Avm CompiledGrammar::reduce(const Avm& label) const {
  // Not UTF-8, and so no atom of any grammar.
  constexpr std::string_view some_other_atom = "\xFF";
  Avm reduced;
  for (const auto& [feature, value] : label.entries()) {
    const auto use = uses_.find(feature);
    if (use == uses_.end()) {
      continue;
    }
    for (const std::string& atom : value.atoms()) {
      const bool matters = use->second.every_atom || use->second.atoms.contains(atom);
      reduced.add(feature, matters ? atom : some_other_atom);
    }
  }
  return reduced;
}

}  // namespace pg
