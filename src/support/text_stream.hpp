#pragma once

#include <memory>
#include <optional>
#include <string>

#include "support/byte_source.hpp"
#include "support/diagnostic.hpp"
#include "support/encoding.hpp"

namespace pg {

/// A file as people save it, delivered as valid UTF-8 with `\n` for every line ending and no
/// byte-order mark. Lines and columns in that text are those of the user's file, which is why
/// accents are composed later, a token at a time.
class TextStream {
 public:
  /// A byte-order mark overrides `encoding`. If that is empty, the text is UTF-8 or what its XML
  /// declaration says. Throws Error if the file is not text.
  TextStream(std::unique_ptr<ByteSource> source, const std::string& name,
             const std::string& encoding);

  /// Appends the text of about `size` more bytes.
  void read(std::string& out, std::size_t size);

  bool ended() const { return ended_; }

  /// Why the text ended before the file did. It ends at the first byte that is not of its encoding.
  const std::optional<ReadFailure>& failure() const { return failure_; }

 private:
  void read_bytes(std::string& out, std::size_t size);
  void clean(std::string& out, std::size_t begin);
  void fail_at(char byte);

  std::unique_ptr<ByteSource> source_;
  FileEncoding encoding_;
  std::optional<Transcoder> transcoder_;
  std::string undecoded_;  ///< bytes that wait for the rest of their character
  std::string unclean_;    ///< UTF-8 that waits for the byte that decides what it is
  bool ended_ = false;
  std::optional<ReadFailure> failure_;
};

/// A whole file in memory: a grammar, a suite.
struct SourceText {
  std::string name;
  std::string text;

  /// A diagnostic about `size` bytes at `offset`, with their position and line.
  Diagnostic at(std::size_t offset, std::size_t size, Diagnostic diagnostic) const;
};

/// Throws Error if the file cannot be read whole, as UTF-8 or as its byte-order mark says.
SourceText read_text(std::unique_ptr<ByteSource> source, const std::string& name);

}  // namespace pg
