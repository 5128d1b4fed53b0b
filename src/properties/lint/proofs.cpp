// unsatisfiable and redundant: what the solver proves of the properties together.

#include <algorithm>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "properties/lint/lint.hpp"
#include "properties/prove/implications.hpp"
#include "support/strings.hpp"

namespace pg::lint {
namespace {

std::string properties_in_words(const Linter& linter, const std::vector<std::size_t>& indices,
                                const Place& from) {
  std::vector<std::string> names;
  for (const std::size_t index : indices) {
    const Property& property = linter.grammar.properties[index];
    names.push_back(fmt::format("`{}` ({})", property.id, linter.where(property.place, from)));
  }
  return list_in_words(names, "and");
}

void warn_of_clash(Linter& linter, const Clash& clash, const std::string& range) {
  const Construction& construction = linter.grammar.constructions[clash.construction];
  const bool is_alone = clash.properties.size() == 1;
  linter.warn(Code::unsatisfiable, construction.place,
              fmt::format("no {} of {} can satisfy {}{}", construction.pattern.text(), range,
                          properties_in_words(linter, clash.properties, construction.place),
                          is_alone ? "" : " together"),
              is_alone ? "weaken or remove it" : "weaken or remove one of them");
}

void warn_of_redundancy(Linter& linter, const Redundancy& redundancy, const std::string& range) {
  const Property& property = linter.grammar.properties[redundancy.property];
  linter.warn(Code::redundant, property.place,
              redundancy.implied_by.empty()
                  ? fmt::format("no phrase of {} can violate this", range)
                  : fmt::format("in phrases of {}, this follows from {}", range,
                                properties_in_words(linter, redundancy.implied_by, property.place)),
              "without it the same phrases are accepted, though fitness may change");
}

/// Whether another warning already says why nothing violates the property.
bool is_known_idle(const Linter& linter, std::size_t index, const std::vector<Warning>& warnings) {
  const Property& property = linter.grammar.properties[index];
  return std::ranges::any_of(warnings, [&](const Warning& warning) {
    return linter.property_at(warning.place) == &property &&
           (warning.code == Code::no_variable || warning.code == Code::lone_variable ||
            warning.code == Code::never_matches || warning.code == Code::cannot_fail ||
            warning.code == Code::always_true);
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
                       std::vector<Warning>& warnings) {
  Linter linter(grammar);
  std::set<std::size_t> repeats;
  for (const Warning& warning : warnings) {
    if (warning.code == Code::duplicate) {
      repeats.insert(linter.property_at(warning.place) - grammar.properties.data());
    }
  }
  const Implications found =
      find_implications(grammar, repeats, bounds.max_daughters, Deadline(bounds.timeout));

  const std::string range = "up to " + counted(bounds.max_daughters, "daughter");
  for (const Clash& clash : found.clashes) {
    if (is_trusted(grammar, clash.construction, clash.properties)) {
      warn_of_clash(linter, clash, range);
    }
  }
  for (const Redundancy& redundancy : found.redundancies) {
    std::vector<std::size_t> involved = redundancy.implied_by;
    involved.push_back(redundancy.property);
    const bool is_news =
        !redundancy.implied_by.empty() || !is_known_idle(linter, redundancy.property, warnings);
    if (is_news &&
        is_trusted(grammar, grammar.properties[redundancy.property].construction, involved)) {
      warn_of_redundancy(linter, redundancy, range);
    }
  }
  std::ranges::move(linter.warnings, std::back_inserter(warnings));
  sort_by_place(warnings);
  return found.is_complete;
}

}  // namespace pg::lint
