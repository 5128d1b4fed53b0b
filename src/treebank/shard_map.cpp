#include "treebank/shard_map.hpp"

#include <algorithm>
#include <filesystem>

#include <unistd.h>

#include "support/text_stream.hpp"

namespace pg {
namespace {

/// Enough of a file to tell how many bytes of text one of its bytes makes.
constexpr std::size_t sample_size = std::size_t{256} * 1024;

/// Finds the place in a file's text for a place on disk. Gzip, the encoding and CRLF set the two
/// apart. The parts agree as long as the answer never falls; how near it comes decides only their
/// balance.
class TextRuler {
 public:
  /// Throws Error if the file cannot be opened.
  TextRuler(const Corpus& corpus, const InputFile& file, std::uint64_t size)
      : corpus_(corpus), file_(file), head_size_(std::min<std::uint64_t>(size, sample_size)) {
    std::unique_ptr<ByteSource> source = file.open(corpus);
    const ByteSource* const packed = source.get();
    source = unzip_if_gzip(std::move(source));
    is_packed_ = source.get() != packed;
    const std::string sample(source->peek(sample_size));
    unpacked_sample_ = std::max<std::size_t>(sample.size(), 1);
    text_of_sample_ = size_as_text(sample);
  }

  /// Only the file's start is the text's start, so that one part has both.
  std::uint64_t text_offset(std::uint64_t offset) const {
    const std::uint64_t text = scaled_up(unpacked(offset), text_of_sample_, unpacked_sample_);
    return std::max<std::uint64_t>(text, 1);
  }

 private:
  std::uint64_t unpacked(std::uint64_t offset) const {
    if (!is_packed_) {
      return offset;
    }
    // Gzip starts with its tables, which are much of a small file and unpack to nothing.
    return offset < head_size_ ? scaled_up(unpacked_size_of_first(head_size_), offset, head_size_)
                               : unpacked_size_of_first(offset);
  }

  std::uint64_t unpacked_size_of_first(std::uint64_t bytes) const {
    const std::unique_ptr<ByteSource> whole = file_.open(corpus_);
    const auto read_head = [&](char* into, std::size_t most) {
      std::string block;
      whole->read(block, std::min<std::uint64_t>(most, bytes));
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

  std::size_t size_as_text(const std::string& bytes) const {
    std::string text;
    try {
      TextStream stream(open_memory(bytes), "", file_.encoding(corpus_));
      stream.read(text, bytes.size() + 1);
    } catch (const Error&) {
      // It is no text, which the part that has its start will say.
    }
    return text.size();
  }

  const Corpus& corpus_;
  const InputFile& file_;
  std::uint64_t head_size_;
  bool is_packed_ = false;
  std::uint64_t unpacked_sample_ = 1;
  std::uint64_t text_of_sample_ = 0;
};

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

ShardMap::ShardMap(const Corpus& corpus, Folders folders) : corpus_(corpus) {
  require_known_sizes(corpus);
  InputWalk walk(folders);
  while (std::optional<InputFile> file = walk.next(corpus)) {
    const std::uint64_t size = size_in_corpus(corpus, *file);
    listed_.push_back({std::move(*file), size_, size});
    size_ += size;
  }
  size_ = std::max<std::uint64_t>(size_, 1);
}

std::vector<InputFile> ShardMap::own_files() const {
  return files_within(corpus_.shard.share_of(size_));
}

std::vector<InputFile> ShardMap::earlier_files() const {
  return files_within({0, corpus_.shard.share_of(size_).begin});
}

std::vector<InputFile> ShardMap::files_within(ByteRange share) const {
  std::vector<InputFile> files;
  for (const Listed& listed : listed_) {
    const std::uint64_t end = listed.offset + listed.size;
    const bool overlaps = std::max(share.begin, listed.offset) < std::min(share.end, end);
    if (overlaps || share.has(std::min(listed.offset, size_ - 1))) {
      files.push_back(narrowed(listed, share));
    }
  }
  return files;
}

InputFile ShardMap::narrowed(const Listed& listed, ByteRange share) const {
  InputFile file = listed.file;
  const bool has_start = share.begin <= listed.offset;
  const bool has_end = share.end >= listed.offset + listed.size;
  if (has_start && has_end) {
    return file;
  }
  if (!has_start) {
    file.diagnostics.clear();
  }
  try {
    const TextRuler ruler(corpus_, listed.file, listed.size);
    file.range.begin = has_start ? 0 : ruler.text_offset(share.begin - listed.offset);
    file.range.end = has_end ? UINT64_MAX : ruler.text_offset(share.end - listed.offset);
  } catch (const Error& error) {
    // It could be read a moment ago, so no other part can be relied on to say this.
    std::ranges::copy(error.diagnostics(), std::back_inserter(file.diagnostics));
    file.path.reset();
  }
  return file;
}

}  // namespace pg
