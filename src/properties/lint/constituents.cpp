// outside-constituency: a property names a daughter that no node of its construction may have.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"

namespace pg::lint {
namespace {

/// For each sort of a construction, the constituencies that apply to it.
using Constituencies = std::vector<std::vector<std::size_t>>;

/// One of those that forbid the daughter, if every sort of mother forbids all that it matches.
const Property* forbidding(const Linter& linter, const Constituencies& by_mother,
                           const AvmExpression& daughter) {
  const Property* found = nullptr;
  for (const Sort& sort : sorts_of(daughter)) {
    for (const std::vector<std::size_t>& constituencies : by_mother) {
      const auto against = std::ranges::find_if(
          constituencies, [&](std::size_t index) { return !linter.firsts[index].overlaps(sort); });
      if (against == constituencies.end()) {
        return nullptr;
      }
      found = &linter.grammar.properties[*against];
    }
  }
  return found;
}

}  // namespace

void check_constituents(Linter& linter) {
  std::vector<Constituencies> by_construction;
  for (const Meaning& mother : linter.mothers) {
    Constituencies& by_mother = by_construction.emplace_back();
    for (const Sort& sort : mother.sorts) {
      by_mother.push_back(linter.properties_at(sort, Kind::constituency));
    }
  }
  for (const Property& property : linter.grammar.properties) {
    if (property.kind == Kind::constituency || info(property.kind).test == Test::itself) {
      continue;
    }
    std::set<std::string_view> reported;
    for (const Pattern* side : {&property.first, &property.second}) {
      for (const AvmExpression& daughter : side->alternatives) {
        const Property* rule = forbidding(linter, by_construction[property.construction], daughter);
        if (rule == nullptr || !reported.insert(daughter.text).second) {
          continue;
        }
        linter.warn(Code::outside_constituency, property.place,
                    fmt::format("the constituency of {} ({}) allows no {}",
                                linter.grammar.mother_of(*rule).text(),
                                linter.where(rule->place, property.place), daughter.text),
                    fmt::format("add {} to the constituency, or take it out of this property",
                                daughter.text));
      }
    }
  }
}

}  // namespace pg::lint
