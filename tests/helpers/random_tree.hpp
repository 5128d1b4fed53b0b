#pragma once

#include <string>

#include "helpers/random_shape.hpp"

namespace pg::test {

/// A tree in brackets, on one line. Its root is a phrase.
std::string random_tree(Random& random, const RandomShape& shape = {});

/// In CoNLL-U, with DEPS, and often with arcs that cross. The phrase of a word of category A is an
/// AP.
std::string random_dependency_tree(Random& random, const RandomShape& shape,
                                   std::size_t most_words);

/// In the export format, with secondary edges.
std::string random_discontinuous_tree(Random& random, const RandomShape& shape,
                                      std::size_t most_words);

}  // namespace pg::test
