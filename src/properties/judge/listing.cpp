#include "properties/judge/listing.hpp"

#include "properties/judge/matches.hpp"
#include "rules/judge/rule_judge.hpp"
#include "rules/judge/rule_reasons.hpp"

namespace pg {
namespace {

/// Each of these lists the instances of one property at one node until `visit` returns false, and
/// returns how many there are in all.
using Visit = std::function<bool(Daughters, Status)>;

std::uint64_t list_all(const PropertyGrammar& grammar, const Property& property,
                       const LocalTree& local, const Visit& visit) {
  for_each_instance(property, local, [&](Daughters daughters) {
    return visit(daughters, status_of(grammar, property, local, daughters));
  });
  return count_instances(info(property.kind).scope, local.arity());
}

/// The generator would have to visit every pair of a wide phrase to find the few that are wanted.
std::uint64_t list_some(const Matches& matches, Wanted wanted, const Visit& visit) {
  const Counts counts = count_matches(matches);
  const std::uint64_t total = wanted == Wanted::violated ? counts.violated : counts.pertinent;
  if (total > 0) {
    list_matches(matches, wanted, visit);
  }
  return total;
}

void list_rule_instances(const PropertyGrammar& grammar, const Tree& judged, Selection selection,
                         const std::function<void(const Instance&)>& visit) {
  RuleJudge judge(grammar);
  std::vector<PropertyCounts> counts;
  judge.judge(judged, counts);
  for (NodeId node = 0; node < judged.size(); ++node) {
    const auto& [property, at_node] = counts[node];
    if ((selection == Selection::violated ? at_node.violated : at_node.pertinent) == 0) {
      continue;
    }
    const rules::Rule* licence = judge.licence_of(node);
    const std::string reason =
        licence != nullptr ? name_rule(*grammar.rules, *licence) : judge.fault_at(node).message;
    visit({grammar.properties[property],
           LocalTree(judged, node),
           {},
           licence != nullptr ? Status::satisfied : Status::violated,
           reason});
  }
}

}  // namespace

std::uint64_t list_instances(const PropertyGrammar& grammar, const Tree& judged,
                             Selection selection, std::uint64_t limit,
                             const std::function<void(const Instance&)>& visit) {
  if (grammar.rules) {
    if (selection != Selection::dependencies) {
      list_rule_instances(grammar, judged, selection, visit);
    }
    return 0;
  }
  const Wanted wanted = selection == Selection::violated ? Wanted::violated : Wanted::pertinent;
  std::uint64_t left_out = 0;
  std::vector<bool> applies(grammar.constructions.size());
  for (NodeId node = 0; node < judged.size(); ++node) {
    const LocalTree local(judged, node);
    const std::vector<const Avm*> daughters = daughter_labels(local);
    for (std::size_t index = 0; index < applies.size(); ++index) {
      applies[index] = grammar.constructions[index].pattern.matches(local.label(0));
    }
    for (const Property& property : grammar.properties) {
      if ((selection != Selection::all && !applies[property.construction]) ||
          (selection == Selection::dependencies && property.kind != Kind::dependency)) {
        continue;
      }
      std::uint64_t listed = 0;
      const Visit visit_one = [&](Daughters pair, Status status) {
        visit({property, local, pair, status});
        return ++listed < limit;
      };
      const std::uint64_t total =
          selection == Selection::all
              ? list_all(grammar, property, local, visit_one)
              : list_some(find_matches(grammar, property, local.label(0), daughters), wanted,
                          visit_one);
      left_out += total - listed;
    }
  }
  return left_out;
}

}  // namespace pg
