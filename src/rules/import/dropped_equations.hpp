#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "rules/grammar/rule_grammar.hpp"

namespace pg::importing {

struct DroppedEquation {
  std::string text;
  Place place;
  std::string why;
};

/// What the properties do not say of each equation.
class DroppedEquations {
 public:
  /// Blames the equations that lead to two of these paths, or else those that lead to any. The
  /// `item` ends the reason, in one list with the others that have that reason.
  void drop(const rules::Rule& rule, const std::vector<rules::IndexedPath>& paths,
            const std::string& reason, const std::string& item = {});

  /// The equations are numbered from 0, and the generalizations after them.
  void drop_equation(const rules::Rule& rule, std::size_t number, const std::string& reason,
                     const std::string& item = {});

  bool has_dropped(const rules::Rule& rule, std::size_t number) const {
    return reasons_.contains({&rule, number});
  }
  std::vector<DroppedEquation> dropped_from(const rules::Rule& rule) const;

 private:
  using Reasons = std::map<std::string, std::set<std::string>>;

  std::map<std::pair<const rules::Rule*, std::size_t>, Reasons> reasons_;
};

/// Whether they are of one constituent, and one of them starts with the other.
bool overlap(const rules::IndexedPath& one, const rules::IndexedPath& other);

/// The paths of each equation of a rule, and then of each generalization. An equation that only
/// says that a path exists has none.
std::vector<std::vector<rules::IndexedPath>> sides_of(const rules::Rule& rule);

}  // namespace pg::importing
