#pragma once

#include <string>
#include <string_view>

#include <iconv.h>

namespace pg {

/// What the first bytes of a file say of its encoding.
struct EncodingSigns {
  std::string name;  ///< empty where they say nothing, or say UTF-8
  std::size_t mark_size = 0;
};

/// Reads a byte-order mark, the zeros of unmarked UTF-16, or an XML declaration.
EncodingSigns encoding_signs(std::string_view head);

/// "a PDF", "a zip archive" and the like, or nothing where the bytes may be text.
std::string_view binary_kind(std::string_view head, bool wide_characters);

char32_t from_windows_1252(unsigned char byte);

/// Converts a named encoding to UTF-8, a block at a time.
class Transcoder {
 public:
  /// Throws Error, naming `file`, if the system does not know the encoding.
  Transcoder(const std::string& encoding, const std::string& file);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Stands in the output for bytes that are no character. It is never part of UTF-8.
  static constexpr char undecodable = '\xFF';

  /// Moves whole characters from `bytes` to `out`; what stays is the start of the next one.
  void convert(std::string& bytes, bool at_end, std::string& out);

 private:
  iconv_t converter_;
  std::size_t unit_size_ = 1;
};

}  // namespace pg
