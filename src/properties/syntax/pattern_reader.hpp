#pragma once

#include "properties/grammar/property_grammar.hpp"
#include "properties/syntax/tokens.hpp"

namespace pg {

enum class Variables { allowed, forbidden };

/// Reads patterns and values, and checks them against the features declared so far.
class PatternReader {
 public:
  PatternReader(Tokens& tokens, const PropertyGrammar& grammar)
      : tokens_(tokens), grammar_(grammar) {}

  Pattern read_pattern(Variables variables);

  /// One pattern without variables, in which a comma means `|` too.
  Pattern read_pattern_list();

  /// A category and values: a reading in the lexicon.
  Avm read_reading();

  /// The same, or `!f` to remove a feature: the right side of a `map`.
  Change read_change();

  /// A feature's name. One that is not declared is reported.
  Token read_feature();

  /// Atoms and named values of a feature, joined by `|`.
  Value read_value(const std::string& feature);

 private:
  AvmExpression read_expression(Variables variables);
  void read_categories(AvmExpression& expression);
  Token take_category();
  void read_condition(AvmExpression& expression, Variables variables);
  void report_unknown_feature(const Token& name);
  void add_atoms(const std::string& feature, const Token& name, Value& value);
  Change read_values(std::string_view where, bool may_remove);

  Tokens& tokens_;
  const PropertyGrammar& grammar_;
};

}  // namespace pg
