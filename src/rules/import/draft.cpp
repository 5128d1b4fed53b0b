#include "rules/import/draft.hpp"

#include "properties/syntax/written_names.hpp"
#include "support/strings.hpp"

namespace pg::importing {

std::string Draft::pattern_of(const Structure& structure, const Terms& terms) const {
  std::vector<std::string_view> patterns;
  for (const Term term : members_of(terms)) {
    patterns.emplace_back(pattern_of(structure.sorts[term]));
  }
  return join(patterns, " | ");
}

std::string Draft::test(const Site& site) {
  features_read.try_emplace(site.feature, feature_at(site).path);
  return written_name(site.feature);
}

}  // namespace pg::importing
