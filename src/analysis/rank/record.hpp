#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "analysis/worded_finding.hpp"
#include "treebank/tree_location.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

TreeLocation location_of(const Sentence& sentence, const WordedFinding& finding);

/// A finding with all that a list says of it, so that it can outlast its tree.
struct ReviewRecord {
  WordedFinding finding;
  TreeLocation place;
  std::uint64_t treebank = 0;      ///< its index in the corpus
  std::uint64_t tree = 0;          ///< its number in the file
  NodeId node = 0;                 ///< in the judged tree
  std::string context = {};        ///< the words around it
  std::string local_tree = {};     ///< as its property sees it, and cut if it is long
  std::string dependents = {};     ///< the same in words, for a dependency tree
  std::uint64_t local_digest = 0;  ///< tells apart the local trees that read alike
};

/// As bytes that this process can read back while the grammar exists.
std::string pack(const ReviewRecord& record);
ReviewRecord unpack(std::string_view bytes);

}  // namespace pg
