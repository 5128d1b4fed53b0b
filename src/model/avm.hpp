#pragma once

#include <array>
#include <functional>
#include <optional>
#include <set>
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
};

/// Feature by feature, the atoms in common; nothing if a feature has none. Tags are no
/// alternatives to choose from: where both sides have some, one must be shared and `left`'s stay.
std::optional<Avm> unify(const Avm& left, const Avm& right);

}  // namespace pg
