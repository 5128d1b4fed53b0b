#pragma once

#include <memory>

#include "support/text_stream.hpp"
#include "treebank/chunk.hpp"
#include "treebank/inputs.hpp"
#include "treebank/sniff.hpp"

namespace pg {

/// Cuts one file into chunks, holding no more of it than its largest entry needs.
class FileChunks {
 public:
  /// Throws Error if the file is no treebank.
  FileChunks(std::unique_ptr<ByteSource> source, const InputFile& input, const Corpus& corpus);

  const TreebankFormat& format() const { return *file_->format; }
  bool finished() const { return finished_ || consumed_ >= range_.end; }

  /// Fills a chunk that has no entries yet, with those that begin in the input's range.
  void next(Chunk& chunk);

 private:
  void find_format(Dialect dialect);
  void cut_chunk(Chunk& chunk);
  Ending ending() const;
  std::size_t split(Chunk& chunk);
  void number_entries(Chunk& chunk);
  bool give_up_if_endless(Chunk& chunk);
  void refuse_large_entry(Chunk& chunk);
  bool skip_large_entry(Chunk& chunk);
  void drop_cut_entry(Chunk& chunk) const;
  Diagnostic failure_at_end_of(std::string_view text, Position start) const;
  void advance(std::string_view consumed);
  void finish(Chunk& chunk);

  std::shared_ptr<TreebankFile> file_;
  TextStream stream_;
  ByteRange range_;
  Content content_;
  std::unique_ptr<Splitter> splitter_;
  std::string pending_;  ///< read, and not yet in a chunk
  Position position_ = start_of_file;
  std::uint64_t consumed_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t last_closed_end_ = 0;
  std::size_t unclosed_in_a_row_ = 0;
  std::size_t large_in_a_row_ = 0;
  bool names_other_files_ = false;
  bool skipping_ = false;
  bool finished_ = false;
};

}  // namespace pg
