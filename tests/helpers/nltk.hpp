#pragma once

#include <optional>
#include <string>
#include <vector>

#include "helpers/files.hpp"

namespace pg::test {

/// Runs a script of tests/nltk in `folder`, with a Python that has NLTK, and returns its lines.
/// Where there is none, this marks the test as skipped, and the caller returns.
std::optional<std::vector<std::string>> ask_nltk(const TemporaryFolder& folder,
                                                 const std::string& script_and_arguments);

}  // namespace pg::test
