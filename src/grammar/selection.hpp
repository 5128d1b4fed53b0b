#pragma once

// How users name constraints: by id, in grammars and suites, and by selector, in options.

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace pg {

std::string without_spaces(std::string_view text);

/// The indices of the properties or constraints with this id. Failing any, those with this id or
/// text when spaces are disregarded, so that `NP:D<N` will do.
template <class Properties>
std::vector<std::size_t> properties_with_id(const Properties& properties, std::string_view id) {
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < properties.size(); ++index) {
    if (properties[index].id == id) {
      found.push_back(index);
    }
  }
  if (!found.empty()) {
    return found;
  }
  const std::string bare = without_spaces(id);
  for (std::size_t index = 0; index < properties.size(); ++index) {
    const auto& one = properties[index];
    if (without_spaces(one.is_named ? one.text : one.id) == bare) {
      found.push_back(index);
    }
  }
  return found;
}

template <class Properties>
std::vector<std::string> ids_of(const Properties& properties) {
  std::vector<std::string> ids;
  ids.reserve(properties.size());
  for (const auto& property : properties) {
    ids.push_back(property.id);
  }
  return ids;
}

/// Leaves out the constraints that no selector in `only` names, if it has any, and then those that
/// a selector in `skip` names. A selector is an id, a kind, a construction's category or `lexicon`,
/// or several joined by commas. Throws Error for one that names nothing.
std::unique_ptr<Grammar> selected(std::unique_ptr<Grammar> grammar,
                                  const std::vector<std::string>& only,
                                  const std::vector<std::string>& skip);

/// The same for several versions of a grammar. A selector need name something in only one of them.
void select_in_versions(const std::vector<std::unique_ptr<Grammar>*>& versions,
                        const std::vector<std::string>& only, const std::vector<std::string>& skip);

/// The options that leave out these properties, as they are typed in a shell.
std::string option_with(std::string_view option, const std::set<std::string>& ids);

/// For each constraint, whether such a selector names it. An Error cites `option`.
std::vector<bool> constraints_named(const Grammar& grammar,
                                    const std::vector<std::string>& selectors,
                                    std::string_view option);

}  // namespace pg
