#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "treebank/inputs.hpp"

namespace pg::test {

using Strings = std::vector<std::string>;

/// All that the readers make of a corpus.
struct Reading {
  Strings trees;  ///< in brackets, with every feature
  Strings ids;
  std::string messages;  ///< as a terminal shows them, without colour
};

Reading read_corpus(const Corpus& corpus);

/// Reads bytes as a file named `in`. An empty `format` has it told from the content.
Reading read_bytes(const std::string& bytes, std::string_view format = {});

/// The trees of bytes that must be read without a message. Throws Error if there is one.
Strings sound_trees(const std::string& bytes, std::string_view format = {});

/// One member of a gzip file.
std::string gzipped(std::string_view bytes);

std::string repeated(std::string_view text, std::size_t times);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

}  // namespace pg::test
