#include "rules/grammar/generalizations.hpp"

#include <optional>

namespace pg::rules {
namespace {

Description indexed_value(const Description& indexed, const IndexedPath& path) {
  std::optional<Description::Node> node =
      indexed.follow(Description::root, index_feature(path.index));
  node = node ? indexed.follow(*node, path.path) : node;
  return node ? indexed.at(*node) : Description();
}

}  // namespace

bool add_generalizations(const Rule& rule, const Description& indexed, Unifier& unifier,
                         Unifier::Node mother) {
  for (const Generalization& generalization : rule.generalizations) {
    std::optional<Description> common;
    for (const IndexedPath& path : generalization.of_daughters) {
      const Description value = indexed_value(indexed, path);
      common = common ? generalize(*common, value) : value;
    }
    const Unifier::Node value = unifier.add(common.value_or(Description()));
    if (!unifier.unify_at(mother, generalization.of_mother, value)) {
      return false;
    }
  }
  return true;
}

}  // namespace pg::rules
