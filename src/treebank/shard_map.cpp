#include "treebank/shard_map.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <unistd.h>

#include "support/text_stream.hpp"

namespace pg {
namespace {

/// Enough of a file to tell how many bytes of text one of its bytes makes.
constexpr std::size_t sample_size = std::size_t{256} * 1024;

/// How many bytes the first `bytes` of a gzip file unpack to.
std::uint64_t unpacked_size(const std::unique_ptr<ByteSource>& file, std::uint64_t bytes) {
  const auto read_head = [&](char* into, std::size_t most) {
    std::string block;
    file->read(block, std::min<std::uint64_t>(most, bytes));
    bytes -= block.size();
    return block.copy(into, most);
  };
  const auto source = unzip_if_gzip(std::make_unique<ByteSource>(read_head));
  std::uint64_t size = 0;
  while (const std::size_t more = source->peek(sample_size).size()) {
    source->skip_peeked(more);
    size += more;
  }
  return size;
}

/// The place in a file's text for a place among its `size` bytes on disk. Gzip, the encoding and
/// CRLF set the two apart. The parts agree as long as the answer never falls; how near it comes
/// decides only their balance. Throws Error if the file cannot be opened.
std::uint64_t text_offset(const Corpus& corpus, const InputFile& file, std::uint64_t size,
                          std::uint64_t offset) {
  if (is_gzip(*file.open(corpus))) {
    // Gzip starts with its tables, which are much of a small file and unpack to nothing.
    const std::uint64_t head = std::min<std::uint64_t>(size, sample_size);
    const std::uint64_t unpacked = unpacked_size(file.open(corpus), std::max(offset, head));
    offset = offset < head ? scaled_up(unpacked, offset, head) : unpacked;
  }
  const std::string sample(unzip_if_gzip(file.open(corpus))->peek(sample_size));
  std::string text;
  try {
    TextStream(open_memory(sample), "", file.encoding(corpus)).read(text, sample.size() + 1);
  } catch (const Error&) {
    // It is no text, which the part that has its start will say.
  }
  offset = scaled_up(offset, text.size(), std::max<std::size_t>(sample.size(), 1));
  // Only the file's start is the text's start, so that one part has both.
  return std::max<std::uint64_t>(offset, 1);
}

/// A file that is empty or cannot be read takes one byte, so that exactly one part meets it. What
/// is said of a folder takes none, since a part's output there must not move the others' shares.
std::uint64_t size_in_corpus(const Corpus& corpus, const InputFile& file) {
  if (!file.path) {
    return 0;
  }
  if (const auto& text = corpus.treebanks[file.treebank].text) {
    return std::max<std::uint64_t>(text->size(), 1);
  }
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(*file.path, error);
  return error || size == 0 || ::access(file.path->c_str(), R_OK) != 0 ? 1 : size;
}

/// Narrows a file, which is at `place` among the bytes of the corpus, to a share of them.
void narrow(const Corpus& corpus, InputFile& file, ByteRange place, ByteRange share) {
  const std::uint64_t size = place.end - place.begin;
  try {
    if (share.begin > place.begin) {
      file.diagnostics.clear();
      file.range.begin = text_offset(corpus, file, size, share.begin - place.begin);
    }
    if (share.end < place.end) {
      file.range.end = text_offset(corpus, file, size, share.end - place.begin);
    }
  } catch (const Error& error) {
    // It could be read a moment ago, so no other part can be relied on to say this.
    std::ranges::copy(error.diagnostics(), std::back_inserter(file.diagnostics));
    file.path.reset();
  }
}

}  // namespace

void require_known_sizes(const Corpus& corpus) {
  for (const Treebank& treebank : corpus.treebanks) {
    if (!corpus.shard.is_whole() && treebank.is_stream()) {
      throw Error::in_file(treebank.name(),
                           "a shard is a share of the input's size, and a pipe has none",
                           "save the input as a file, which may be gzipped, and name that");
    }
  }
}

std::vector<InputFile> files_in_shard(const Corpus& corpus, Folders folders) {
  require_known_sizes(corpus);
  std::vector<std::pair<InputFile, ByteRange>> listed;
  std::uint64_t size = 0;
  InputWalk walk(folders);
  while (std::optional<InputFile> file = walk.next(corpus)) {
    const ByteRange place{size, size + size_in_corpus(corpus, *file)};
    listed.emplace_back(std::move(*file), place);
    size = place.end;
  }
  size = std::max<std::uint64_t>(size, 1);

  const ByteRange share = corpus.shard.share_of(size);
  std::vector<InputFile> files;
  for (auto& [file, place] : listed) {
    const bool overlaps = std::max(share.begin, place.begin) < std::min(share.end, place.end);
    if (overlaps || share.has(std::min(place.begin, size - 1))) {
      narrow(corpus, file, place, share);
      files.push_back(std::move(file));
    }
  }
  return files;
}

}  // namespace pg
