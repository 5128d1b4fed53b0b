#include "treebank/chunk_reader.hpp"

#include <algorithm>

#include "treebank/shard_map.hpp"

namespace pg {

ChunkReader::ChunkReader(Corpus corpus, Open open)
    : corpus_(std::move(corpus)), open_(std::move(open)) {
  if (!corpus_.shard.is_whole()) {
    listed_ = files_in_shard(corpus_);
  }
}

bool ChunkReader::next(Chunk& chunk) {
  chunk.diagnostics.clear();
  chunk.entries.clear();
  chunk.text.clear();
  chunk.file.reset();
  if (file_ && (file_->finished() || file_->consumed() >= range_.end)) {
    file_.reset();
  }
  if (!file_) {
    const std::optional<InputFile> input = next_input();
    if (!input) {
      return false;
    }
    open(*input, chunk);
  }
  if (file_) {
    next_in_range(*file_, chunk);
  }
  std::erase_if(chunk.entries, [&](const Entry& entry) {
    return !entry.external_file.empty() &&
           is_among_inputs(corpus_, std::filesystem::path(chunk.file->name).parent_path() /
                                        entry.external_file);
  });
  return true;
}

std::optional<InputFile> ChunkReader::next_input() {
  if (corpus_.shard.is_whole()) {
    return walk_.next(corpus_);
  }
  if (next_listed_ == listed_.size()) {
    return std::nullopt;
  }
  return std::move(listed_[next_listed_++]);
}

/// `file_` stays empty if there is nothing to read.
void ChunkReader::open(const InputFile& input, Chunk& chunk) {
  chunk.diagnostics = input.diagnostics;
  range_ = input.range;
  if (!input.path) {
    return;
  }
  std::unique_ptr<ByteSource> source;
  bool is_open = false;
  try {
    source = open_ && !input.is_in_folder ? open_(input.treebank) : input.open(corpus_);
    is_open = true;
    file_.emplace(std::move(source),
                  TreebankFile{input.name(corpus_), input.treebank, corpus_.format},
                  input.encoding(corpus_), corpus_.dialect);
  } catch (const Error& error) {
    // Each part finds the same fault in a file's content, and the one that has its start says so.
    if (!is_open || range_.has(0)) {
      std::ranges::copy(error.diagnostics(), std::back_inserter(chunk.diagnostics));
    }
  }
}

/// What is said of the file itself belongs to the part in which its chunk begins.
void ChunkReader::next_in_range(FileChunks& file, Chunk& chunk) {
  do {
    const std::size_t own_diagnostics = chunk.diagnostics.size();
    const bool has_start = range_.has(file.consumed());
    chunk.text.clear();
    file.next(chunk);
    if (!has_start) {
      chunk.diagnostics.resize(own_diagnostics);
    }
    const auto first_from = [&](std::uint64_t offset) {
      return std::ranges::find_if(chunk.entries, [&](const Entry& entry) {
        return file.offset_of_chunk() + entry.begin >= offset;
      });
    };
    chunk.entries.erase(first_from(range_.end), chunk.entries.end());
    chunk.entries.erase(chunk.entries.begin(), first_from(range_.begin));
  } while (chunk.entries.empty() && !file.finished() && file.consumed() < range_.begin);
}

}  // namespace pg
