#pragma once

#include <string>

#include "helpers/random_shape.hpp"

namespace pg::test {

/// A tree in brackets, on one line. Its root is a phrase.
std::string random_tree(Random& random, const RandomShape& shape = {});

}  // namespace pg::test
