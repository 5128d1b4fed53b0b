#pragma once

#include <set>
#include <span>
#include <string>

#include "properties/parse/sentence_parser.hpp"

namespace pg {

/// What a tree violates. Sentences are compared by that of their best trees.
struct Violations {
  std::int64_t weight = 0;  ///< in the grammar's `whole_weights`, so that it compares exactly
  std::set<std::string> ids;
};

/// Of the tree that `judge` has just scored.
Violations violations_of(const Judge& judge, std::span<const std::int64_t> weights);

/// For a result that is not optimal: "time ran out".
std::string why_no_best_tree(const ParseResult& result, const Lattice& lattice);

}  // namespace pg
