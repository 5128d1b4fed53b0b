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
    pattern.alternatives.push_back(read_expression(variables));
  } while (tokens_.accept("|"));
  return pattern;
}

Pattern PatternReader::read_pattern_list() {
  Pattern pattern;
  do {
    pattern.alternatives.push_back(read_expression(Variables::forbidden));
  } while (tokens_.accept("|") || tokens_.accept(","));
  return pattern;
}

AvmExpression PatternReader::read_expression(Variables variables) {
  AvmExpression expression;
  tokens_.start_transcript();
  read_categories(expression);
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
  expression.text = tokens_.stop_transcript();
  return expression;
}

void PatternReader::read_categories(AvmExpression& expression) {
  if (tokens_.peek().is_word("_")) {
    tokens_.take();
    return;
  }
  Condition category{.feature = std::string(builtin::cat)};
  const bool is_set = tokens_.accept("(");
  do {
    if (tokens_.peek().is_word("_")) {
      tokens_.fail_expected("a category", "_ is any category, and so stands alone");
    }
    const Token name = take_category();
    add_atoms(category.feature, name, category.value);
    mention_.feature = category.feature;
    end_mention(tokens_.place_of(name));
  } while (is_set && tokens_.accept("|"));
  if (is_set) {
    tokens_.expect(")", "after the categories", "a set of categories looks like (N|Pro)[num=sg]");
  }
  expression.conditions.push_back(std::move(category));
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
  if (tokens_.accept("!")) {
    mention_.is_negated = true;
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
                     "variables belong in agreement, and in the pattern of its construction");
    }
    mention_.variable = variable.text;
    expression.coreferences.push_back({condition.feature, variable.text});
    return;
  }
  condition.value = read_value(condition.feature);
  const auto feature = draft_.grammar.features.find(condition.feature);
  condition.value_is_top =
      feature != draft_.grammar.features.end() && feature->second.domain == condition.value;
  expression.conditions.push_back(std::move(condition));
}

Token PatternReader::read_feature() {
  Token name = tokens_.take_name("a feature");
  if (!draft_.grammar.features.contains(name.text)) {
    report_unknown_feature(name);
  }
  mention_.feature = name.text;
  return name;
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
  draft_.add_mention(std::exchange(mention_, {mention_.part}));
}

Avm PatternReader::read_reading() {
  return read_values("a reading", false).replaced;
}

Change PatternReader::read_change() {
  return read_values("the right side of a map", true);
}

Change PatternReader::read_values(std::string_view where, bool may_remove) {
  const Token first = tokens_.peek();
  Change change;
  for (Condition& condition : read_expression(Variables::forbidden).conditions) {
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
