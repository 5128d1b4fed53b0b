// How a property grammar answers what commands ask of any Grammar.

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "properties/grammar/categories.hpp"
#include "properties/grammar/leave_out.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/lint/dead_rules.hpp"
#include "properties/lint/lint.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// The categories of a construction, and the names that its pattern gives them.
std::vector<std::string> names_of(const Construction& construction) {
  std::vector<std::string> names{construction.pattern.text()};
  for (const AvmExpression& alternative : construction.pattern.alternatives) {
    names.push_back(alternative.text.substr(0, alternative.text.find('[')));
    if (const Value* categories = alternative.categories()) {
      names.insert(names.end(), categories->atoms().begin(), categories->atoms().end());
    }
  }
  return names;
}

/// A sum of hashes, which does not depend on the order of the words. It makes no AVMs, which in a
/// large lexicon would take longer than the proofs.
std::string meaning_of(const Lexicon& lexicon) {
  std::map<const Avm*, std::string> keys;
  const auto readings_of = [&](const std::string& word) {
    std::string text;
    for (const auto& [cell, lemma] : lexicon.compact_readings(word)) {
      const auto [key, is_new] = keys.try_emplace(cell);
      key->second = is_new ? cell->key() : key->second;
      text.append("\t").append(lemma).append("\t").append(key->second);
    }
    return text;
  };
  std::size_t sum = 0;
  for (std::size_t index = 0; index < lexicon.size(); ++index) {
    const std::string word(lexicon.word(index));
    const std::string readings = readings_of(word);
    // Without its entry, a word would have the readings of its lower case.
    if (const std::string lower = to_lower(word); lower == word || readings_of(lower) != readings) {
      sum += std::hash<std::string>()(word + readings);
    }
  }
  return fmt::format("{} {}", lexicon.is_open(), sum);
}

}  // namespace

std::vector<Constraint> CompiledGrammar::constraints_of(const PropertyGrammar& grammar,
                                                        const std::vector<Property>& properties) {
  std::vector<Constraint> constraints;
  constraints.reserve(properties.size() + 1);
  for (const Property& property : properties) {
    std::string construction = grammar.mother_of(property).text();
    const std::size_t body_begin = construction.size() + std::string_view(": ").size();
    std::string body = property.text.substr(std::min(body_begin, property.text.size()));
    // Its text leaves out the set, so that its id outlasts a change to that.
    if (property.kind == Kind::constituency) {
      body += ' ' + (property.first.alternatives.empty() ? "none" : property.first.text());
    }
    constraints.push_back({.id = property.id,
                           .kind = info(property.kind).name,
                           .symbol = info(property.kind).symbol,
                           .construction = std::move(construction),
                           .body = std::move(body),
                           .text = property.text,
                           .is_named = property.is_named,
                           .weight = property.weight,
                           .severity = property.severity.value_or(Severity::error),
                           .message = property.message,
                           .place = property.place,
                           .can_be_violated = can_be_violated(property),
                           .can_be_satisfied = can_be_satisfied(property),
                           .allows_no_daughter = allows_no_daughter(property),
                           .limits_to_one = info(property.kind).limits_to_one(),
                           .is_dependency = property.kind == Kind::dependency});
  }
  return constraints;
}

LexiconUse CompiledGrammar::lexicon_use_of(const PropertyGrammar& grammar) {
  if (!grammar.lexicon) {
    return LexiconUse::none;
  }
  return grammar.checks_lexicon() ? LexiconUse::checked : LexiconUse::left_out;
}

Formalism CompiledGrammar::formalism() const {
  return {"properties", "properties",
          "an id is a property's @name, or its text in quotes: \"NP: D < N\""};
}

std::unique_ptr<Judge> CompiledGrammar::make_judge() const {
  return std::make_unique<Scorer>(*this);
}

Selectors CompiledGrammar::selectors() const {
  // `lexicon` is the kind of an inadmissible leaf too, and so needs no lexicon.
  Selectors named{{std::string(lexicon_id), {lexicon().index}}};
  for (const std::string& kind : kind_names()) {
    named.try_emplace(kind);
  }
  for (const Constraint& constraint : constraints()) {
    named[std::string(constraint.kind)].push_back(constraint.index);
  }
  for (std::size_t index = 0; index < grammar_.constructions.size(); ++index) {
    for (const std::string& name : names_of(grammar_.constructions[index])) {
      std::ranges::copy(construction(index).properties, std::back_inserter(named[name]));
    }
  }
  return named;
}

