#pragma once

// The work of `convert`.

#include <memory>
#include <optional>

#include "commands/text_worker.hpp"
#include "grammar/judge.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg {

/// Writes trees as brackets. A tree's number is written as its id, unless its place in the output
/// gives it that number again.
class Conversion {
 public:
  /// With a grammar, it writes the judged trees. That and the corpus must outlive it.
  Conversion(const Corpus& corpus, const Grammar* grammar, Layout layout, WriteText write);

  std::unique_ptr<TreeWorker> make_worker();

 private:
  class Worker;

  bool are_so_many_before_shard(std::uint64_t trees);

  const Corpus& corpus_;
  const Grammar* grammar_;
  Layout layout_;
  WriteText write_;
  std::uint64_t written_ = 0;

  std::optional<ChunkReader> earlier_chunks_;
  std::uint64_t earlier_trees_ = 0;  ///< the sound ones in the chunks read so far
};

}  // namespace pg
