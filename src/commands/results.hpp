#pragma once

#include <string>
#include <string_view>

#include "commands/console.hpp"
#include "commands/text_worker.hpp"
#include "output/rows.hpp"
#include "support/output.hpp"
#include "treebank/shard.hpp"

namespace pg {

/// Where a command's results go: standard output for "-", or a file that `finish` puts in place.
class Results {
 public:
  Results(const std::string& path, Console& console, Shard shard = {});

  const Style& style() const { return style_; }
  bool go_to_terminal() const { return output_.is_terminal(); }

  /// For a run whose exit code is a verdict, and which must therefore go on to its end when the
  /// reader of a pipe stops. `write` then drops its text, and does not throw ClosedPipe.
  void ignore_closed_pipe() { ignores_closed_pipe_ = true; }

  /// Not thread-safe: call it outside a run, or from a worker's commit.
  void write(std::string_view text);
  WriteText writer();

  /// Of several parts, only the first has one.
  void write_header(std::string_view header);

  /// The totals of several parts make one table, under the first one's header.
  void write_table(std::string_view table, OutputFormat format);

  void finish() { output_.finish(); }

 private:
  Console& console_;
  Shard shard_;
  Output output_;
  Style style_;
  bool ignores_closed_pipe_ = false;
  bool pipe_is_closed_ = false;
};

}  // namespace pg
