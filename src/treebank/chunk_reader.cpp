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
  if (file_ && file_->finished()) {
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
    file_->next(chunk);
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
  if (!input.path) {
    return;
  }
  bool is_open = false;
  try {
    auto source = open_ && !input.is_in_folder ? open_(input.treebank) : input.open(corpus_);
    is_open = true;
    file_.emplace(std::move(source), input, corpus_);
  } catch (const Error& error) {
    // Each part finds the same fault in a file's content, and the one that has its start says so.
    if (!is_open || input.range.has(0)) {
      std::ranges::copy(error.diagnostics(), std::back_inserter(chunk.diagnostics));
    }
  }
}

}  // namespace pg
