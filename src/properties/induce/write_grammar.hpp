#pragma once

#include <string>
#include <vector>

#include "properties/induce/learnt_grammar.hpp"

namespace pg::induce {

/// `sources` are the names of the treebanks, for the first comment.
std::string write_grammar(const LearntGrammar& learnt, const std::vector<std::string>& sources,
                          bool with_lexicon);

}  // namespace pg::induce
