#pragma once

#include <algorithm>
#include <functional>
#include <memory>

#include "cli/interruption.hpp"
#include "cli/shared_options.hpp"
#include "tasks/parsing.hpp"
#include "text/output.hpp"

namespace pg::cli {

/// --tagged, --timeout, --encoding and -j.
std::vector<Option> sentence_options();

/// What `parse` and `pairs` share: the grammar, the files, and where the results go.
class ParseJob {
 public:
  /// The files are the operands, and then the text of --sentence.
  ParseJob(const Arguments& arguments, Console& console);

  const Grammar& grammar() const { return grammar_; }
  const Corpus& files() const { return files_; }
  const Style& style() const { return style_; }
  bool is_interrupted() const { return interruption_.has_come(); }

  const Parsing& parsing() const { return parsing_; }

  /// With --timeout, and stopped by Ctrl-C.
  ParseSettings limits() const;

  /// Calls `read(file)` for each file, to submit its work to a pool that `drain` then empties.
  void run(const std::function<void(const Treebank&)>& read, const std::function<void()>& drain);

  /// A file that cannot be opened costs only itself: it is reported, and gives null.
  template <class Reader, class... Rest>
  std::unique_ptr<Reader> open(const Treebank& file, Rest... rest) {
    try {
      return std::make_unique<Reader>(file, files_.encoding, rest..., console_.sink());
    } catch (const Error& error) {
      std::ranges::for_each(error.diagnostics(), console_.sink());
      return nullptr;
    }
  }

  void write(std::string_view text);

  /// Counts a sentence or a pair as finished, and prints what is to be said of it.
  void deliver(const std::vector<Diagnostic>& diagnostics, std::string_view text);

  /// Puts the output file in place, unless the run has nothing but errors.
  ExitCode finish(std::string_view noun);

 private:
  const Arguments& arguments_;
  Console& console_;
  Grammar grammar_;
  Corpus files_;
  Output output_;
  Style style_;
  Parsing parsing_;
  Interruption interruption_;
  std::uint64_t finished_ = 0;
  bool has_results_ = false;
};

}  // namespace pg::cli
