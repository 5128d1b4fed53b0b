#pragma once

#include <map>
#include <string>

#include "rules/grammar/rule_index.hpp"

namespace pg::rules {

/// Turns a treebank's labels into descriptions, and back.
///
/// Symbols are never freed, and a treebank may have any number of atoms. One that the grammar does
/// not use therefore gets a numbered stand-in, and a new LabelDescriptions uses the numbers again.
class LabelDescriptions {
 public:
  explicit LabelDescriptions(const RuleIndex& index) : index_(&index) {}

  /// One for each choice from the label's sets of atoms, without the features that the grammar does
  /// not use. There is none if a feature has both an atom and features of its own.
  Possibilities of(const Avm& label);

  /// The same for its category alone.
  Possibilities of_category(const Avm& label);

  /// Adds to a label the atoms that all the descriptions have.
  void add_common_atoms(const Possibilities& possibilities, Avm& label) const;

  /// As the grammar or the treebank spells it.
  const std::string& name_of(Symbol atom) const;

  std::size_t bytes() const { return bytes_; }

 private:
  Symbol atom_named(const std::string& name);
  Path path_named(std::string_view name) const;
  Possibilities with_values(const Possibilities& known, const Path& path, const Value& value);

  const RuleIndex* index_;
  std::map<std::string, Symbol> stand_ins_;
  std::map<Symbol, const std::string*> names_;
  std::size_t bytes_ = 0;
  Unifier unifier_;
};

}  // namespace pg::rules
