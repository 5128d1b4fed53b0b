#include "analysis/regress/edits.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "support/strings.hpp"

namespace pg {
namespace {

using Details = std::vector<std::string>;

/// The alternatives of "constituency D|N[num=sg|pl]".
std::set<std::string> constituents_of(const Signature& signature) {
  std::set<std::string> constituents;
  std::string next;
  int depth = 0;
  char closer = 0;  // of the string or the regular expression that is open
  bool escaped = false;
  const std::size_t set_begin = std::min(signature.kind.size() + 1, signature.body.size());
  for (const char byte : signature.body.substr(set_begin) + '|') {
    if (closer == 0 ? byte == '"' || byte == '/' : byte == closer && !escaped) {
      closer = closer == 0 ? byte : '\0';
    }
    const bool quoted = closer != 0;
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

/// Those of `these` that `those` lacks. Both are sorted.
template <class Texts>
std::vector<std::string> surplus(const Texts& these, const Texts& those) {
  std::vector<std::string> texts;
  std::ranges::set_difference(these, those, std::back_inserter(texts));
  return texts;
}

void note(std::string_view verb, const std::vector<std::string>& texts, Details& details) {
  if (!texts.empty()) {
    details.push_back(fmt::format("{} {}", verb, list_in_words(texts, "and")));
  }
}

std::string definitions_of(const std::vector<Signature>& signatures,
                           const std::vector<std::size_t>& members) {
  std::set<std::string> definitions;
  for (const std::size_t member : members) {
    definitions.insert(signatures[member].definition());
  }
  return join(definitions, ", ");
}

Details signature_details(const Pairing& pairing, const Pairing::Pair& pair) {
  const Signature& before = pairing.before()[pair.before.front()];
  const Signature& after = pairing.after()[pair.after.front()];
  const std::string was = definitions_of(pairing.before(), pair.before);
  const std::string is = definitions_of(pairing.after(), pair.after);
  const bool one_each = pair.before.size() == 1 && pair.after.size() == 1;
  Details details;
  if (before.name != after.name) {
    details.push_back("was called " + before.id);
  }
  if (one_each && before.has_set() && after.has_set() &&
      before.construction == after.construction) {
    note("now allows", surplus(constituents_of(after), constituents_of(before)), details);
    note("no longer allows", surplus(constituents_of(before), constituents_of(after)), details);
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

std::vector<std::string> first_few(std::vector<std::string> texts) {
  constexpr std::size_t most_named = 5;
  if (texts.size() > most_named) {
    const std::size_t others = texts.size() - most_named;
    texts.resize(most_named);
    texts.push_back(counted(others, "other"));
  }
  return texts;
}

void note_rule_edits(const Meaning::Rules& before, const Meaning::Rules& after, Details& details) {
  std::vector<std::string> changed;
  for (const auto& [text, meanings] : after) {
    if (before.contains(text) && before.at(text) != meanings) {
      changed.push_back(text);
    }
  }
  note("now has", first_few(surplus(keys_of(after), keys_of(before))), details);
  note("no longer has", first_few(surplus(keys_of(before), keys_of(after))), details);
  note("has other equations in", first_few(changed), details);
}

}  // namespace

std::vector<GrammarEdit> edits_between(const Pairing& pairing) {
  return property_edits(pairing, [](const Pairing::Pair&, Details&) {});
}

std::vector<GrammarEdit> edits_between(const Pairing& pairing, const Grammar& before,
                                       const Grammar& after) {
  const std::string_view formalism = before.formalism().name;
  if (formalism != after.formalism().name) {
    return {{GrammarEdit::Type::changed, "the kind of grammar",
             fmt::format("was {}, and is {}", formalism, after.formalism().name)}};
  }
  Meaning old_meaning = before.meaning();
  Meaning new_meaning = after.meaning();
  std::vector<GrammarEdit> of_patterns;
  for (const auto& [name, meaning] : new_meaning.named_patterns) {
    if (old_meaning.named_patterns.try_emplace(name, meaning).first->second != meaning) {
      of_patterns.push_back({GrammarEdit::Type::changed, "the pattern " + name});
    }
  }
  const auto add_details = [&](const Pairing::Pair& pair, Details& details) {
    const Constraint& was = before.constraint(pair.before.front());
    const Constraint& is = after.constraint(pair.after.front());
    const bool reads_the_same = definitions_of(pairing.before(), pair.before) ==
                                definitions_of(pairing.after(), pair.after);
    const bool one_each = pair.before.size() == 1 && pair.after.size() == 1;
    if (one_each && reads_the_same &&
        old_meaning.of_constraints[was.index] != new_meaning.of_constraints[is.index]) {
      details.push_back(fmt::format("a value or a {} that it uses has changed",
                                    of_patterns.empty() ? "feature" : "pattern"));
    }
    note_rule_edits(old_meaning.rules[was.id], new_meaning.rules[is.id], details);
    if (was.weight != is.weight) {
      details.push_back(fmt::format("weighs {}, not {}", is.weight, was.weight));
    }
    if (was.severity != is.severity) {
      details.push_back(
          fmt::format("has the severity {}, not {}", name_of(is.severity), name_of(was.severity)));
    }
    if (was.message != is.message) {
      details.emplace_back("has another message");
    }
  };
  std::vector<GrammarEdit> edits = property_edits(pairing, add_details);
  edits.insert(edits.end(), of_patterns.begin(), of_patterns.end());
  Details details;
  note_rule_edits(old_meaning.rules[Meaning::empty_rules], new_meaning.rules[Meaning::empty_rules],
                  details);
  if (!details.empty()) {
    edits.push_back({GrammarEdit::Type::changed, Meaning::empty_rules, join(details, "; ")});
  }
  for (std::size_t part = 0; part < new_meaning.parts.size(); ++part) {
    if (old_meaning.parts[part] != new_meaning.parts[part]) {
      edits.push_back({GrammarEdit::Type::changed, new_meaning.parts[part].first});
    }
  }
  return edits;
}

}  // namespace pg
