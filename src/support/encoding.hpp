#pragma once

#include <string>
#include <string_view>

#include <iconv.h>

#include "support/byte_source.hpp"

namespace pg {

/// What the first bytes of a file say of its encoding.
struct EncodingSigns {
  std::string name;  ///< empty where they say nothing, or say UTF-8
  std::size_t mark_size = 0;
};

/// Reads a byte-order mark or an XML declaration.
EncodingSigns encoding_signs(std::string_view head);

constexpr std::string_view unknown_binary = "a binary file";

/// "a PDF", "a zip archive" and the like, or nothing where the bytes may be text.
std::string_view binary_kind(std::string_view head, bool wide_characters);

/// Ends a text at a byte that is not of its encoding, whose name is empty for UTF-8.
ReadFailure undecodable_byte(char byte, const std::string& encoding);

/// Converts a named encoding to UTF-8, a block at a time.
class Transcoder {
 public:
  /// Throws Error, naming `file`, if the system does not know the encoding.
  Transcoder(const std::string& encoding, const std::string& file);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Moves whole characters from `bytes` to `out`; what stays is the start of the next one. Returns
  /// false if that is no character of the encoding.
  [[nodiscard]] bool convert(std::string& bytes, bool at_end, std::string& out);

 private:
  iconv_t converter_;
};

}  // namespace pg
