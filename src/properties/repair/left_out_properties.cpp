#include "properties/repair/left_out_properties.hpp"

#include <algorithm>
#include <utility>

namespace pg {
namespace {

bool leaves_out_lexicon(const PropertyGrammar& grammar) {
  return grammar.lexicon && grammar.lexicon->is_left_out();
}

PropertyGrammar with_all_properties(PropertyGrammar grammar) {
  std::ranges::move(std::exchange(grammar.left_out_properties, {}),
                    std::back_inserter(grammar.properties));
  if (grammar.lexicon) {
    grammar.lexicon->set_left_out(false);
  }
  return grammar;
}

}  // namespace

LeftOutProperties::LeftOutProperties(const PropertyGrammar& selected)
    : first_left_out_(selected.properties.size()),
      whole_(with_all_properties(selected)),
      counts_lexicon_(leaves_out_lexicon(selected)) {}

bool LeftOutProperties::has_any(const PropertyGrammar& selected) {
  return !selected.left_out_properties.empty() || leaves_out_lexicon(selected);
}

std::optional<NodeId> LeftOutProperties::find_added_fault(const EditableTree& tree) {
  Faults faults;
  try {
    faults = faults_of(tree);
  } catch (const UnjudgedTree&) {
    return no_node;
  }
  for (const auto& fault : faults.listed) {
    if (!original_.listed.contains(fault)) {
      return fault.front();
    }
  }
  for (const auto& [property, count] : faults.by_property) {
    if (count > original_.by_property[property]) {
      return no_node;
    }
  }
  return std::nullopt;
}

LeftOutProperties::Faults LeftOutProperties::faults_of(const EditableTree& tree) {
  const Tree numbered = tree.to_numbered_tree();
  Faults faults;
  if (scorer_.score(numbered).is_strong_model()) {
    return faults;
  }
  scorer_.for_each_count([&](const ConstraintCounts& one) {
    if (one.constraint >= first_left_out_) {
      faults.by_property[one.constraint] += one.counts.violated;
    }
  });
  const Findings findings = scorer_.findings(default_instance_limit, Reasons::not_wanted);
  for (const Finding& finding : findings.listed) {
    const auto number_of = [&](std::uint32_t rank) {
      return rank == 0 ? no_node : findings.judged.tree.offset(finding.at(rank));
    };
    const Constraint& constraint = *finding.constraint;
    if (&constraint == &compiled_.lexicon() ? counts_lexicon_
                                            : constraint.index >= first_left_out_) {
      faults.listed.insert({findings.judged.tree.offset(finding.node), constraint.index,
                            number_of(finding.daughters.i), number_of(finding.daughters.j)});
    }
  }
  return faults;
}

}  // namespace pg
