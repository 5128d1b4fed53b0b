#include "properties/judge/reading_choice.hpp"

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "support/strings.hpp"

namespace pg {

UnjudgedTree too_many_readings(const Tree& tree, NodeId phrase) {
  return {tree, phrase,
          fmt::format("the daughters of {} have more than {} combinations of readings",
                      name_node(tree, phrase), with_commas(most_choices)),
          "divide the phrase, give its words features that rule out some of their readings, or "
          "write readings that differ in one feature as one, as in N[case=nom|acc]"};
}

}  // namespace pg
