#pragma once

#include <array>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/value.hpp"

namespace pg {

namespace builtin {
constexpr std::string_view cat = "cat";
constexpr std::string_view word = "word";
constexpr std::string_view lower = "lower";
constexpr std::string_view lemma = "lemma";
constexpr std::string_view xpos = "xpos";
constexpr std::string_view func = "func";
constexpr std::string_view morph = "morph";
constexpr std::string_view leaf = "leaf";
inline constexpr std::array all{cat, word, lower, lemma, xpos, func, morph, leaf};

// These are built in only under `keep empty`, and else free for a grammar's own use.
constexpr std::string_view empty = "empty";
constexpr std::string_view index = "index";
constexpr std::string_view gap = "gap";
inline constexpr std::array of_empty_elements{empty, index, gap};

constexpr std::string_view meta_prefix = "meta.";
}  // namespace builtin

using FeatureNames = std::set<std::string, std::less<>>;

/// The atoms of these features all apply at once; those of any other are alternatives.
inline bool holds_tags(std::string_view feature) {
  return feature == builtin::func || feature == builtin::morph;
}

/// An attribute-value matrix. A missing feature has the top of its semilattice as its value.
class Avm {
 public:
  struct Entry {
    std::string feature;
    Value value;

    friend bool operator==(const Entry&, const Entry&) = default;
  };

  /// Null where the feature is missing.
  const Value* find(std::string_view feature) const;

  void set(std::string_view feature, Value value);
  void add(std::string_view feature, std::string_view atom);
  void erase(std::string_view feature);

  template <class Predicate>
  void erase_if(Predicate is_unwanted) {
    std::erase_if(entries_, is_unwanted);
  }

  /// For what follows from a node's place in its tree and treebank. Patterns test such a feature
  /// like any other, but it is not among the `entries`, and so is never shown or written.
  void set_implied(std::string_view feature, Value value);

  /// Calls `visit(feature, value)` for each entry, and for each implied feature.
  template <class Visit>
  void for_each_feature(Visit visit) const {
    for (const std::vector<Entry>* list : {&entries_, &implied_}) {
      for (const auto& [feature, value] : *list) {
        visit(feature, value);
      }
    }
  }

  /// In the order of the features' names.
  const std::vector<Entry>& entries() const { return entries_; }

  /// "N", "N|V", or "" where there is none.
  std::string category() const;

  /// For messages: "N[gend=fem,num=sg|pl]", without the features that every word has.
  std::string text() const;

  /// Bytes that are equal exactly when the matrices are.
  std::string key() const;

  friend bool operator==(const Avm&, const Avm&) = default;

 private:
  Value& slot(std::string_view feature);

  std::vector<Entry> entries_;
  std::vector<Entry> implied_;
};

/// What some labels have in common: for each feature that all have, the union of their values, or
/// the tags that all share. There must be at least one.
Avm generalize(std::span<const Avm> labels);

/// Feature by feature, the atoms in common; nothing if a feature has none. Tags are no
/// alternatives to choose from: where both sides have some, one must be shared and `left`'s stay.
std::optional<Avm> unify(const Avm& left, const Avm& right);

}  // namespace pg
