#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "treebank/file_chunks.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// The chunks of a corpus, or of its shard, in order. A file that cannot be read costs that file
/// alone.
class ChunkReader {
 public:
  /// Gives the bytes of a treebank that is no folder, by its index. Throws Error.
  using Open = std::function<std::unique_ptr<ByteSource>(std::size_t treebank)>;

  /// Throws Error for a shard of a pipe.
  explicit ChunkReader(Corpus corpus, Open open = {});

  /// Returns false at the end. The chunk's memory is used again.
  bool next(Chunk& chunk);

 private:
  std::optional<InputFile> next_input();
  void open(const InputFile& input, Chunk& chunk);

  Corpus corpus_;
  Open open_;
  InputWalk walk_;
  std::vector<InputFile> listed_;  ///< for a shard, in place of the walk
  std::size_t next_listed_ = 0;
  std::optional<FileChunks> file_;
};

}  // namespace pg
