#pragma once

#include <array>
#include <string>
#include <string_view>

#include "properties/grammar/property_grammar.hpp"

namespace pg::lint {

/// To add a code, extend this enumeration and the table below, list its check in lint.cpp, and give
/// it a section in docs/reference/lint.md. The names are stable.
enum class Code {
  duplicate,
  order_cycle,
  outside_constituency,
  always_true,
  never_matches,
  cannot_fail,
  lone_variable,
  no_variable,
  variable_clash,
  unused,
  declared_late,
  likely_typo,
  unsatisfiable,
  redundant,
  never_pertinent,
  never_tested,
  mostly_violated,
  uncovered,
};

struct CodeInfo {
  Code code;
  std::string_view name;
  std::string_view meaning;
};

constexpr std::array<CodeInfo, 18> codes{{
    {Code::duplicate, "duplicate", "a property says what another already says"},
    {Code::order_cycle, "order-cycle", "linearities leave some daughters no possible order"},
    {Code::outside_constituency, "outside-constituency",
     "a property is about a daughter that the constituency forbids"},
    {Code::always_true, "always-true", "a condition holds of every node"},
    {Code::never_matches, "never-matches", "a pattern's conditions hold of no node"},
    {Code::cannot_fail, "cannot-fail", "no tree can violate a property"},
    {Code::lone_variable, "lone-variable", "a variable is compared with nothing"},
    {Code::no_variable, "no-variable", "an agreement has no variable"},
    {Code::variable_clash, "variable-clash", "a variable links features that share no value"},
    {Code::unused, "unused", "a feature, a named value or pattern, or a map rule has no effect"},
    {Code::declared_late, "declared-late", "a named value is used above its declaration"},
    {Code::likely_typo, "likely-typo", "a category is named once and is close to another"},
    {Code::unsatisfiable, "unsatisfiable", "no phrase can meet a construction"},
    {Code::redundant, "redundant", "a property follows from others"},
    {Code::never_pertinent, "never-pertinent", "a property applies nowhere in the treebanks"},
    {Code::never_tested, "never-tested", "an agreement has no values to compare in the treebanks"},
    {Code::mostly_violated, "mostly-violated",
     "the treebanks break a property more often than not"},
    {Code::uncovered, "uncovered", "no construction matches a frequent phrase of the treebanks"},
}};

constexpr std::string_view name_of(Code code) {
  return codes.at(static_cast<std::size_t>(code)).name;
}

/// What a check reports. One that is about the whole grammar has an empty place at its start.
struct Warning {
  Code code;
  Place place;
  std::string property;  ///< its id; empty where the place is in no property
  std::string message;
  std::string help;
};

}  // namespace pg::lint
