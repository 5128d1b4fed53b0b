#pragma once

// A run must not write over what it reads.

#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// Throws Error if `path` is a file of the corpus or one of `other_inputs`. "-" is standard output.
void refuse_to_overwrite(const std::string& path, const Corpus& corpus,
                         const std::vector<std::string>& other_inputs);

/// The Error that it throws.
Error overwrites_input(const std::string& path);

/// The files that a grammar was read from.
std::vector<std::string> files_of(const Grammar& grammar);

}  // namespace pg
