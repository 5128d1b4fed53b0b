#pragma once

#include <optional>

#include "treebank/file_chunks.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// The chunks of a whole corpus, in order. A file that cannot be read costs that file alone.
class ChunkReader {
 public:
  explicit ChunkReader(Corpus corpus) : corpus_(std::move(corpus)) {}

  /// Returns false at the end. The chunk's memory is used again.
  bool next(Chunk& chunk);

 private:
  /// Returns false where there is none left. `file_` stays empty if it could not be opened.
  bool open_next_file(Chunk& chunk);

  Corpus corpus_;
  std::size_t treebank_ = 0;
  std::optional<FileWalk> walk_;
  std::optional<FileChunks> file_;
};

}  // namespace pg
