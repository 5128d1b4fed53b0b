#pragma once

#include <map>
#include <set>

#include "model/symbol_classes.hpp"
#include "rules/syntax/nltk_syntax.hpp"

namespace pg::rules::reader {

/// What has to be known of a whole NLTK file to turn one of its categories into equations.
class NltkSurvey {
 public:
  /// Warns of the features that are left out.
  NltkSurvey(const NltkFile& file, const RuleDraft& draft);

  /// Whether the feature has a lambda term anywhere.
  bool is_left_out(Symbol feature) const { return left_out_.contains(feature); }

  /// `*type*` is `cat` and `*slash*` is `slash`; a user's feature of either name gives way.
  Symbol name_of(Symbol feature) const;

  /// The string '3' keeps its quotes in a file that also has the number 3.
  Symbol atom_of(const NltkValue& value) const;

  /// Whether a structure that is the value of `feature` (or a category, for none) could ever be
  /// unified with one that has a slash. Only there does NLTK's default of no slash matter.
  bool may_meet_slash(Symbol feature) const { return with_slash_.contains(classes_.of(feature)); }

 private:
  void visit(const NltkValue& value, Symbol named_feature);
  void claim(Symbol special, Symbol name);

  std::set<Symbol> features_;
  std::set<Symbol> constants_;
  std::set<Symbol> left_out_;
  std::optional<Place> first_term_;
  std::map<Symbol, Symbol> names_;

  /// Features whose values can be one and the same, through a variable or a tag, form a class.
  SymbolClasses classes_;
  std::map<Symbol, Symbol> feature_of_variable_;  ///< in the line at hand
  std::set<Symbol> with_slash_;
};

}  // namespace pg::rules::reader
