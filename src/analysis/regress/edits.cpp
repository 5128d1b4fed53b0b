#include "analysis/regress/edits.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "analysis/regress/rule_edits.hpp"
#include "rules/grammar/rule_grammar.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

using Details = std::vector<std::string>;

/// The alternatives of "constituency D|N[num=sg|pl]".
std::set<std::string> constituents_of(const Signature& signature) {
  std::set<std::string> constituents;
  std::string next;
  int depth = 0;
  bool quoted = false;
  bool escaped = false;
  const std::size_t set_begin = std::min(signature.kind.size() + 1, signature.body.size());
  for (const char byte : signature.body.substr(set_begin) + '|') {
    quoted = quoted != (byte == '"' && !escaped);
    escaped = quoted && byte == '\\' && !escaped;
    depth += !quoted && (byte == '[' || byte == '(') ? 1 : 0;
    depth -= !quoted && (byte == ']' || byte == ')') ? 1 : 0;
    if (byte == '|' && depth == 0 && !quoted) {
      constituents.insert(std::exchange(next, {}));
    } else {
      next += byte;
    }
  }
  constituents.erase("none");
  return constituents;
}

void note_surplus(std::string_view verb, const std::set<std::string>& these,
                  const std::set<std::string>& those, Details& details) {
  std::vector<std::string> surplus;
  std::ranges::set_difference(these, those, std::back_inserter(surplus));
  if (!surplus.empty()) {
    details.push_back(fmt::format("{} {}", verb, list_in_words(surplus, "and")));
  }
}

std::string definitions_of(const std::vector<Signature>& signatures,
                           const std::vector<std::size_t>& members) {
  std::set<std::string> definitions;
  for (const std::size_t member : members) {
    definitions.insert(signatures[member].construction + ": " + signatures[member].body);
  }
  return join(definitions, ", ");
}

Details signature_details(const Pairing& pairing, const Pairing::Pair& pair) {
  const Signature& before = pairing.before()[pair.before.front()];
  const Signature& after = pairing.after()[pair.after.front()];
  const std::string was = definitions_of(pairing.before(), pair.before);
  const std::string is = definitions_of(pairing.after(), pair.after);
  const std::string_view constituency = info(Kind::constituency).name;
  const bool one_each = pair.before.size() == 1 && pair.after.size() == 1;
  Details details;
  if (before.name != after.name) {
    details.push_back("was called " + before.id);
  }
  if (one_each && before.kind == constituency && after.kind == constituency &&
      before.construction == after.construction) {
    note_surplus("now allows", constituents_of(after), constituents_of(before), details);
    note_surplus("no longer allows", constituents_of(before), constituents_of(after), details);
  } else if (was != is) {
    details.push_back(after.id == is ? "was " + was : fmt::format("was {}, and is {}", was, is));
  } else if (pair.before.size() != pair.after.size()) {
    details.push_back(fmt::format("is stated {}, not {}", counted(pair.after.size(), "time"),
                                  pair.before.size()));
  }
  return details;
}

std::vector<GrammarEdit> property_edits(
    const Pairing& pairing,
    const std::function<void(const Pairing::Pair&, Details&)>& add_details) {
  std::vector<GrammarEdit> edits;
  for (std::size_t index = 0; index < pairing.pairs().size(); ++index) {
    const Pairing::Pair& pair = pairing.pairs()[index];
    const std::string& id = pairing.id_after(index);
    if (pair.before.empty() || pair.after.empty()) {
      const std::string definition = definitions_of(pairing.before(), pair.before) +
                                     definitions_of(pairing.after(), pair.after);
      // The id of a constituency is its definition without the set.
      const bool repeats_id = definition == id || definition.starts_with(id + ' ');
      edits.push_back({pair.before.empty() ? GrammarEdit::Type::added : GrammarEdit::Type::removed,
                       id,
                       repeats_id ? definition.substr(std::min(id.size() + 1, definition.size()))
                                  : definition});
    } else if (id != lexicon_id) {
      Details details = signature_details(pairing, pair);
      add_details(pair, details);
      if (!details.empty()) {
        edits.push_back({GrammarEdit::Type::changed, id, join(details, "; ")});
      }
    }
  }
  std::ranges::stable_sort(edits, {}, &GrammarEdit::type);
  return edits;
}

/// Equal for patterns that test the same atoms in the same way, however their values are named.
std::string meaning_of(const Pattern& pattern) {
  std::string meaning;
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      meaning +=
          fmt::format("{}\t{}\t{}\t{}\t", condition.feature, static_cast<int>(condition.test),
                      condition.value_is_top, join(condition.value.atoms(), "\t"));
    }
    meaning += '\n';
  }
  return meaning;
}

