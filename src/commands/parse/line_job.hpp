#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include <fmt/core.h>

#include "commands/job.hpp"
#include "support/strings.hpp"
#include "treebank/shard_map.hpp"

namespace pg {

/// A job over files of sentences or of pairs. Ctrl-C keeps what is finished.
class LineJob {
 public:
  /// `if_empty` is the error for a file that gives nothing.
  LineJob(Job& job, std::string if_empty)
      : job_(job),
        console_(job.console()),
        if_empty_(std::move(if_empty)),
        stop_(console_.catch_interruption()) {}

  const std::atomic<bool>* stop() const { return &stop_; }

  /// Submits to the pool all that a LineReader or a PairReader finds in the files, and drains it.
  /// A row and its result hold about `bytes_held(row)`. `rest` are the reader's arguments after the
  /// encoding. A file that cannot be read costs only itself.
  template <class Reader, class Pool, class BytesHeld, class... Rest>
  void run(Pool& pool, BytesHeld bytes_held, Rest... rest) {
    const auto submit = [&](auto row) {
      const std::size_t bytes = bytes_held(row);
      pool.submit(std::move(row), bytes);
    };
    try {
      for (const InputFile& input : files_in_shard(job_.corpus(), Folders::left_shut)) {
        console_.report_all(input.diagnostics);
        if (input.path && !stop_) {
          read_file<Reader>(job_.corpus().treebanks[input.treebank], input.range, submit, rest...);
        }
      }
      pool.drain();
    } catch (...) {
      stop_ = true;
      throw;
    }
    console_.clear_progress();
  }

  /// Counts a sentence or a pair as finished, and prints what is to be said of it.
  void deliver(const std::vector<Diagnostic>& diagnostics, std::string_view text) {
    console_.report_all(diagnostics);
    job_.count_read(!text.empty() || diagnostics.empty() ? 1 : 0);
    job_.results().write(text);
    console_.show_progress(++finished_, "line");
  }

  ExitCode finish(std::string_view noun) {
    job_.finish();
    if (!stop_) {
      return ExitCode::nothing_found;
    }
    console_.note(fmt::format("interrupted, with {} finished", counted(finished_, noun)));
    return ExitCode::interrupted;
  }

 private:
  /// A row or a fault belongs to the part that has the start of the line just read.
  template <class Reader, class Take, class... Rest>
  void read_file(const Treebank& file, ByteRange range, Take& take, Rest... rest) const {
    std::unique_ptr<Reader> reader;
    const DiagnosticSink report_own = [&](const Diagnostic& diagnostic) {
      if (range.has(reader ? reader->offset() : 0)) {
        console_.report(diagnostic);
      }
    };
    try {
      reader = std::make_unique<Reader>(file, job_.corpus().encoding, rest..., report_own);
    } catch (const Error& error) {
      std::ranges::for_each(error.diagnostics(), report_own);
      return;
    }
    bool is_empty = true;
    while (auto row = stop_ ? std::nullopt : reader->next()) {
      is_empty = false;
      if (reader->offset() >= range.end) {
        return;
      }
      if (range.has(reader->offset())) {
        take(std::move(*row));
      }
    }
    if (is_empty && range.has(0) && !stop_) {
      console_.report({.file = file.name(), .message = if_empty_});
    }
  }

  Job& job_;
  Console& console_;
  std::string if_empty_;
  std::atomic<bool>& stop_;
  std::uint64_t finished_ = 0;
};

}  // namespace pg
