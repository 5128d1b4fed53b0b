#include <fmt/core.h>

#include "properties/syntax/pattern_reader.hpp"
#include "properties/syntax/statements.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

Value read_domain(const Token& name, Tokens& tokens) {
  Value domain;
  do {
    domain.add(
        tokens.take_name("a value of " + name.text, "write it as `feature num = sg | pl`").text);
  } while (tokens.accept("|"));
  tokens.expect_end_of_statement("| separates the values of a feature");
  if (domain.atoms().size() == 1) {
    tokens.fail(tokens.place_from(name),
                fmt::format("the closed feature {} has one value, so a condition on it would hold "
                            "of every node",
                            name.text),
                fmt::format("make it open: `feature {}`", name.written));
  }
  return domain;
}

void read_feature(Tokens& tokens, Draft& draft) {
  PropertyGrammar& grammar = draft.grammar;
  const Token name = tokens.take_name("the feature's name");
  if (const auto use = draft.used_as_built_in.find(name.text);
      use != draft.used_as_built_in.end()) {
    tokens.fail(tokens.place_of(name),
                fmt::format("the feature {} is built in, and is used as such at {}", name.text,
                            grammar.name_of(use->second)),
                "remove this line, or move it before that one for a feature of your own");
  }
  // It counts as declared, and open, even if the rest is faulty: its uses need no messages.
  const auto [entry, is_new] =
      grammar.features.emplace(name.text, Feature{.place = tokens.place_of(name)});
  Feature& feature = entry->second;
  std::optional<Value> domain;
  if (tokens.accept("=")) {
    domain = read_domain(name, tokens);
  } else if (!tokens.at_end_of_statement()) {
    tokens.fail_expected("\"=\" or the end of the statement",
                         "write `feature num = sg | pl`, or `feature num` to allow any value");
  }
  // An included grammar may come to use a feature whose values its user lists.
  const bool only_adds_domain = feature.place &&
                                feature.place->source != tokens.place_of(name).source &&
                                (!domain || !feature.domain);
  if (is_new || (only_adds_domain && domain)) {
    feature.domain = std::move(domain);
    feature.place = tokens.place_of(name);
  } else if (only_adds_domain) {
    return;
  } else if (domain != feature.domain && feature.place) {
    tokens.report(tokens.place_of(name),
                  fmt::format("the feature {} is declared again, with other values", name.text),
                  "its first declaration is at " + grammar.name_of(*feature.place));
  } else if (domain != feature.domain) {
    tokens.report(tokens.place_of(name), fmt::format("the feature {} is built in", name.text),
                  fmt::format("remove this line; `value {} Name = a | b` names a set of its values",
                              name.text));
  }
}

void read_named_value(Tokens& tokens, Draft& draft) {
  PropertyGrammar& grammar = draft.grammar;
  PatternReader patterns(tokens, draft, Mention::Part::named_value);
  const std::string form = "write it as `value form finite = pres | past`";
  if (tokens.peek_second().is_symbol("=")) {
    tokens.fail(tokens.place_of(tokens.peek()), "expected a feature before the value's name", form);
  }
  const Token feature_name = patterns.read_feature();
  const Token name = tokens.take_name("a name for the value", form);
  tokens.expect("=", "after the value's name", form);
  const NamedValue named{patterns.read_value(feature_name.text), tokens.place_of(name)};
  patterns.end_mention(tokens.place_of(feature_name));

  const auto declared = grammar.features.find(feature_name.text);
  if (declared == grammar.features.end() || draft.mentions) {
    return;
  }
  Feature& feature = declared->second;
  if (const auto pattern = grammar.named_patterns.find(name.text);
      feature_name.text == builtin::cat && pattern != grammar.named_patterns.end()) {
    if (pattern->second.place.source == named.place.source) {
      tokens.fail(named.place, name.text + " already names a pattern", "choose another name");
    }
    // An included grammar may gain patterns, which must not take a name from its users.
    grammar.named_patterns.erase(pattern);
  }
  if (feature.domain && feature.domain->contains(name.text)) {
    tokens.fail(named.place,
                fmt::format("{} is already an atom of {}", quote(name.text), feature_name.text),
                "choose another name");
  }
  const NamedValue& first = feature.named_values.emplace(name.text, named).first->second;
  if (first.value != named.value) {
    tokens.report(named.place,
                  fmt::format("the value {} is declared again, with other atoms", name.text),
                  "its first declaration is at " + grammar.name_of(first.place));
  }
}

void refuse_unquoted_text(const Token& id, Tokens& tokens, std::string_view example) {
  if (tokens.peek().is_symbol(":")) {
    tokens.fail(tokens.place_of(id), "an id that is a property's text goes in double quotes",
                fmt::format("write it as `{}`", example));
  }
}

void read_weight_statement(Tokens& tokens, Draft& draft) {
  const Token target = tokens.take_name("a kind of property, or a property's id");
  refuse_unquoted_text(target, tokens, R"(weight "NP: D < N" 2)");
  if (tokens.peek().is_symbol("=")) {
    tokens.fail_expected("a weight", "remove the \"=\": write `weight linearity 2`");
  }
  const double weight = read_weight(tokens);
  const auto kind = target.type == Token::Type::name ? kind_named(target.text) : std::nullopt;
  if (kind) {
    draft.set_weight(*kind, weight);
  } else {
    draft.set_weight({target.text, tokens.place_of(target)}, weight);
  }
}

