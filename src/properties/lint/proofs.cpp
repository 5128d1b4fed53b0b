// unsatisfiable and redundant: what the solver proves of the properties together.

#include "properties/lint/proofs.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "properties/lint/lint.hpp"
#include "properties/lint/subject.hpp"
#include "properties/prove/implications.hpp"
#include "support/strings.hpp"

namespace pg::lint {
namespace {

std::string properties_in_words(const Subject& subject, const std::vector<std::size_t>& indices,
                                const Place& from) {
  std::vector<std::string> names;
  for (const std::size_t index : indices) {
    const Property& property = subject.grammar.properties[index];
    names.push_back(fmt::format("`{}` ({})", property.id, subject.where(property.place, from)));
  }
  return list_in_words(names, "and");
}

Finding clash_finding(const Subject& subject, const Clash& clash, const std::string& range) {
  const Construction& construction = subject.grammar.constructions[clash.construction];
  const bool is_alone = clash.properties.size() == 1;
  return {Code::unsatisfiable, construction.place, "",
          fmt::format("no {} of {} can satisfy {}{}", construction.pattern.text(), range,
                      properties_in_words(subject, clash.properties, construction.place),
                      is_alone ? "" : " together"),
          is_alone ? "weaken or remove it" : "weaken or remove one of them"};
}

Finding redundancy_finding(const Subject& subject, const Redundancy& redundancy,
                           const std::string& range) {
  const Property& property = subject.grammar.properties[redundancy.property];
  return {Code::redundant, property.place, property.id,
          redundancy.implied_by.empty()
              ? fmt::format("no phrase of {} can violate this", range)
              : fmt::format("in phrases of {}, this follows from {}", range,
                            properties_in_words(subject, redundancy.implied_by, property.place)),
          "without it the same phrases are accepted, though fitness may change"};
}

bool is_at(const Finding& finding, const Property& property) {
  const Place& around = property.place;
  return finding.place.source == around.source && finding.place.offset >= around.offset &&
         finding.place.offset < around.offset + around.size;
}

/// Whether another finding already says why nothing violates the property.
bool is_known_idle(const Subject& subject, std::size_t index,
                   const std::vector<Finding>& findings) {
  const Property& property = subject.grammar.properties[index];
  return std::ranges::any_of(findings, [&](const Finding& finding) {
    return is_at(finding, property) &&
           (finding.code == Code::no_variable || finding.code == Code::lone_variable ||
            finding.code == Code::never_matches || finding.code == Code::always_true);
  });
}

bool tests_for_a_category(const Pattern& pattern) {
  const auto is_such_a_test = [](const Condition& condition) {
    return condition.feature == builtin::cat && (condition.test == Condition::Test::present ||
                                                 condition.test == Condition::Test::absent);
  };
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& alternative) {
    return std::ranges::any_of(alternative.conditions, is_such_a_test);
  });
}

/// The proofs give every node a category, though a bare word has none. So they are no proofs where
/// they rest on `_[!cat]` or `_[cat]`.
bool is_trusted(const PropertyGrammar& grammar, std::size_t construction,
                const std::vector<std::size_t>& properties) {
  return !tests_for_a_category(grammar.constructions[construction].pattern) &&
         std::ranges::none_of(properties, [&](std::size_t index) {
           const Property& property = grammar.properties[index];
           return tests_for_a_category(grammar.mother_of(property)) ||
                  tests_for_a_category(property.first) || tests_for_a_category(property.second);
         });
}

}  // namespace

bool add_proved_faults(const PropertyGrammar& grammar, const ProofBounds& bounds,
                       std::vector<Finding>& findings) {
  const Subject subject(grammar, nullptr);
  std::set<std::size_t> repeats;
  for (const Finding& finding : findings) {
    if (finding.code == Code::duplicate) {
      repeats.insert(subject.property_at(finding.place) - grammar.properties.data());
    }
  }
  const Implications found =
      find_implications(grammar, repeats, bounds.max_daughters, Deadline(bounds.timeout));

  const std::string range = "up to " + counted(bounds.max_daughters, "daughter");
  for (const Clash& clash : found.clashes) {
    if (is_trusted(grammar, clash.construction, clash.properties)) {
      findings.push_back(clash_finding(subject, clash, range));
    }
  }
  for (const Redundancy& redundancy : found.redundancies) {
    std::vector<std::size_t> involved = redundancy.implied_by;
    involved.push_back(redundancy.property);
    const bool is_news =
        !redundancy.implied_by.empty() || !is_known_idle(subject, redundancy.property, findings);
    if (is_news &&
        is_trusted(grammar, grammar.properties[redundancy.property].construction, involved)) {
      findings.push_back(redundancy_finding(subject, redundancy, range));
    }
  }
  sort_by_place(findings);
  return found.is_complete;
}

}  // namespace pg::lint