std::unique_ptr<Grammar> CompiledGrammar::without(const std::vector<bool>& is_left_out) && {
  // A lexicon may be too large to copy.
  PropertyGrammar grammar = owned_ ? std::move(*owned_) : PropertyGrammar(grammar_);
  leave_out(grammar, is_left_out);
  if (grammar.lexicon && is_left_out[lexicon().index]) {
    grammar.lexicon->set_left_out(true);
  }
  return owning(std::move(grammar));
}

/// The grammar's line as far as its annotations or its comment, which would bury the property.
std::string CompiledGrammar::statement_of(const Constraint& constraint) const {
  const Place& place = constraint.place;
  const std::string_view text = grammar_.sources[place.source].text;
  const std::size_t begin = text.substr(0, place.offset).rfind('\n') + 1;
  std::size_t end = place.offset + place.size;
  for (bool quoted = false; end < text.size() && text[end] != '\n'; ++end) {
    if (!quoted && (text[end] == '@' || text[end] == '#')) {
      break;
    }
    quoted = quoted != (text[end] == '"');
    end += quoted && text[end] == '\\' ? 1 : 0;
  }
  const std::string statement = join(split_fields(text.substr(begin, end - begin), " \t\n"), " ");
  // In a construction of one line, the annotations have taken the closing brace with them.
  const bool is_left_open = std::ranges::count(statement, '{') > std::ranges::count(statement, '}');
  return is_left_open && contains(line_at(text, end), "}") ? statement + " }" : statement;
}

KnownFeatures CompiledGrammar::features() const {
  KnownFeatures known;
  for (const auto& [name, feature] : grammar_.features) {
    known.names.insert(name);
  }
  for (const Property& property : grammar_.properties) {
    for (const Pattern* pattern :
         {&grammar_.mother_of(property), &property.first, &property.second}) {
      pattern->add_features_to(known.tested);
    }
  }
  for (const CompiledContext& context : contexts_) {
    context.test->target.add_features_to(known.tested);
  }
  return known;
}

std::vector<Diagnostic> CompiledGrammar::dead_rules(const Observations& observed) const {
  std::vector<lint::Warning> warnings = lint::find_dead_rules(grammar_, observed);
  if (!warnings.empty()) {
    lint::remove_ignored(grammar_, {}, warnings, lint::UnknownCodes::pass);
  }
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(warnings.size());
  for (const auto& [code, place, property, message, help] : warnings) {
    diagnostics.push_back(grammar_.sources[place.source].at(
        place.offset, place.size,
        {.severity = Severity::warning,
         .code = std::string(name_of(code)),
         .message = fmt::format("{} [{}]", message, name_of(code)),
         .help = help}));
  }
  return diagnostics;
}

Meaning CompiledGrammar::meaning() const {
  Meaning meaning;
  std::set<std::string> fixes;
  for (const Property& property : grammar_.properties) {
    if (property.fix) {
      fixes.insert(property.id + '\t' + property.fix->replaced.key() +
                   join(property.fix->removed, "\t"));
    }
    meaning.of_constraints.push_back(grammar_.mother_of(property).key() + property.first.key() +
                                     property.second.key());
  }
  for (const auto& [name, named] : grammar_.named_patterns) {
    meaning.named_patterns[name] = named.pattern.key();
  }
  std::set<std::string> ignored;
  for (const Pattern& pattern : grammar_.ignored) {
    ignored.insert(pattern.key());
  }
  std::string maps;
  for (const MapRule& rule : grammar_.maps) {
    maps += rule.from.key() + rule.to.replaced.key() + join(rule.to.removed, "\t");
  }
  std::string projections;
  for (const Construction& construction : grammar_.constructions) {
    for (const auto& [feature, constant, from, is_shared] : construction.projections) {
      projections += construction.pattern.key() + feature + '\t' +
                     constant.value_or(Value()).text() + (is_shared ? '\n' : '\t') + from.key();
    }
  }
  meaning.parts = {{"the ignore statements", join(ignored, "")},
                   {"the map rules", maps},
                   {"the @fix annotations", join(fixes, "\n")},
                   {"the project statements", projections},
                   {"the order by statement", grammar_.order ? grammar_.order->key() : ""},
                   {"the keep empty statement", grammar_.keeps_empty ? "kept" : ""},
                   {"the lexicon", grammar_.lexicon ? meaning_of(*grammar_.lexicon) : ""}};
  return meaning;
}

}  // namespace pg
