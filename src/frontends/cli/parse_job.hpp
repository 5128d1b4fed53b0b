#pragma once

#include <string>
#include <vector>

#include "commands/line_files.hpp"
#include "commands/parsing.hpp"
#include "frontends/cli/interruption.hpp"
#include "frontends/cli/results.hpp"
#include "frontends/cli/shared_options.hpp"

namespace pg::cli {

/// --tagged, --timeout, --shard, --encoding and -j.
std::vector<Option> sentence_options();

/// What `parse` and `pairs` share: the grammar, the files, and where the results go.
class ParseJob {
 public:
  /// The files are the operands, and then the text of --sentence.
  ParseJob(const Arguments& arguments, Console& console);

  const Grammar& grammar() const { return *grammar_; }
  const Corpus& files() const { return files_; }
  Results& results() { return results_; }
  const Parsing& parsing() const { return parsing_; }

  /// With --timeout, and stopped by Ctrl-C.
  ParseSettings limits() const;

  /// Submits to the pool all that a Reader finds in the files, and drains it. A row and its result
  /// hold about `bytes_of(row)`. See LineFiles for the other arguments.
  template <class Reader, class Pool, class BytesOf, class... Rest>
  void run(Pool& pool, BytesOf bytes_of, const std::string& if_empty, Rest... rest) {
    const auto submit = [&](auto row) {
      const std::size_t bytes = bytes_of(row);
      pool.submit(std::move(row), bytes);
    };
    try {
      const LineFiles files{files_, console_.sink(), if_empty, *interruption_.flag()};
      files.read<Reader>(submit, rest...);
      pool.drain();
    } catch (...) {
      // The pool must not wait for its searches to end.
      interruption_.stop_work();
      throw;
    }
    console_.clear_progress();
  }

  /// Counts a sentence or a pair as finished, and prints what is to be said of it.
  void deliver(const std::vector<Diagnostic>& diagnostics, std::string_view text);

  /// Puts the output file in place, unless the run has nothing but errors.
  ExitCode finish(std::string_view noun);

 private:
  const Arguments& arguments_;
  Console& console_;
  std::unique_ptr<const Grammar> grammar_;
  Corpus files_;
  Results results_;
  Parsing parsing_;
  Interruption interruption_;
  std::uint64_t finished_ = 0;
  std::uint64_t sound_ = 0;  ///< those of them that gave more than errors
};

}  // namespace pg::cli