void read_severity_statement(Tokens& tokens, Draft& draft) {
  const Token target = tokens.take_name("a kind of property, or a property's id");
  refuse_unquoted_text(target, tokens, R"(severity "NP: D < N" warning)");
  const Severity severity = read_severity(tokens);
  const auto kind = target.type == Token::Type::name ? kind_named(target.text) : std::nullopt;
  if (kind) {
    draft.set_severity(*kind, severity);
  } else {
    draft.set_severity({target.text, tokens.place_of(target)}, severity);
  }
}

void read_disable(Tokens& tokens, Draft& draft) {
  do {
    const Token id = tokens.take_name("a property's id");
    refuse_unquoted_text(id, tokens, R"(disable "NP: D < N")");
    draft.disable({id.text, tokens.place_of(id)});
  } while (tokens.accept(","));
}

void read_map(Tokens& tokens, Draft& draft) {
  const Token first = tokens.peek();
  MapRule rule;
  rule.from = PatternReader(tokens, draft, Mention::Part::map_from).read_pattern();
  tokens.expect("->", "after the pattern", "write it as `map NNS -> N[num=pl]`");
  rule.to =
      PatternReader(tokens, draft, Mention::Part::map_to).read_change("the right side of a map");
  if (tokens.peek().is_symbol("|")) {
    tokens.fail_expected("one label on the right side of a map",
                         "write (A|B) for a category that may be either");
  }
  rule.place = tokens.place_from(first);
  draft.grammar.maps.push_back(std::move(rule));
}

void read_named_pattern(Tokens& tokens, Draft& draft) {
  PropertyGrammar& grammar = draft.grammar;
  const Token name = tokens.take();
  const Place place = tokens.place_of(name);
  if (name.text == "_" || is_keyword(name.text)) {
    tokens.fail(place, name.text + " cannot name a pattern", "choose another name");
  }
  tokens.expect("=", "after the pattern's name", "write it as `pattern Finite = VBZ | VBP | MD`");
  Pattern pattern =
      PatternReader(tokens, draft, Mention::Part::named_pattern).read_definition(name);
  if (draft.mentions) {
    return;
  }
  if (const auto use = draft.categories.find({place.source, name.text});
      use != draft.categories.end()) {
    tokens.report(use->second,
                  fmt::format("the pattern {} is used before its definition, at line {}", name.text,
                              place.line),
                  "move the definition up, since a pattern cannot use itself through another; a "
                  "category of that name goes in quotes");
  }
  const auto& sets = grammar.features.at(std::string(builtin::cat)).named_values;
  if (const auto set = sets.find(name.text);
      set != sets.end() && set->second.place.source == place.source) {
    tokens.report(place, name.text + " already names a set of categories", "choose another name");
  }
  const NamedPattern& first =
      grammar.named_patterns.emplace(name.text, NamedPattern{pattern, place}).first->second;
  if (first.pattern.key() != pattern.key()) {
    tokens.report(place,
                  fmt::format("the pattern {} is defined again, with other conditions", name.text),
                  "its first definition is at " + grammar.name_of(first.place));
  }
}

void take_second_word(Tokens& tokens, std::string_view word, std::string_view form) {
  if (!tokens.peek().is_word(word)) {
    tokens.fail_expected(quote(word), fmt::format("write it as `{}`", form));
  }
  tokens.take();
}

}  // namespace

Severity read_severity(Tokens& tokens) {
  const std::optional<Severity> severity = severity_named(tokens.peek().text);
  if (!severity) {
    tokens.fail_expected("error, warning or note",
                         suggest(tokens.peek().text, {"error", "warning", "note"}));
  }
  tokens.take();
  return *severity;
}

bool is_at_worded_declaration(const Tokens& tokens) {
  const Token& first = tokens.peek();
  if (first.is_word("severity") && tokens.peek_second().type == Token::Type::string) {
    Tokens ahead = tokens;
    ahead.take();
    return ahead.peek_second().type == Token::Type::name;
  }
  return (first.is_word("pattern") || first.is_word("keep") || first.is_word("order") ||
          first.is_word("severity")) &&
         tokens.peek_second().type == Token::Type::name;
}

void read_worded_declaration(Tokens& tokens, Draft& draft) {
  const Token keyword = tokens.take();
  if (keyword.text == "pattern") {
    read_named_pattern(tokens, draft);
  } else if (keyword.text == "severity") {
    read_severity_statement(tokens, draft);
  } else if (keyword.text == "keep") {
    take_second_word(tokens, "empty", "keep empty");
    draft.grammar.keep_empty();
  } else {
    take_second_word(tokens, "by", "order by _[func=HD]");
    draft.grammar.order = PatternReader(tokens, draft, Mention::Part::order).read_pattern();
  }
  tokens.expect_end_of_statement();
}

void read_declaration(const Token& keyword, Tokens& tokens, Draft& draft) {
  PropertyGrammar& grammar = draft.grammar;
  if (keyword.text == "feature") {
    read_feature(tokens, draft);
  } else if (keyword.text == "value") {
    read_named_value(tokens, draft);
  } else if (keyword.text == "start") {
    draft.add_start(PatternReader(tokens, draft, Mention::Part::start).read_pattern_list(),
                    tokens.place_of(keyword).source);
  } else if (keyword.text == "weight") {
    read_weight_statement(tokens, draft);
  } else if (keyword.text == "disable") {
    read_disable(tokens, draft);
  } else if (keyword.text == "map") {
    read_map(tokens, draft);
  } else {
    grammar.ignored.push_back(
        PatternReader(tokens, draft, Mention::Part::ignore).read_pattern_list());
  }
  tokens.expect_end_of_statement();
}

}  // namespace pg
