#pragma once

#include <map>
#include <memory>
#include <string>

#include "treebank/tree_reader.hpp"

namespace pg {

/// An undamaged tree that outlives its reader. It is kept as text, which is small and shares
/// nothing between threads, and is read again when its turn comes.
struct KeptTree {
  explicit KeptTree(const Sentence& sentence);

  std::string entry;
  const TreebankFormat* format;
  std::string file;
  std::string id;
  Position start;
  std::uint64_t place = 0;  ///< among the trees that its keeper counts
};

/// Each thread needs its own.
class KeptTreeReader {
 public:
  /// The tree with every feature, and with offsets into the entry. It lasts until the next call.
  const Tree& read(const KeptTree& kept);

 private:
  std::map<const TreebankFormat*, std::unique_ptr<Parser>> parsers_;
  Parsed parsed_;
};

}  // namespace pg
