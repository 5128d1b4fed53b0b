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
const Property* forbidding(const Subject& subject, const Constituencies& by_mother,
                           const AvmExpression& daughter) {
  const Property* found = nullptr;
  for (const Sort& sort : sorts_of(daughter)) {
    for (const std::vector<std::size_t>& constituencies : by_mother) {
      const auto against = std::ranges::find_if(
          constituencies, [&](std::size_t index) { return !subject.firsts[index].overlaps(sort); });
      if (against == constituencies.end()) {
        return nullptr;
      }
      found = &subject.grammar.properties[*against];
    }
  }
  return found;
}

}  // namespace

void check_constituents(const Subject& subject, std::vector<Finding>& findings) {
  std::vector<Constituencies> by_construction;
  for (const Meaning& mother : subject.mothers) {
    Constituencies& by_mother = by_construction.emplace_back();
    for (const Sort& sort : mother.sorts) {
      by_mother.push_back(subject.properties_at(sort, Kind::constituency));
    }
  }
  for (const Property& property : subject.grammar.properties) {
    if (property.kind == Kind::constituency) {
      continue;
    }
    std::set<std::string_view> reported;
    for (const Pattern* side : {&property.first, &property.second}) {
      for (const AvmExpression& daughter : side->alternatives) {
        const Property* rule =
            forbidding(subject, by_construction[property.construction], daughter);
        if (rule == nullptr || !reported.insert(daughter.text).second) {
          continue;
        }
        findings.push_back(
            {Code::outside_constituency, property.place, property.id,
             fmt::format("the constituency of {} ({}) allows no {}",
                         subject.grammar.mother_of(*rule).text(),
                         subject.where(rule->place, property.place), daughter.text),
             fmt::format("add {} to the constituency, or take it out of this property",
                         daughter.text)});
      }
    }
  }
}

}  // namespace pg::lint
