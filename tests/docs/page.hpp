#pragma once

// As much of Markdown as the tests of the manual need.

#include <string>
#include <vector>

namespace pg::test {

/// What stands between two fences.
struct FencedBlock {
  std::size_t line = 0;           ///< of the opening fence
  std::vector<std::string> info;  ///< the words after the opening fence
  std::vector<std::string> lines;
};

struct ManualPage {
  std::string name;                ///< its path from the top of the repository
  std::vector<std::string> prose;  ///< the lines outside fences
  std::vector<FencedBlock> blocks;
};

ManualPage read_manual_page(const std::string& name);

/// "README.md", then the name of every page below docs/.
std::vector<std::string> manual_pages();

}  // namespace pg::test
