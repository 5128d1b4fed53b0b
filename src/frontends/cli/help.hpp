#pragma once

#include <string>
#include <vector>

#include "frontends/cli/command.hpp"

namespace pg::cli {

std::string general_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

}  // namespace pg::cli
