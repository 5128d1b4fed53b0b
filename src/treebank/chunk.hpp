#pragma once

#include <memory>
#include <string>
#include <vector>

#include "treebank/entry.hpp"
#include "treebank/format.hpp"

namespace pg {

struct TreebankFile {
  std::string name;
  std::size_t treebank = 0;  ///< its index in the corpus
  const TreebankFormat* format = nullptr;
  std::string id_of_only_tree = {};  ///< where the file's name is its one tree's id
};

/// Some whole entries of one file: the unit of work that goes to a thread.
struct Chunk {
  std::vector<Diagnostic> diagnostics;  ///< about files and folders; they precede the entries
  std::shared_ptr<const TreebankFile> file;
  std::string text;
  Position start;
  std::vector<Entry> entries;
};

}  // namespace pg
