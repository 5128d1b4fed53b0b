#pragma once

#include <optional>
#include <string>

#include "support/text_stream.hpp"
#include "treebank/entry.hpp"
#include "treebank/inputs.hpp"

namespace pg {

struct SourceLine {
  std::string file;
  std::uint64_t number = 0;
  std::string text;

  /// The remark's offset is in `text`.
  Diagnostic locate(const Remark& remark) const;
};

/// The lines of a file of sentences or of pairs, a block at a time.
class LineReader {
 public:
  static constexpr std::size_t longest_line = std::size_t{64} * 1024;

  /// Throws Error for a file that cannot be opened, or that is a treebank, a grammar or a suite.
  /// `expected` is what it should hold: "sentences". Later faults go to `report`.
  LineReader(const Treebank& file, const std::string& encoding, std::string_view expected,
             DiagnosticSink report);

  /// Blank lines are passed over, and so, with an error, are those that are too long.
  std::optional<SourceLine> next();

  /// The start of the text, until a line has been read.
  std::string_view head() const { return buffer_; }

  const std::string& name() const { return name_; }

  /// Where in the file's text the line last read begins, even if it was passed over.
  std::uint64_t offset() const { return offset_; }

 private:
  std::optional<SourceLine> next_of_any_kind();
  void read_block();

  std::string name_;
  TextStream stream_;
  DiagnosticSink report_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::uint64_t dropped_ = 0;  ///< the bytes of text before the buffer
  std::uint64_t offset_ = 0;
  std::uint64_t lines_ = 0;
  bool is_finished_ = false;
};

}  // namespace pg
