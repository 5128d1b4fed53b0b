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
  try {
    return faults_of(tree).find_added(original_);
  } catch (const UnjudgedTree&) {
    return no_node;
  }
}

}  // namespace pg
