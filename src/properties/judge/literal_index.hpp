#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/pattern.hpp"
#include "support/string_index.hpp"

namespace pg {

/// A condition on one feature, together with its negation. A node *has* a literal if the outcome
/// differs from that of a node without the feature, so that it has only few.
using Literal = std::uint32_t;

/// The literals of one feature, found from a value without trying each.
class LiteralIndex {
 public:
  /// Returns the literal of an equal condition, or else `unused`. The condition must outlive this.
  Literal add(const Condition& condition, Literal unused);

  /// Call when all are added.
  void finish();

  bool empty() const { return literals_.empty(); }

  /// Appends those of a value, which is not empty.
  void append_literals(const Value& value, std::vector<Literal>& out) const;

  /// The same for one atom of an open feature. `scratch` saves an allocation.
  void append_literals(std::string_view atom, std::vector<Literal>& out,
                       std::vector<int>& scratch) const;

 private:
  std::map<std::string, Literal> known_;
  std::vector<std::pair<Literal, const Condition*>> literals_;

  // For a value of one atom.
  std::vector<Literal> of_any_atom_;
  StringIndex atoms_;
  std::vector<std::vector<Literal>> by_atom_;
  std::vector<Literal> by_regex_;
  std::optional<RegexSet> regexes_;
  bool lists_whole_domain_ = false;  ///< some condition holds also of a missing value
};

}  // namespace pg
