#pragma once

#include "properties/syntax/draft.hpp"

namespace pg {

enum class Variables { allowed, forbidden };

/// The most relations that may stand one inside another.
constexpr std::size_t deepest_nesting = 16;

/// The most conditions in a pattern, once the named patterns in it are written out.
constexpr std::size_t most_expanded_conditions = 10'000;

/// Reads patterns and values, and checks them against the features declared so far.
class PatternReader {
 public:
  PatternReader(Tokens& tokens, Draft& draft, Mention::Part part)
      : tokens_(tokens), draft_(draft), mention_{part} {}

  Pattern read_pattern(Variables variables = Variables::forbidden);

  /// What follows the `=` of `pattern NAME`.
  Pattern read_definition(const Token& name);

  /// One pattern without variables, in which a comma means `|` too.
  Pattern read_pattern_list();

  /// A category and values: a reading in the lexicon.
  Avm read_reading();

  /// The same, or `!f` to remove a feature: the right side of a `map`.
  Change read_change(std::string_view where);

  /// A feature's name. One that is not declared is reported.
  Token read_feature();

  /// Atoms and named values of a feature, joined by `|`.
  Value read_value(const std::string& feature);

  /// Records the feature and the values that were just read.
  void end_mention(const Place& place);

 private:
  void read_expression(Variables variables, Pattern& pattern);
  std::vector<AvmExpression> read_categories();
  Token take_category();
  const Pattern* named_pattern(const Token& name);
  void read_condition(AvmExpression& expression, Variables variables);
  void read_variable(const Condition& condition, AvmExpression& expression, Variables variables);
  bool is_built_in_on_use(const Token& name);

  // These are in context_reader.cpp.
  void read_regex(Condition& condition);
  Condition read_call(bool is_negated);
  Condition read_same(bool is_negated);
  Condition read_relation(const Token& name, Relation relation, bool is_negated);
  std::optional<Relation> relation_as_feature(const Token& name) const;
  Condition read_relation_as_feature(Relation relation, bool is_negated);
  void require_context_here(const Place& place, std::string_view what);
  void count_expansion(const Pattern& named, const Place& place);

  void report_unknown_feature(const Token& name);
  void add_atoms(const std::string& feature, const Token& name, Value& value);
  Change read_values(std::string_view where, bool may_remove);

  Tokens& tokens_;
  Draft& draft_;
  Mention mention_;      ///< the one that is being read
  std::string defined_;  ///< the name of the pattern that is being defined
  std::size_t depth_ = 0;
  std::size_t expanded_ = 0;
};

}  // namespace pg
