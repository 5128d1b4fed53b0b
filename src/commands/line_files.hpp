#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "treebank/shard_map.hpp"

namespace pg {

/// The files of sentences or of pairs in a run, or its shard of them.
struct LineFiles {
  const Corpus& files;
  DiagnosticSink report;
  std::string if_empty;  ///< the error for a file that gives nothing
  const std::atomic<bool>& stop;

  /// Calls `take` for all that a Reader, which is a LineReader or a PairReader, finds in each file.
  /// `rest` are its arguments after the encoding. A file that cannot be read costs only itself.
  template <class Reader, class Take, class... Rest>
  void read(Take take, Rest... rest) const {
    for (const InputFile& input : files_in_shard(files, Folders::left_shut)) {
      std::ranges::for_each(input.diagnostics, report);
      if (input.path && !stop) {
        read_file<Reader>(files.treebanks[input.treebank], input.range, take, rest...);
      }
    }
  }

 private:
  /// A row or a fault belongs to the part that has the start of the line just read.
  template <class Reader, class Take, class... Rest>
  void read_file(const Treebank& file, ByteRange range, Take& take, Rest... rest) const {
    std::unique_ptr<Reader> reader;
    const DiagnosticSink report_own = [&](const Diagnostic& diagnostic) {
      if (range.has(reader ? reader->offset() : 0)) {
        report(diagnostic);
      }
    };
    try {
      reader = std::make_unique<Reader>(file, files.encoding, rest..., report_own);
    } catch (const Error& error) {
      std::ranges::for_each(error.diagnostics(), report_own);
      return;
    }
    bool is_empty = true;
    while (auto row = stop ? std::nullopt : reader->next()) {
      is_empty = false;
      if (reader->offset() >= range.end) {
        return;
      }
      if (range.has(reader->offset())) {
        take(std::move(*row));
      }
    }
    if (is_empty && range.has(0) && !stop) {
      report({.file = file.name(), .message = if_empty});
    }
  }
};

}  // namespace pg
