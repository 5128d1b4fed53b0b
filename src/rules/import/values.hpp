#pragma once

// The rules' nested values as the flat features of a label: one for each path to an atom.
//
// The translation keeps one promise about the labels that the lexicon and `project` make: a value
// with a single atom is the one that the rules give the node. A larger value holds that atom too,
// unless the feature is *blurred*: conjuncts in the first and second person generalize to any
// person, while their union has no third.

#include <map>
#include <string>

#include "model/symbol_classes.hpp"
#include "rules/import/backbone.hpp"
#include "rules/import/dropped_equations.hpp"

namespace pg::importing {

/// Beyond so many, a feature is declared open, and nothing lists its values.
constexpr std::size_t most_listed_values = 12;

/// What a rule says of one path of one constituent.
struct Slot {
  Description::Node node = 0;
  Path below = {};  ///< the rest of the path, of which the rule says nothing
  Symbol constant = {};
  bool is_void = false;  ///< no atom can be there

  bool allows(const std::string& atom) const {
    return !is_void && (!constant || constant.name() == atom);
  }
  bool is_same_as(const Slot& other) const {
    return !is_void && !other.is_void && node == other.node && below == other.below;
  }
};

Slot slot_at(const Instance& instance, std::size_t index, const Path& path);

struct FlatFeature {
  Path path;
  Value atoms = {};  ///< those that words and rules may give it, from below
  bool is_blurred = false;
};

/// By their dotted names.
using FlatFeatures = std::map<std::string, FlatFeature>;

class Values {
 public:
  Values(const rules::RuleGrammar& grammar, const Backbone& backbone, DroppedEquations& dropped);

  const FlatFeatures& of(SortId sort) const { return by_sort_[sort]; }
  void blur(SortId sort, const std::string& name) { by_sort_[sort].at(name).is_blurred = true; }

  /// Every atom that the path, or any that it is compared with, can have.
  const Value& domain_of(const Path& path) const;

  /// The atoms that an instance itself gives its mother.
  FlatFeatures constants_of(const Instance& instance) const;

 private:
  struct Reached {
    Path path;
    Description::Node node = 0;
  };

  void find_domains(const rules::RuleGrammar& grammar);
  std::vector<Reached> paths_of_mother(const Instance& instance) const;
  void add(const Instance& instance, const Path& path, const Value& atoms);
  void raise(const Expansion& expansion);
  void raise_conjunct(const Instance& instance, std::size_t daughter, const FlatFeature& feature);

  DroppedEquations& dropped_;
  std::vector<FlatFeatures> by_sort_;
  SymbolClasses classes_;  ///< of the last features of paths
  std::map<Symbol, Value> domains_;
  std::size_t deepest_ = 0;
  bool has_grown_ = false;
};

}  // namespace pg::importing
