#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/diagnostic.hpp"
#include "treebank/packed_output.hpp"
#include "treebank/saved_text.hpp"

namespace pg {

/// A file to copy, as the readers were given it.
struct SavedFile {
  std::string name;
  std::function<std::unique_ptr<ByteSource>()> open;
  std::string encoding = {};  ///< empty for UTF-8, or for what the file declares
  bool has_escapes = false;   ///< whether `\u{HEX}` can stand for a character
};

/// Copies a file byte for byte, but for some entries, whose new text is saved as the old one was.
/// It holds one entry at a time. The copy appears in `finish`, or not at all.
class FileRewriter {
 public:
  FileRewriter(SavedFile file, const std::string& path);

  /// Entries must come in the file's order. Returns false, and keeps the old text, where the file's
  /// encoding cannot hold the new one. Throws Error if the file no longer has the old one.
  bool replace(Position begin, std::string_view old_text, std::string_view new_text);

  void finish();

 private:
  using Characters = std::vector<SavedText::Character>;

  std::optional<SavedText::Character> take();
  void copy_up_to(Position end);
  Characters take_entry(std::string_view text);
  std::optional<std::string> save(std::string_view text, const Characters& old);
  std::optional<std::string> encode(char32_t value) const;
  bool reads_back(const std::string& bytes, const std::u32string& text) const;
  Error broken_off(const ReadFailure& failure) const;

  SavedFile file_;
  PackedOutput output_;
  std::optional<SavedText> text_;
  Position position_ = start_of_file;
  std::optional<std::string> line_ending_;  ///< the last one seen
};

}  // namespace pg
