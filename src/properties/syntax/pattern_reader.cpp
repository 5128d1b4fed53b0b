#include "properties/syntax/pattern_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "properties/syntax/advice.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {

Pattern PatternReader::read_pattern(Variables variables) {
  Pattern pattern;
  do {
    read_expression(variables, pattern);
  } while (tokens_.accept("|"));
  return pattern;
}

Pattern PatternReader::read_pattern_list() {
  Pattern pattern;
  do {
    read_expression(Variables::forbidden, pattern);
  } while (tokens_.accept("|") || tokens_.accept(","));
  return pattern;
}

Pattern PatternReader::read_definition(const Token& name) {
  defined_ = name.text;
  return read_pattern();
}

/// Adds one alternative, or all those of the named patterns that stand for its category.
void PatternReader::read_expression(Variables variables, Pattern& pattern) {
  const Token start = tokens_.peek();
  const std::size_t transcript = tokens_.start_transcript();
  std::vector<AvmExpression> alternatives = read_categories();
  AvmExpression expression;
  if (tokens_.accept("[")) {
    do {
      const Token first = tokens_.peek();
      read_condition(expression, variables);
      end_mention(tokens_.place_from(first));
    } while (tokens_.accept(","));
    if (!tokens_.accept("]")) {
      tokens_.fail_expected(R"("," or "]" after the condition)",
                            "conditions look like N[num=sg, gend!=fem, !case]");
    }
  }
  const std::string text = tokens_.stop_transcript(transcript);
  for (AvmExpression& alternative : alternatives) {
    std::ranges::copy(expression.conditions, std::back_inserter(alternative.conditions));
    alternative.coreferences = expression.coreferences;
    alternative.text = text;
    alternative.repeats_text = &alternative != &alternatives.front();
    pattern.alternatives.push_back(std::move(alternative));
  }
  if (alternatives.size() > 1) {
    count_expansion({{alternatives.size() - 1, expression}}, tokens_.place_from(start));
  }
}

std::vector<AvmExpression> PatternReader::read_categories() {
  if (tokens_.peek().is_word("_")) {
    tokens_.take();
    return {{}};
  }
  std::vector<AvmExpression> alternatives;
  Condition category{.feature = std::string(builtin::cat)};
  const bool is_set = tokens_.accept("(");
  do {
    if (tokens_.peek().is_word("_")) {
      tokens_.fail_expected("a category", "_ is any category, and so stands alone");
    }
    const Token name = take_category();
    if (const Pattern* named = named_pattern(name)) {
      std::ranges::copy(named->alternatives, std::back_inserter(alternatives));
      mention_.pattern = name.text;
    } else {
      add_atoms(category.feature, name, category.value);
      mention_.feature = category.feature;
    }
    end_mention(tokens_.place_of(name));
  } while (is_set && tokens_.accept("|"));
  if (is_set) {
    tokens_.expect(")", "after the categories", "a set of categories looks like (N|Pro)[num=sg]");
  }
  if (!category.value.empty()) {
    alternatives.emplace_back().conditions.push_back(std::move(category));
  }
  return alternatives;
}

/// Null for a category.
const Pattern* PatternReader::named_pattern(const Token& name) {
  if (name.type != Token::Type::name) {
    return nullptr;
  }
  const Place place = tokens_.place_of(name);
  const std::string as_category = fmt::format("write \"{}\" in quotes for the category", name.text);
  if (name.text == defined_) {
    tokens_.fail(place, fmt::format("the pattern {} cannot use itself", name.text),
                 as_category + "; ancestor(...) and descendant(...) reach any distance");
  }
  const auto named = draft_.grammar.named_patterns.find(name.text);
  if (named == draft_.grammar.named_patterns.end() || (draft_.mentions && !mention_.is_test())) {
    if (mention_.is_test()) {
      draft_.categories.try_emplace({place.source, name.text}, place);
    }
    return nullptr;
  }
  if (!mention_.is_test()) {
    tokens_.fail(place, name.text + " is a named pattern, where one label is needed", as_category);
  }
  const Pattern& pattern = named->second.pattern;
  if (pattern.has_context()) {
    require_context_here(place, fmt::format("the pattern {}", name.text));
  }
  count_expansion(pattern, place);
  return &pattern;
}

