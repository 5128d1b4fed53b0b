#pragma once

// What a shell should offer for an option's value, or for an operand.

#include <string>
#include <vector>

#include "frontends/cli/command.hpp"

namespace pg::manual {

/// With neither words nor files, it is free text.
struct Candidates {
  std::vector<std::string> words = {};
  bool files = false;
  bool is_list = false;  ///< of words, with commas between them
};

struct Operand {
  std::string name;
  Candidates candidates;
  bool repeats = false;
};

Candidates candidates_for(const cli::Option& option);

/// As the command's usage line has them.
std::vector<Operand> operands_of(const cli::Command& command);

/// `--grammar`, then `-g`.
std::vector<std::string> spellings_of(const cli::Option& option);

}  // namespace pg::manual
