#include "treebank/chunk_reader.hpp"

namespace pg {

bool ChunkReader::next(Chunk& chunk) {
  chunk.diagnostics.clear();
  chunk.entries.clear();
  chunk.text.clear();
  chunk.file.reset();
  if (file_ && file_->finished()) {
    file_.reset();
  }
  if (!file_ && !open_next_file(chunk)) {
    return !chunk.diagnostics.empty();
  }
  if (file_) {
    file_->next(chunk);
  }
  return true;
}

bool ChunkReader::open_next_file(Chunk& chunk) {
  const DiagnosticSink report = [&](const Diagnostic& diagnostic) {
    chunk.diagnostics.push_back(diagnostic);
  };
  for (; treebank_ < corpus_.treebanks.size(); ++treebank_, walk_.reset()) {
    const Treebank& treebank = corpus_.treebanks[treebank_];
    if (!walk_) {
      // Text given directly is walked as a single file, whatever its name.
      walk_.emplace(treebank.text ? "-" : treebank.path);
    }
    const std::optional<std::string> path = walk_->next(report);
    if (!path) {
      continue;
    }
    try {
      TreebankFile file{*path == "-" ? treebank.name() : *path, treebank_, corpus_.format};
      file_.emplace(treebank.text ? open_memory(*treebank.text) : open_file(*path), std::move(file),
                    treebank.text ? "" : corpus_.encoding);
    } catch (const Error& error) {
      chunk.diagnostics.insert(chunk.diagnostics.end(), error.diagnostics().begin(),
                               error.diagnostics().end());
    }
    return true;
  }
  return false;
}

}  // namespace pg
