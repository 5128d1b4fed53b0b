#pragma once

// What patterns mean, however they are written. Two things are assumed of labels: a node has one
// category, and `f=v` holds where v is the whole of f's domain. Of regular expressions,
// `same` and relations, little more is known than whether two of them are equal.

#include <cstdint>
#include <string>
#include <vector>

#include "model/pattern.hpp"

namespace pg::lint {

/// The labels of one category, or of any, that meet some conditions. They do not plainly conflict.
struct Sort {
  bool any_category = true;
  std::string category = {};
  std::vector<Condition> conditions = {};  ///< in order, and none follows from another
  std::string key = {};                    ///< equal for sorts with the same parts

  /// A bit for each atom that an `=` names, by hash. It spares most of the comparisons in a grammar
  /// with a pattern for each of many lemmas.
  std::uint64_t atom_bits = 0;

  /// As a pattern: "N[num=sg]".
  std::string text() const;
};

/// One for each category that the expression names, and none if its conditions conflict.
std::vector<Sort> sorts_of(const AvmExpression& expression);

/// True only if every label of `narrow` is of `wide`.
bool includes(const Sort& wide, const Sort& narrow);

/// False only if no label is of both.
bool overlap(const Sort& one, const Sort& other);

/// The labels that a pattern matches.
struct Meaning {
  explicit Meaning(const Pattern& pattern);

  bool includes(const Sort& sort) const;
  bool includes(const Meaning& other) const;
  bool overlaps(const Sort& sort) const;

  std::vector<Sort> sorts;  ///< in order, and none includes another
  std::string key;
};

}  // namespace pg::lint
