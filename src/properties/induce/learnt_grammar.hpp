#pragma once

#include <vector>

#include "properties/induce/agreements.hpp"
#include "properties/induce/structure.hpp"

namespace pg::induce {

struct LearntConstruction {
  CategoryId category = 0;
  Structure structure = {};
  std::vector<Agreement> agreements = {};
};

/// All that was learnt, before it is put into words.
struct LearntGrammar {
  const Census& census;
  const Classes& classes;
  const Standards& standards;
  std::vector<LearntConstruction> constructions;  ///< the commonest first
};

}  // namespace pg::induce