std::string meaning_of(const Grammar& grammar, const Property& property) {
  return meaning_of(grammar.mother_of(property)) + meaning_of(property.first) +
         meaning_of(property.second);
}

/// The parts of a grammar that shape the judged tree, each as a text that changes when it does.
std::map<std::string, std::string> preparation_of(const Grammar& grammar) {
  std::string maps;
  for (const MapRule& rule : grammar.maps) {
    maps += meaning_of(rule.from) + rule.to.replaced.key() + join(rule.to.removed, "\t");
  }
  std::set<std::string> ignored;
  for (const Pattern& pattern : grammar.ignored) {
    ignored.insert(meaning_of(pattern));
  }
  std::string projections;
  for (const Construction& construction : grammar.constructions) {
    for (const auto& [feature, constant, from] : construction.projections) {
      projections += meaning_of(construction.pattern) + feature + '\t' +
                     constant.value_or(Value()).text() + '\t' + meaning_of(from);
    }
  }
  return {{"the map rules", maps},
          {"the ignore statements", join(ignored, "")},
          {"the project statements", projections}};
}

/// Whether `other` gives each word of `one` the same readings. It makes no AVMs, which in a large
/// lexicon would take longer than the proofs.
bool has_readings_of(const Lexicon& one, const Lexicon& other) {
  const auto are_equal = [](const Lexicon::CompactReading& left,
                            const Lexicon::CompactReading& right) {
    return left.lemma == right.lemma && *left.cell == *right.cell;
  };
  for (std::size_t index = 0; index < one.size(); ++index) {
    const std::string word(one.word(index));
    if (!std::ranges::equal(one.compact_readings(word), other.compact_readings(word), are_equal)) {
      return false;
    }
  }
  return true;
}

bool same_lexicon(const std::optional<Lexicon>& before, const std::optional<Lexicon>& after) {
  if (!before || !after) {
    return before.has_value() == after.has_value();
  }
  return before->is_open() == after->is_open() && has_readings_of(*before, *after) &&
         has_readings_of(*after, *before);
}

}  // namespace

std::vector<GrammarEdit> edits_between(const Pairing& pairing) {
  return property_edits(pairing, [](const Pairing::Pair&, Details&) {});
}

std::vector<GrammarEdit> edits_between(const Pairing& pairing, const Grammar& before,
                                       const Grammar& after) {
  RulesById old_rules = rules_by_id(before);
  RulesById new_rules = rules_by_id(after);
  const auto add_details = [&](const Pairing::Pair& pair, Details& details) {
    const Property& was = before.properties[pair.before.front()];
    const Property& is = after.properties[pair.after.front()];
    const bool reads_the_same = definitions_of(pairing.before(), pair.before) ==
                                definitions_of(pairing.after(), pair.after);
    const bool one_each = pair.before.size() == 1 && pair.after.size() == 1;
    if (one_each && reads_the_same && meaning_of(before, was) != meaning_of(after, is)) {
      details.emplace_back("a value or a feature that it uses has changed");
    }
    if (before.rules && after.rules) {
      note_rule_edits(old_rules[was.id], new_rules[is.id], details);
    }
    if (was.weight != is.weight) {
      details.push_back(fmt::format("weighs {}, not {}", is.weight, was.weight));
    }
    if (was.message != is.message) {
      details.emplace_back("has another message");
    }
  };
  if ((before.rules == nullptr) != (after.rules == nullptr)) {
    return {{GrammarEdit::Type::changed, "the kind of grammar",
             before.rules ? "was rules, and is properties" : "was properties, and is rules"}};
  }
  std::vector<GrammarEdit> edits = property_edits(pairing, add_details);
  if (before.rules) {
    Details details;
    note_rule_edits(old_rules[empty_rules_key], new_rules[empty_rules_key], details);
    if (!details.empty()) {
      edits.push_back({GrammarEdit::Type::changed, empty_rules_key, join(details, "; ")});
    }
    if (before.rules->start != after.rules->start) {
      edits.push_back({GrammarEdit::Type::changed, "the start"});
    }
  }
  const std::map<std::string, std::string> old_parts = preparation_of(before);
  for (const auto& [part, text] : preparation_of(after)) {
    if (old_parts.at(part) != text) {
      edits.push_back({GrammarEdit::Type::changed, part});
    }
  }
  if (!same_lexicon(before.lexicon, after.lexicon)) {
    edits.push_back({GrammarEdit::Type::changed, "the lexicon"});
  }
  return edits;
}

}  // namespace pg
