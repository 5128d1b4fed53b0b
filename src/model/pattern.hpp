#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/avm.hpp"
#include "model/relation.hpp"
#include "support/regex.hpp"

namespace pg {

struct ContextTest;

struct Condition {
  enum class Test {
    within,      ///< f=v
    not_within,  ///< f!=v
    present,     ///< f
    absent,      ///< !f
    regex,       ///< f=/regex/
    not_regex,   ///< f!=/regex/
    same,        ///< same(f, g)
    not_same,    ///< !same(f, g)
  };

  std::string feature;
  Test test = Test::within;
  Value value = {};
  bool value_is_top = false;  ///< `value` is the whole of a closed domain

  std::optional<Regex> regex = {};
  std::string other_feature = {};  ///< of `same`

  /// For a relation, as in `mother(NP)`. A judged label has the test's key as an implied feature
  /// where it holds, so the condition is that this feature is `present`, or `absent`.
  std::shared_ptr<const ContextTest> context = {};

  /// `given` is null where the label lacks the feature. One value alone never fails a `same`.
  bool holds_of(const Value* given) const;
  bool holds_of(const Avm& label) const;

  bool compares_features() const { return test == Test::same || test == Test::not_same; }
  bool is_negated() const {
    return test == Test::not_within || test == Test::absent || test == Test::not_regex ||
           test == Test::not_same;
  }

  /// Whether it only compares one feature of the label with atoms that the grammar lists.
  bool is_plain() const { return !regex && !context && !compares_features(); }

  /// Equal for conditions that test the same thing, also where one of them is negated.
  std::string subject_key() const;

  /// As a grammar would have it, without quotes.
  std::string text() const;

  bool asks_for_function() const { return feature == builtin::func && test == Test::within; }
};

/// f=?variable
struct Coreference {
  std::string feature;
  std::string variable;
};

/// The paper's AVM expression S. Its conditions are the value S^v, which is all that matching
/// looks at; its coreferences give the equations of agreement. The category is a condition on
/// `cat`.
struct AvmExpression {
  std::vector<Condition> conditions;
  std::vector<Coreference> coreferences;
  std::string text;
  bool repeats_text = false;  ///< it comes from the same named pattern as the one before

  /// label ⊑ S^v
  bool subsumes(const Avm& label) const;

  /// The categories that it names; null for `_`.
  const Value* categories() const;
};

/// AVM expressions joined by `|`. With none, as in `constituency none`, it matches nothing.
struct Pattern {
  std::vector<AvmExpression> alternatives;

  /// The first alternative that subsumes the label, which supplies the variables; else null.
  const AvmExpression* first_match(const Avm& label) const;
  bool matches(const Avm& label) const { return first_match(label) != nullptr; }

  bool asks_for_function() const;

  /// Whether some alternative has no condition.
  bool matches_anything() const;

  /// Whether all its conditions are plain, and whether some condition is on the node's context.
  bool is_plain() const;
  bool has_context() const;

  /// Adds the features that its variables compare, and that its conditions test on the node itself.
  void add_features_to(FeatureNames& names) const;

  /// Equal for patterns with the same conditions. Their text would not do: a name means one thing
  /// before a `value` declares it, and another after.
  std::string key() const;

  /// As written, without spaces: "N[num=?n]|Pro".
  std::string text() const;
};

/// That some node in a relation to this one matches a pattern.
struct ContextTest {
  /// `labels` are those of which a secondary edge must have one; with none, any edge will do.
  ContextTest(Relation how, Pattern what, Value labels = {});

  Relation relation;
  Pattern target;
  Value edge_labels;
  std::string key;        ///< equal for equal tests
  std::size_t depth = 1;  ///< of the tests that are nested in it, with its own

  /// `obl` is also the label of an edge `obl:to`.
  bool allows_edge(std::string_view label) const;
};

}  // namespace pg