Token PatternReader::take_category() {
  const Token& next = tokens_.peek();
  if (next.type == Token::Type::name && is_keyword(next.text)) {
    tokens_.fail_expected(
        "a category",
        fmt::format("{0} is a keyword: write \"{0}\" in quotes for a category of that name",
                    next.text));
  }
  if (next.type == Token::Type::symbol && !tokens_.at_end_of_statement()) {
    tokens_.fail_expected("a category", advice::for_category(next));
  }
  return tokens_.take_name("a category");
}

void PatternReader::read_condition(AvmExpression& expression, Variables variables) {
  const bool is_negated = mention_.is_negated = tokens_.accept("!");
  if (const std::optional<Relation> relation = relation_as_feature(tokens_.peek())) {
    expression.conditions.push_back(read_relation_as_feature(*relation, is_negated));
    return;
  }
  if (tokens_.peek().type == Token::Type::name && tokens_.peek_second().is_symbol("(")) {
    expression.conditions.push_back(read_call(is_negated));
    return;
  }
  if (is_negated) {
    expression.conditions.push_back({read_feature().text, Condition::Test::absent});
    return;
  }
  Condition condition{read_feature().text};
  if (tokens_.accept("!=")) {
    mention_.is_negated = true;
    condition.test = Condition::Test::not_within;
  } else if (!tokens_.accept("=") && !tokens_.accept(":")) {
    condition.test = Condition::Test::present;
    expression.conditions.push_back(std::move(condition));
    return;
  }
  if (tokens_.peek().is_symbol("?")) {
    read_variable(condition, expression, variables);
    return;
  }
  if (tokens_.peek().type == Token::Type::regex) {
    read_regex(condition);
    expression.conditions.push_back(std::move(condition));
    return;
  }
  condition.value = read_value(condition.feature);
  const auto feature = draft_.grammar.features.find(condition.feature);
  condition.value_is_top =
      feature != draft_.grammar.features.end() && feature->second.domain == condition.value;
  expression.conditions.push_back(std::move(condition));
}

void PatternReader::read_variable(const Condition& condition, AvmExpression& expression,
                                  Variables variables) {
  if (condition.test == Condition::Test::not_within) {
    tokens_.fail_expected(
        "a value of " + condition.feature,
        "a variable can only follow \"=\": agreement cannot ask for a difference");
  }
  const Token mark = tokens_.take();
  const Token variable = tokens_.take_name("a variable's name after \"?\"");
  if (variables == Variables::forbidden) {
    tokens_.report(tokens_.place_from(mark),
                   fmt::format("the variable ?{} has no meaning here", variable.text),
                   depth_ > 0
                       ? "a relation only tests the other node: name the values that it must have"
                       : "variables belong in agreement, and in the pattern of its construction");
  }
  mention_.variable = variable.text;
  expression.coreferences.push_back({condition.feature, variable.text});
}

Token PatternReader::read_feature() {
  Token name = tokens_.take_name("a feature");
  if (!is_built_in_on_use(name) && !draft_.grammar.features.contains(name.text)) {
    report_unknown_feature(name);
  }
  if (!mention_.is_test() && mention_.part != Mention::Part::named_value &&
      draft_.grammar.meta_features.contains(name.text)) {
    tokens_.report(tokens_.place_of(name),
                   name.text + " comes from the sentence, and no statement can set it");
  }
  mention_.feature = name.text;
  return name;
}

/// Some features are built in only where the grammar has not declared them as its own.
bool PatternReader::is_built_in_on_use(const Token& name) {
  PropertyGrammar& grammar = draft_.grammar;
  if (grammar.features.contains(name.text)) {
    return false;
  }
  if (name.text == builtin::empty || name.text == builtin::index || name.text == builtin::gap) {
    draft_.needs_of_empty.try_emplace(name.text, tokens_.place_of(name));
    return true;
  }
  if (relation_as_feature(name)) {
    tokens_.fail(tokens_.place_of(name),
                 name.text + " follows from the tree, and can only be tested",
                 fmt::format("write {0}=+ or {0}=- in a pattern", name.text));
  }
  if (name.text.starts_with(builtin::meta_prefix)) {
    grammar.meta_features.insert(name.text);
    draft_.used_as_built_in.try_emplace(name.text, tokens_.place_of(name));
  } else if (!draft_.declares_on_use) {
    return false;
  }
  grammar.features.emplace(name.text, Feature());
  return true;
}

