#pragma once

#include <string>
#include <vector>

#include "properties/induce/statistics.hpp"

namespace pg::induce {

using ClassId = std::uint32_t;

/// Categories that behave alike. Most classes have one.
struct Class {
  std::vector<CategoryId> members;  ///< the commonest first
  std::string name;                 ///< of a class with several; no category has it
  std::uint64_t count = 0;
  bool is_slip = false;  ///< likely a mistake wherever it stands
};

struct Classes {
  std::vector<Class> all;  ///< the commonest first
  std::vector<ClassId> of_category;
};

/// Two categories are alike if they have the same mothers and neighbours in much the same
/// proportions. A rare one stays apart: a misspelt tag behaves just as the tag that was meant.
Classes fold_categories(const Statistics& stats, std::uint64_t min_support);

}  // namespace pg::induce
