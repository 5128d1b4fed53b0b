// never-pertinent, mostly-violated and uncovered: the faults that treebanks show.

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "properties/lint/usage.hpp"
#include "support/strings.hpp"

namespace pg::lint {
namespace {

// Fewer cases than this are no evidence against a grammar.
constexpr std::uint64_t fewest_cases = 5;
constexpr std::uint64_t frequent_percent = 1;

std::uint64_t percent(std::uint64_t part, std::uint64_t whole) {
  return static_cast<std::uint64_t>(100 * static_cast<double>(part) / static_cast<double>(whole));
}

std::string why_never_pertinent(const PropertyGrammar& grammar, const Property& property,
                                std::uint64_t nodes) {
  const std::string mother = grammar.mother_of(property).text();
  if (nodes == 0) {
    return "no node matches " + mother;
  }
  const std::string first = property.first.text();
  const std::string second = property.second.text();
  const KindInfo& kind = info(property.kind);
  std::string lacking = "a daughter";
  if (kind.guard == Guard::both && !second.empty()) {
    lacking = fmt::format("both {} and {}", first, second);
  } else if (kind.guard == Guard::either && !second.empty()) {
    lacking += fmt::format(" {} or {}", first, second);
  } else if (kind.guard != Guard::always) {
    lacking += ' ' + first;
  }
  if (kind.scope == Scope::pair && kind.guard != Guard::both) {
    lacking += " with a sister";
  }
  return fmt::format("no {} has {} (of {})", mother, lacking, counted(nodes, "such node"));
}

void check_property_usage(Linter& linter, std::size_t index) {
  const Property& property = linter.grammar.properties[index];
  const std::uint64_t nodes = linter.usage->nodes[property.construction];
  Counts counts = linter.usage->counts[index];
  // UsageCounter counts the nodes that could break a uniqueness. Any node can break the others.
  if (is_prohibition(property) && property.kind != Kind::uniqueness) {
    counts.pertinent = nodes;
  }
  if (counts.pertinent == 0) {
    linter.warn(Code::never_pertinent, property.place,
                "this never applies in the treebanks: " +
                    why_never_pertinent(linter.grammar, property, nodes),
                "compare its patterns with the labels that `propgram convert -g GRAMMAR` shows");
  } else if (counts.violated >= fewest_cases && counts.violated > counts.satisfied()) {
    linter.warn(
        Code::mostly_violated, property.place,
        fmt::format("the treebanks violate this in {} of the {} {} ({}%)",
                    with_commas(counts.violated), with_commas(counts.pertinent),
                    is_prohibition(property) ? "nodes that it is about" : "pertinent instances",
                    percent(counts.violated, counts.pertinent)),
        "it may be reversed or too wide: `propgram check` lists the violations");
  }
}

void check_coverage(Linter& linter) {
  const Usage& usage = *linter.usage;
  std::vector<std::pair<std::string, Usage::Phrases>> ranked(usage.uncovered.begin(),
                                                             usage.uncovered.end());
  std::ranges::stable_sort(ranked, std::greater<>(),
                           [](const auto& entry) { return entry.second.count; });
  for (const auto& [category, phrases] : ranked) {
    if (phrases.count < fewest_cases || 100 * phrases.count < frequent_percent * usage.phrases) {
      break;
    }
    linter.warn(
        Code::uncovered, Place{.line = 1},
        fmt::format("no construction matches {} of category {} ({}% of all phrases), first at {}",
                    counted(phrases.count, "phrase"), quote(category),
                    percent(phrases.count, usage.phrases), phrases.first),
        "add a construction; one with no property says that anything goes");
  }
}

}  // namespace

void check_usage(Linter& linter) {
  if (linter.usage == nullptr) {
    return;
  }
  std::set<const Property*> dead;
  for (const Warning& warning : linter.warnings) {
    if (warning.code == Code::cannot_fail) {
      dead.insert(linter.property_at(warning.place));
    }
  }
  for (std::size_t index = 0; index < linter.grammar.properties.size(); ++index) {
    if (const Property& property = linter.grammar.properties[index];
        !is_ban(property) && !dead.contains(&property)) {
      check_property_usage(linter, index);
    }
  }
  check_coverage(linter);
}

}  // namespace pg::lint
