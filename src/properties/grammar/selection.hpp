#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// The indices of the properties with this id. Failing any, those with this id or text when
/// spaces are disregarded, so that `NP:D<N` will do.
std::vector<std::size_t> properties_with_id(const std::vector<Property>& properties,
                                            std::string_view id);

std::vector<std::string> ids_of(const std::vector<Property>& properties);
std::vector<std::string> kind_names();

/// Leaves out the properties that no selector in `only` names, if it has any, and then those that a
/// selector in `skip` names. A selector is an id, a kind, a construction's category or `lexicon`,
/// or several joined by commas. Throws Error for one that names nothing.
void select_properties(PropertyGrammar& grammar, const std::vector<std::string>& only,
                       const std::vector<std::string>& skip);

/// The same for several versions of a grammar. A selector need name something in only one of them.
void select_properties(const std::vector<PropertyGrammar*>& versions,
                       const std::vector<std::string>& only, const std::vector<std::string>& skip);

/// For each property, whether such a selector names it. An Error cites `option`.
std::vector<bool> properties_named(const PropertyGrammar& grammar,
                                   const std::vector<std::string>& selectors,
                                   std::string_view option);

}  // namespace pg
