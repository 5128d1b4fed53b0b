#pragma once

#include "properties/syntax/draft.hpp"

namespace pg {

enum class Variables { allowed, forbidden };

/// Reads patterns and values, and checks them against the features declared so far.
class PatternReader {
 public:
  PatternReader(Tokens& tokens, Draft& draft, Mention::Part part)
      : tokens_(tokens), draft_(draft), mention_{part} {}

  Pattern read_pattern(Variables variables = Variables::forbidden);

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

  /// Records the feature and the values that were just read.
  void end_mention(const Place& place);

 private:
  AvmExpression read_expression(Variables variables);
  void read_categories(AvmExpression& expression);
  Token take_category();
  void read_condition(AvmExpression& expression, Variables variables);
  void report_unknown_feature(const Token& name);
  void add_atoms(const std::string& feature, const Token& name, Value& value);
  Change read_values(std::string_view where, bool may_remove);

  Tokens& tokens_;
  Draft& draft_;
  Mention mention_;  ///< the one that is being read
};

}  // namespace pg
