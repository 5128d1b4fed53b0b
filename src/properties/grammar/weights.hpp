#pragma once

#include <cstdint>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// The properties' weights as the smallest whole numbers in the same proportions, so that a search
/// can add and compare them exactly. They are rounded to seven digits of the heaviest. Throws Error
/// if that changes one by more than a thousandth.
std::vector<std::int64_t> whole_weights(const PropertyGrammar& grammar);

}  // namespace pg
