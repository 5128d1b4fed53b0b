#pragma once

#include <utility>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// Moves the properties whose indices are flagged to `left_out_properties`.
inline void leave_out(PropertyGrammar& grammar, const std::vector<bool>& is_left_out) {
  std::size_t index = 0;
  for (Property& property : std::exchange(grammar.properties, {})) {
    (is_left_out[index++] ? grammar.left_out_properties : grammar.properties)
        .push_back(std::move(property));
  }
}

}  // namespace pg