void PatternReader::report_unknown_feature(const Token& name) {
  const Place place = tokens_.place_of(name);
  const std::string message = "unknown feature " + quote(name.text);
  for (const auto& [feature, declared] : draft_.grammar.features) {
    if ((declared.domain && declared.domain->contains(name.text)) ||
        declared.named_values.contains(name.text)) {
      tokens_.report(place, message,
                     fmt::format("it is a value: write {}={}", feature, name.written));
      return;
    }
  }
  if (std::ranges::count(relation_names, name.text) > 0) {
    tokens_.fail(place, message, fmt::format("it is a relation: write {}(NP)", name.text));
  }
  const std::string meant = suggest(name.text, keys_of(draft_.grammar.features));
  if (!meant.empty()) {
    tokens_.report(place, message, meant);
    return;
  }
  tokens_.report_undeclared(place, message,
                            fmt::format("declare it before its first use, as `feature {0} = a | "
                                        "b`, or as `feature {0}` to allow any value",
                                        name.written));
}

Value PatternReader::read_value(const std::string& feature) {
  Value value;
  do {
    add_atoms(feature, tokens_.take_name("a value of " + feature), value);
  } while (tokens_.accept("|"));
  if (tokens_.peek().is_symbol(":")) {
    tokens_.fail(tokens_.place_of(tokens_.peek()), "a value cannot hold \":\" unless it is quoted",
                 "write it as in func=\"nsubj:pass\"");
  }
  return value;
}

void PatternReader::add_atoms(const std::string& feature, const Token& name, Value& value) {
  mention_.values.push_back({name.text, tokens_.place_of(name)});
  const auto declared = draft_.grammar.features.find(feature);
  if (declared == draft_.grammar.features.end()) {
    value.add(name.text);
    return;
  }
  const auto& [domain, named_values, place] = declared->second;
  if (const auto named = named_values.find(name.text); named != named_values.end()) {
    value.add(named->second.value);
    return;
  }
  if (domain && !domain->contains(name.text)) {
    std::vector<std::string> known = domain->atoms();
    std::ranges::copy(keys_of(named_values), std::back_inserter(known));
    tokens_.report(tokens_.place_of(name),
                   fmt::format("{} is not a value of {}: expected {}", quote(name.text), feature,
                               list_in_words(known, "or")),
                   suggest(name.text, known));
  }
  value.add(name.text);
}

void PatternReader::end_mention(const Place& place) {
  mention_.place = place;
  mention_.is_nested = depth_ > 0;
  draft_.add_mention(std::exchange(mention_, {mention_.part}));
}

Avm PatternReader::read_reading() {
  return read_values("a reading", false).replaced;
}

Change PatternReader::read_change(std::string_view where) {
  return read_values(where, true);
}

Change PatternReader::read_values(std::string_view where, bool may_remove) {
  const Token first = tokens_.peek();
  Change change;
  Pattern label;
  read_expression(Variables::forbidden, label);
  for (Condition& condition : label.alternatives.front().conditions) {
    if (condition.feature == builtin::leaf) {
      tokens_.report(tokens_.place_from(first),
                     fmt::format("{} cannot set leaf, which the shape of the tree decides", where));
    } else if (change.replaced.find(condition.feature) != nullptr) {
      tokens_.report(tokens_.place_from(first),
                     fmt::format("{} gives {} twice", where, condition.feature),
                     "keep one, or join the values with |");
    } else if (condition.test == Condition::Test::within) {
      change.replaced.set(condition.feature, std::move(condition.value));
    } else if (condition.test == Condition::Test::absent && may_remove) {
      change.removed.push_back(condition.feature);
    } else {
      tokens_.report(tokens_.place_from(first),
                     fmt::format("{} gives values, and cannot test {}", where, condition.feature),
                     fmt::format("write {}=value", condition.feature));
    }
  }
  return change;
}

}  // namespace pg
