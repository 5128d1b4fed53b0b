#pragma once

#include <functional>
#include <map>
#include <memory>

#include "support/byte_source.hpp"
#include "treebank/inputs.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// A corpus that one thread can read several times. What comes from standard input or a pipe is
/// kept in a temporary file with no name.
class KeptCorpus {
 public:
  using Visit = std::function<bool(const Sentence&)>;

  explicit KeptCorpus(Corpus corpus) : corpus_(std::move(corpus)) {}

  const Corpus& corpus() const { return corpus_; }

  /// Visits each undamaged tree in order, until `visit` returns false.
  void read(const FeatureFilter& filter, const DiagnosticSink& report, const Visit& visit);

  /// The bytes of a treebank that is no folder, from their start. Throws Error.
  std::unique_ptr<ByteSource> open(std::size_t treebank);

  /// The format of such a treebank. Throws Error if it has none.
  const TreebankFormat& format_of(std::size_t treebank);

  /// Takes in the rest of such a treebank now, if it comes through a pipe.
  void keep_whole(std::size_t treebank);

 private:
  struct Pipe;

  InputFile file_of(std::size_t treebank) const {
    return {{}, treebank, corpus_.treebanks[treebank].path};
  }

  Corpus corpus_;
  std::map<std::size_t, std::shared_ptr<Pipe>> pipes_;
};

}  // namespace pg
