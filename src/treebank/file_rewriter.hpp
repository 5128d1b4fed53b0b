#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/diagnostic.hpp"
#include "support/encoding.hpp"
#include "support/output.hpp"

namespace pg {

/// A file to copy, as the readers were given it.
struct SavedFile {
  std::string name;
  std::function<std::unique_ptr<ByteSource>()> open;
  std::string encoding = {};  ///< empty for UTF-8, or for what the file declares
  bool has_escapes = false;   ///< whether `\u{HEX}` can stand for a character
};

/// Copies a file byte for byte, but for some entries, whose new text is saved as the old one was.
/// It holds one entry at a time. The copy appears in `finish`, or not at all, and is gzipped if its
/// name ends in `.gz`.
class FileRewriter {
 public:
  FileRewriter(SavedFile file, const std::string& path);

  /// Entries must come in the file's order. Returns false, and keeps the old text, where the file's
  /// encoding cannot hold the new one. Throws Error if the file no longer has the old one.
  bool replace(Position begin, std::string_view old_text, std::string_view new_text);

  void finish();

 private:
  /// Some text as the readers see it, and its bytes in the file.
  struct Piece {
    std::u32string text;
    std::string bytes = {};
  };

  bool decode(std::uint64_t most_characters, Piece& piece);
  Piece take_up_to(Position end, std::size_t most_bytes = SIZE_MAX);
  void copy_up_to(Position end);
  std::vector<Piece> take_entry(std::string_view text);
  Piece save(std::string_view text, const std::vector<Piece>& old) const;
  Piece save_new(const std::u32string& token) const;
  bool reads_back(const Piece& saved) const;
  Error no_copy(std::string_view reason, std::string help) const;

  SavedFile file_;
  Output output_;
  std::unique_ptr<ByteSource> source_;
  std::string encoding_;
  Transcoder decoder_;
  std::string line_feed_;  ///< in that encoding
  std::string buffer_;
  std::string_view unread_;  ///< the end of the buffer
  Position position_ = start_of_file;
  bool follows_return_ = false;
};

}  // namespace pg
