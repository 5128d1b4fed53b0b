#pragma once

#include <string>

#include "support/diagnostic.hpp"

namespace pg {

/// Where a tree or one of its findings is.
struct TreeLocation {
  std::string file;
  std::string id;  ///< of the tree
  Position position;
};

}  // namespace pg
