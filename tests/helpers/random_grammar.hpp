#pragma once

#include <string>

#include "helpers/random_shape.hpp"

namespace pg::test {

/// The text of a sound grammar with at least one property, about the trees of the same shape.
std::string random_grammar(Random& random, const RandomShape& shape = {});

}  // namespace pg::test
