#include "properties/repair/left_out_properties.hpp"

#include <algorithm>
#include <utility>

#include "properties/judge/listing.hpp"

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
  scorer_.for_each_count([&](const PropertyCounts& one) {
    if (one.property >= first_left_out_) {
      faults.by_property[one.property] += one.counts.violated;
    }
  });
  const Findings findings = scorer_.findings(default_instance_limit);
  const Tree& judged = findings.judged.tree;
  NodeId mother = no_node;
  std::vector<NodeId> daughters;
  for (const Violation& violation : findings.violations) {
    if (violation.property < first_left_out_) {
      continue;
    }
    if (std::exchange(mother, violation.node) != violation.node) {
      daughters = judged.daughters(mother);
    }
    const auto number_of = [&](std::uint32_t rank) {
      return rank == 0 ? no_node : judged.offset(daughters[rank - 1]);
    };
    faults.listed.insert({judged.offset(mother), violation.property,
                          number_of(violation.daughters.i), number_of(violation.daughters.j)});
  }
  for (const InadmissibleLeaf& leaf : findings.judged.inadmissible) {
    if (counts_lexicon_) {
      faults.listed.insert({judged.offset(leaf.node), UINT32_MAX, no_node, no_node});
    }
  }
  return faults;
}

}  // namespace pg
