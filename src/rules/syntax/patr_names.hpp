#pragma once

#include <map>
#include <set>

#include "rules/syntax/patr_syntax.hpp"

namespace pg::rules::reader {

/// Tells what category a constituent's name stands for. NP_1 is always an NP, but N1 may be an N
/// or a category of its own, and X may be any category or just X: the whole file decides.
class PatrNames {
 public:
  explicit PatrNames(const PatrFile& file);

  /// No symbol where the rule leaves it open.
  Symbol category_of(const PatrItem& item, const PatrRule& rule) const;

  /// Whether some rule has a constituent of this category.
  bool is_category(Symbol name) const { return categories_.contains(name); }

 private:
  void note_values(const Conditions& conditions);
  void note_mother(const PatrRule& rule);
  void note_lone_names(const PatrRule& rule);

  std::set<Symbol> made_;      ///< as a mother, or as the value of a <cat>
  std::set<Symbol> stems_;     ///< of those
  std::set<Symbol> numbered_;  ///< stems whose numbers make different categories
  std::set<Symbol> categories_;
  std::set<Symbol> templates_;
};

}  // namespace pg::rules::reader
