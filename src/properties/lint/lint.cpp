#include "properties/lint/lint.hpp"

#include <algorithm>
#include <tuple>

#include "properties/lint/checks.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::lint {

std::vector<Finding> find_faults(const PropertyGrammar& grammar, const Usage* usage) {
  const Subject subject(grammar, usage);
  std::vector<Finding> findings;
  for (const auto check :
       {check_duplicates, check_order, check_constituents, check_conditions, check_variables,
        check_declarations, check_maps, check_spelling, check_usage}) {
    check(subject, findings);
  }
  sort_by_place(findings);
  return findings;
}

void sort_by_place(std::vector<Finding>& findings) {
  std::ranges::stable_sort(findings, {}, [](const Finding& finding) {
    return std::tuple(finding.place.source, finding.place.offset, finding.code);
  });
}

bool has_warning(const PropertyGrammar& grammar,
                 void (*check)(const Subject&, std::vector<Finding>&)) {
  std::vector<Finding> findings;
  check(Subject(grammar, nullptr), findings);
  return !findings.empty();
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
                           std::vector<Finding>& findings) {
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
        throw Error({grammar.sources[source].at(line.data() - text.data(), line.size(),
                                                error.diagnostics().front())});
      }
    }
  }
  return std::erase_if(findings, [&](const Finding& finding) {
    return by_source[finding.place.source].contains(finding.code);
  });
}

}  // namespace pg::lint
