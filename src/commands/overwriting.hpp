#pragma once

// A run must not write over what it reads.

#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"
#include "grammar/grammar.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// Throws Error if `path` is a file of the corpus or one of `other_inputs`. "-" is standard output.
void refuse_to_overwrite(const std::string& path, const Corpus& corpus,
                         const std::vector<std::string>& other_inputs);

/// The same for the files that suites name.
void refuse_to_overwrite_suites(const std::string& path, const std::vector<Suite>& suites,
                                const std::vector<std::string>& other_inputs);

/// Whether two outputs would go into one file or stream.
bool is_same_destination(const std::string& one, const std::string& other);

/// The files that a grammar was read from.
std::vector<std::string> files_of(const Grammar& grammar);

}  // namespace pg
