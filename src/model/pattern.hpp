#pragma once

#include <string>
#include <vector>

#include "model/avm.hpp"

namespace pg {

struct Condition {
  enum class Test {
    within,      ///< f=v
    not_within,  ///< f!=v
    present,     ///< f
    absent,      ///< !f
  };

  std::string feature;
  Test test = Test::within;
  Value value = {};
  bool value_is_top = false;  ///< `value` is the whole of a closed domain

  /// `given` is null where the label lacks the feature.
  bool holds_of(const Value* given) const;
  bool holds_of(const Avm& label) const { return holds_of(label.find(feature)); }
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

  /// Adds the features that its conditions test and its variables compare.
  void add_features_to(FeatureNames& names) const;

  /// Equal for patterns with the same conditions. Their text would not do: a name means one thing
  /// before a `value` declares it, and another after.
  std::string key() const;

  /// As written, without spaces: "N[num=?n]|Pro".
  std::string text() const;
};

}  // namespace pg
