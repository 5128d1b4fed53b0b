// always-true and never-matches: conditions whose outcome does not depend on the node.

#include <fmt/core.h>

#include "properties/lint/checks.hpp"

namespace pg::lint {
namespace {

bool names_whole_domain(const Mention& mention, const Feature& feature) {
  Value atoms;
  for (const Mention::Name& name : mention.values) {
    const auto named = feature.named_values.find(name.text);
    atoms.add(named != feature.named_values.end() ? named->second.value : Value{name.text});
  }
  return feature.domain == atoms;
}

void check_whole_domain(Linter& linter, const Mention& mention) {
  const std::string& feature = mention.feature;
  const bool is_leaf = feature == builtin::leaf;
  if (is_leaf && mention.values.empty() && mention.variable.empty() && !mention.is_negated) {
    linter.warn(Code::always_true, mention.place,
                "every node has a value for leaf, so this holds of all",
                "write leaf=+ for a leaf, or leaf=- for a phrase");
  }
  if (!names_whole_domain(mention, linter.grammar.features.at(feature))) {
    return;
  }
  if (!mention.is_negated) {
    linter.warn(Code::always_true, mention.place,
                fmt::format("this names every value of {}, so it holds of every node{}", feature,
                            is_leaf ? "" : ", even one with no " + feature),
                is_leaf
                    ? "remove it"
                    : fmt::format("remove it, or write [{}] for a node that has a value", feature));
  } else if (!is_leaf && mention.part != Part::map_from && mention.part != Part::ignore) {
    // In `map` and `ignore`, this is how to catch a treebank's stray values.
    linter.warn(
        Code::never_matches, mention.place,
        fmt::format("this rules out every value of {0}, and also a node with no {0}", feature),
        fmt::format("write [!{}] for a node that has no value", feature));
  }
}

}  // namespace

void check_conditions(Linter& linter) {
  for (const Mention& mention : linter.mentions) {
    if (mention.is_test() && mention.is_plain && mention.pattern.empty() &&
        mention.feature != builtin::cat && !linter.is_removed(mention)) {
      check_whole_domain(linter, mention);
    }
  }
}

}  // namespace pg::lint
