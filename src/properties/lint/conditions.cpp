// always-true and never-matches: conditions whose outcome does not depend on the node.

#include <set>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"

namespace pg::lint {
namespace {

bool names_whole_domain(const Mention& mention, const Feature& feature) {
  Value atoms;
  for (const Name& name : mention.values) {
    const auto named = feature.named_values.find(name.text);
    atoms.add(named != feature.named_values.end() ? named->second.value : Value{name.text});
  }
  return feature.domain == atoms;
}

void check_whole_domain(const Subject& subject, const Mention& mention,
                        std::vector<Finding>& findings) {
  const std::string& feature = mention.feature;
  const bool is_leaf = feature == builtin::leaf;
  const auto report = [&](Code code, std::string message, std::string help) {
    findings.push_back(
        {code, mention.place, subject.id_at(mention.place), std::move(message), std::move(help)});
  };
  if (is_leaf && mention.values.empty() && mention.variable.empty() && !mention.is_negated) {
    report(Code::always_true, "every node has a value for leaf, so this holds of all",
           "write leaf=+ for a leaf, or leaf=- for a phrase");
  }
  if (!names_whole_domain(mention, subject.grammar.features.at(feature))) {
    return;
  }
  if (!mention.is_negated) {
    report(Code::always_true,
           fmt::format("this names every value of {}, so it holds of every node{}", feature,
                       is_leaf ? "" : ", even one with no " + feature),
           is_leaf ? "remove it"
                   : fmt::format("remove it, or write [{}] for a node that has a value", feature));
  } else if (!is_leaf && mention.part != Part::map_from && mention.part != Part::ignore) {
    // In `map` and `ignore`, this is how to catch a treebank's stray values.
    report(Code::never_matches,
           fmt::format("this rules out every value of {0}, and also a node with no {0}", feature),
           fmt::format("write [!{}] for a node that has no value", feature));
  }
}

void check_conflicts(const Pattern& pattern, const Place& place, const std::string& id,
                     std::vector<Finding>& findings) {
  for (const AvmExpression& alternative : pattern.alternatives) {
    if (sorts_of(alternative).empty()) {
      findings.push_back(
          {Code::never_matches, place, id,
           fmt::format("no node can meet all the conditions of {}", alternative.text),
           "a comma means \"and\"; alternatives are written f=a|b"});
    }
  }
}

}  // namespace

void check_conditions(const Subject& subject, std::vector<Finding>& findings) {
  for (const Mention& mention : subject.mentions) {
    if (mention.is_test() && mention.feature != builtin::cat && !subject.is_removed(mention)) {
      check_whole_domain(subject, mention, findings);
    }
  }
  const PropertyGrammar& grammar = subject.grammar;
  for (const MapRule& rule : grammar.maps) {
    check_conflicts(rule.from, rule.place, "", findings);
  }
  for (const Construction& construction : grammar.constructions) {
    check_conflicts(construction.pattern, construction.place, "", findings);
    std::set<std::string> checked;
    for (const Projection& projection : construction.projections) {
      if (checked.insert(projection.from.text()).second) {
        check_conflicts(projection.from, construction.place, "", findings);
      }
    }
  }
  for (const Property& property : grammar.properties) {
    check_conflicts(property.first, property.place, property.id, findings);
    check_conflicts(property.second, property.place, property.id, findings);
  }
}

}  // namespace pg::lint
