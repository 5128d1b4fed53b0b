#include "properties/syntax/advice.hpp"

#include <fmt/core.h>

#include "grammar/selection.hpp"
#include "properties/syntax/statements.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::advice {

std::string for_kind(Tokens tokens) {
  const Token word = tokens.peek();
  if (word.type == Token::Type::invalid) {
    return {};
  }
  if (word.is_symbol("@")) {
    return "@name, @weight and @message follow the properties that they are about";
  }
  if (starts_declaration(word.text) || is_at_worded_declaration(tokens)) {
    return word.text + " belongs outside the constructions: move it";
  }
  if (tokens.statement_opens_block()) {
    return "a construction cannot hold another: move it out";
  }
  std::vector<std::string> names = kind_names();
  names.emplace_back("project");
  while (!tokens.at_end_of_statement()) {
    const Token token = tokens.take();
    for (const KindInfo& kind : kinds) {
      if (token.is_symbol(kind.symbol)) {
        return suggest(word.text, names,
                       fmt::format("start with the kind: `{} A {} B`", kind.name, kind.symbol));
      }
    }
  }
  return suggest(word.text, names, "the kinds are " + list_in_words(names, "and"));
}

std::string for_category(const Token& found) {
  if (found.is_symbol("[")) {
    return "write _[...] for any category";
  }
  if (found.is_symbol(")")) {
    return "write _ for any node, and \")\" in quotes for a category of that name";
  }
  if (found.is_symbol("{")) {
    return "alternatives take no braces: write D | N; a category named like a keyword goes in "
           "quotes";
  }
  if (found.is_symbol("!")) {
    return "write _[cat!=N] for any category but N";
  }
  if (found.is_symbol(":")) {
    return "remove it, or write \":\" in quotes for a category of that name";
  }
  return "a category made of punctuation goes in quotes";
}

std::string for_operator(const KindInfo& kind, const Token& found) {
  if (found.is_symbol(",")) {
    return fmt::format(
        "commas separate whole properties: write `A | B {0} C`, or `A {0} C, B {0} C`",
        kind.symbol);
  }
  return fmt::format("write it as `{} A {} B`", kind.name, kind.symbol);
}

std::string after_property(Kind kind, const Token& found) {
  if (found.is_symbol(info(kind).symbol)) {
    return fmt::format("a property relates two patterns: write `A {0} B, B {0} C`", found.text);
  }
  if (found.is_symbol("!") || found.is_symbol("?")) {
    return "remove it: the name of the kind says it all";
  }
  if (found.is_symbol("(")) {
    return "conditions go in square brackets: N[num=sg]";
  }
  if (found.type == Token::Type::invalid) {
    return {};
  }
  if (found.type == Token::Type::name && kind_named(found.text)) {
    return "start a new line, or put \";\" between the statements";
  }
  return kind == Kind::constituency ? "put | between the categories"
                                    : "commas separate properties, and | the alternatives of one";
}

std::string after_construction_pattern(const Token& found) {
  if (found.is_symbol("->")) {
    return "a grammar holds properties, not rewrite rules: NP { constituency D | N; linearity D < "
           "N }";
  }
  if (found.is_symbol(",")) {
    return "join the categories with |, as in NP | PP { obligation N }";
  }
  return "a construction looks like NP \"Noun phrase\" { obligation N }";
}

}  // namespace pg::advice
