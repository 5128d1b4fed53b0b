#include "treebank/kept_corpus.hpp"

#include "support/spool.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg {

/// It is read only as far as some reader has asked.
struct KeptCorpus::Pipe {
  static constexpr std::size_t block_size = std::size_t{64} * 1024;

  explicit Pipe(const Treebank& treebank)
      : source(open_file(treebank.path)),
        spool(block_size, {.file = treebank.name(),
                           .message = "cannot keep this input in a temporary file",
                           .help = "it is read more than once: give it as a file, or name a folder "
                                   "with room in TMPDIR"}) {}

  /// Returns false at the end.
  bool keep_more() {
    std::string block;
    source->read(block, block_size);
    return spool.add(block).size > 0;
  }

  std::unique_ptr<ByteSource> source;
  Spool spool;
};

void KeptCorpus::read(const FeatureFilter& filter, const DiagnosticSink& report,
                      const Visit& visit) {
  TreeReader reader(filter, report);
  ChunkReader chunks(corpus_, [this](std::size_t treebank) { return open(treebank); });
  for (Chunk chunk; chunks.next(chunk) && reader.visit(chunk, std::cref(visit));) {
  }
}

std::unique_ptr<ByteSource> KeptCorpus::open(std::size_t treebank) {
  if (!corpus_.treebanks[treebank].is_stream()) {
    return file_of(treebank).open(corpus_);
  }
  if (!pipes_.contains(treebank)) {
    pipes_.emplace(treebank, std::make_shared<Pipe>(corpus_.treebanks[treebank]));
  }
  return std::make_unique<ByteSource>(
      [pipe = pipes_.at(treebank), at = std::uint64_t{0}](char* into, std::size_t size) mutable {
        if (at == pipe->spool.size()) {
          pipe->keep_more();
        }
        const std::size_t copied = pipe->spool.read({at, size}).copy(into, size);
        at += copied;
        return copied;
      });
}

const TreebankFormat& KeptCorpus::format_of(std::size_t treebank) {
  return FileChunks(open(treebank), file_of(treebank), corpus_).format();
}

void KeptCorpus::keep_whole(std::size_t treebank) {
  open(treebank);
  try {
    while (pipes_.contains(treebank) && pipes_.at(treebank)->keep_more()) {
    }
  } catch (const ReadFailure& failure) {
    throw Error::in_file(corpus_.treebanks[treebank].name(), failure.what(), failure.help);
  }
}

}  // namespace pg
