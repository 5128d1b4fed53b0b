#pragma once

// Each gives the part of a file that is about the commands. Its template has the rest.

#include <string>
#include <vector>

#include "frontends/cli/command.hpp"

namespace pg::manual {

std::string man_page_sections(const std::vector<cli::Command>& commands);
std::string bash_table(const std::vector<cli::Command>& commands);
std::string zsh_cases(const std::vector<cli::Command>& commands);

}  // namespace pg::manual
