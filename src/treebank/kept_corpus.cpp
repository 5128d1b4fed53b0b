#include "treebank/kept_corpus.hpp"

#include <cerrno>

#include <unistd.h>

#include "support/temporary_file.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg {

/// Reads its source only as far as some reader has asked.
class KeptCorpus::Spool {
 public:
  Spool(std::unique_ptr<ByteSource> source, std::string name)
      : source_(std::move(source)), name_(std::move(name)), descriptor_(open_temporary_file()) {
    if (descriptor_ < 0) {
      throw failure();
    }
  }
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool() { ::close(descriptor_); }

  /// Returns false at the end of the source.
  bool grow() {
    constexpr std::size_t block_size = std::size_t{64} * 1024;
    std::string block;
    if (!is_broken_) {
      source_->read(block, block_size);
    }
    for (std::string_view rest = block; !rest.empty() && !is_broken_;) {
      const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
      is_broken_ = written < 0;
      rest.remove_prefix(is_broken_ ? 0 : static_cast<std::size_t>(written));
    }
    if (is_broken_) {
      throw failure();
    }
    size_ += block.size();
    return !block.empty();
  }

  std::size_t read_at(std::uint64_t offset, char* into, std::size_t size) {
    if (offset == size_ && !grow()) {
      return 0;
    }
    const ssize_t got = ::pread(descriptor_, into, size, static_cast<off_t>(offset));
    if (got < 0) {
      throw failure();
    }
    return static_cast<std::size_t>(got);
  }

 private:
  Error failure() {
    code_ = code_ != 0 ? code_ : errno;
    return Error::in_file(
        name_, "cannot keep this input in a temporary file: " + system_message(code_),
        "it is read more than once: give it as a file, or name a folder with room in TMPDIR");
  }

  std::unique_ptr<ByteSource> source_;
  std::string name_;
  int descriptor_ = -1;
  std::uint64_t size_ = 0;
  bool is_broken_ = false;
  int code_ = 0;
};

class KeptCorpus::SpoolSource : public ByteSource {
 public:
  explicit SpoolSource(std::shared_ptr<Spool> spool) : spool_(std::move(spool)) {}

 private:
  std::size_t read_some(char* into, std::size_t size) override {
    const std::size_t got = spool_->read_at(offset_, into, size);
    offset_ += got;
    return got;
  }

  std::shared_ptr<Spool> spool_;
  std::uint64_t offset_ = 0;
};

void KeptCorpus::read(const FeatureFilter& filter, const DiagnosticSink& report,
                      const Visit& visit) {
  TreeReader reader(filter, report);
  ChunkReader chunks(corpus_, [this](std::size_t treebank) { return open(treebank); });
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      try {
        if (!visit(*sentence)) {
          return;
        }
      } catch (const UnjudgedTree& refusal) {
        report(sentence->locate(refusal));
      }
    }
  }
}

std::unique_ptr<ByteSource> KeptCorpus::open(std::size_t treebank) {
  const Treebank& named = corpus_.treebanks[treebank];
  if (named.text) {
    return open_memory(*named.text);
  }
  if (!named.is_stream()) {
    return open_file(named.path);
  }
  if (!spools_.contains(treebank)) {
    spools_.emplace(treebank, std::make_shared<Spool>(open_file(named.path), named.name()));
  }
  return std::make_unique<SpoolSource>(spools_.at(treebank));
}

const TreebankFormat& KeptCorpus::format_of(std::size_t treebank) {
  FileChunks file(open(treebank), {corpus_.treebanks[treebank].name(), treebank, corpus_.format},
                  encoding_of(treebank), corpus_.dialect);
  Chunk chunk;
  file.next(chunk);
  return *chunk.file->format;
}

void KeptCorpus::keep_whole(std::size_t treebank) {
  open(treebank);
  try {
    while (spools_.contains(treebank) && spools_.at(treebank)->grow()) {
    }
  } catch (const ReadFailure& failure) {
    throw Error::in_file(corpus_.treebanks[treebank].name(), failure.what(), failure.help);
  }
}

std::string KeptCorpus::encoding_of(std::size_t treebank) const {
  return corpus_.treebanks[treebank].text ? "" : corpus_.encoding;
}

}  // namespace pg
