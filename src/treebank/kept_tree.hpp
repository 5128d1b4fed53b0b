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
  explicit KeptTreeReader(Annotations annotations = {}) : annotations_(annotations) {}

  /// The tree with every feature, and with offsets into the entry. It lasts until the next call.
  const Tree& read(const KeptTree& kept);

  /// `tree`, which is of the same entry, if it has this reader's annotations.
  const Tree& read_unless_served(const KeptTree& kept, const Tree& tree) {
    return tree.annotations().serve(annotations_) ? tree : read(kept);
  }

  /// The same sentence, with its tree read again if that lacks this reader's annotations or has
  /// empty elements unasked. One whose file has no format, as a parser's trees, stays as it is.
  Sentence with_annotations(const Sentence& sentence);

 private:
  const Tree& read(const TreebankFormat& format, const EntryText& entry, std::string_view id);

  Annotations annotations_;
  std::map<const TreebankFormat*, std::unique_ptr<Parser>> parsers_;
  Parsed parsed_;
};

}  // namespace pg
