#pragma once

#include "grammar/weights.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg {

inline std::vector<std::int64_t> whole_weights(const PropertyGrammar& grammar) {
  return whole_weights(grammar.properties, grammar);
}

}  // namespace pg
