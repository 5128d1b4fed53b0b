#include "properties/lint/lint.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::lint {

Linter::Linter(const PropertyGrammar& checked, const Usage* in_treebanks)
    : grammar(checked), usage(in_treebanks), mentions(mentions_in(checked)) {
  for (const Construction& construction : grammar.constructions) {
    mothers.emplace_back(construction.pattern);
  }
  for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
    const Property& property = grammar.properties[index];
    firsts.emplace_back(property.first);
    seconds.emplace_back(property.second);
    by_place_[{property.place.source, property.place.offset}] = &property;
    for (const Sort& mother : mother_of(index).sorts) {
      by_category_[{property.kind, mother.category}].push_back(index);
    }
  }
}

std::vector<std::size_t> Linter::properties_at(const Sort& mother, Kind kind) const {
  std::vector<std::size_t> found;
  for (const std::string& category : {mother.category, std::string()}) {
    if (const auto listed = by_category_.find({kind, category}); listed != by_category_.end()) {
      std::ranges::copy_if(listed->second, std::back_inserter(found),
                           [&](std::size_t index) { return mother_of(index).includes(mother); });
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

const Property* Linter::property_at(const Place& place) const {
  const auto after = by_place_.upper_bound({place.source, place.offset});
  if (after == by_place_.begin()) {
    return nullptr;
  }
  const Property* property = std::prev(after)->second;
  const Place& around = property->place;
  const bool is_inside =
      around.source == place.source && place.offset < around.offset + around.size;
  return is_inside ? property : nullptr;
}

void Linter::warn(Code code, const Place& place, std::string message, std::string help) {
  const Property* property = property_at(place);
  warnings.push_back(
      {code, place, property != nullptr ? property->id : "", std::move(message), std::move(help)});
}

bool Linter::is_removed(const Mention& mention) const {
  return (mention.part == Part::constituency || mention.part == Part::other_property) &&
         property_at(mention.place) == nullptr;
}

std::string Linter::where(const Place& place, const Place& from) const {
  return place.source == from.source ? fmt::format("line {}", place.line) : grammar.name_of(place);
}

std::vector<Warning> find_faults(const PropertyGrammar& grammar, const Usage* usage) {
  Linter linter(grammar, usage);
  for (const auto check :
       {check_duplicates, check_order, check_constituents, check_conditions, check_variables,
        check_declarations, check_maps, check_spelling, check_dead_rules, check_usage}) {
    check(linter);
  }
  sort_by_place(linter.warnings);
  return std::move(linter.warnings);
}

void sort_by_place(std::vector<Warning>& warnings) {
  std::ranges::stable_sort(warnings, {}, [](const Warning& warning) {
    return std::tuple(warning.place.source, warning.place.offset, warning.code);
  });
}

bool has_warning(const PropertyGrammar& grammar, void (*check)(Linter&)) {
  Linter linter(grammar);
  check(linter);
  return !linter.warnings.empty();
}

std::set<Code> codes_named(const std::vector<std::string>& lists) {
  std::vector<std::string> names;
  names.reserve(codes.size());
  for (const CodeInfo& code : codes) {
    names.emplace_back(code.name);
  }
  std::set<Code> named;
  for (const std::string& list : lists) {
    for (const std::string_view item : split(list, ',')) {
      const std::string_view name = trim(item);
      const auto found = std::ranges::find(names, name);
      if (found == names.end()) {
        throw Error("lint has no code " + quote(name),
                    suggest(name, names, "the codes are " + list_in_words(names, "and")));
      }
      named.insert(codes.at(static_cast<std::size_t>(found - names.begin())).code);
    }
  }
  return named;
}

std::size_t remove_ignored(const PropertyGrammar& grammar, const std::set<Code>& ignored,
                           std::vector<Warning>& warnings, UnknownCodes unknown) {
  constexpr std::string_view mark = "# lint-ignore:";
  std::vector<std::set<Code>> by_source(grammar.sources.size(), ignored);
  for (std::size_t source = 0; source < by_source.size(); ++source) {
    const std::string_view text = grammar.sources[source].text;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = trim(take_until(rest, '\n'));
      if (!line.starts_with(mark)) {
        continue;
      }
      try {
        by_source[source].merge(codes_named({std::string(line.substr(mark.size()))}));
      } catch (const Error& error) {
        if (unknown == UnknownCodes::refuse) {
          throw Error({grammar.sources[source].at(line.data() - text.data(), line.size(),
                                                  error.diagnostics().front())});
        }
      }
    }
  }
  return std::erase_if(warnings, [&](const Warning& warning) {
    return by_source[warning.place.source].contains(warning.code);
  });
}

}  // namespace pg::lint
