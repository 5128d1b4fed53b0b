#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <iconv.h>

#include "support/byte_source.hpp"

namespace pg {

/// How many bytes of a file tell its encoding, and whether it is text.
constexpr std::size_t encoding_head_size = 1024;

struct FileEncoding {
  std::string name;           ///< empty for UTF-8
  std::size_t mark_size = 0;  ///< of its byte-order mark

  std::string name_or_utf8() const { return name.empty() ? "UTF-8" : name; }
};

/// What a byte-order mark says, or else the `given` name, or else an XML declaration.
FileEncoding encoding_of(ByteSource& source, const std::string& given);

constexpr std::string_view unknown_binary = "a binary file";

/// "a PDF", "a zip archive" and the like, or nothing where the bytes may be text.
std::string_view binary_kind(std::string_view head, bool wide_characters);

/// Ends a text at a byte that is not of its encoding.
ReadFailure undecodable_byte(char byte, const std::string& encoding);

/// Converts one encoding to another, a block at a time.
class Transcoder {
 public:
  /// Throws Error, naming `file`, if the system does not know `from`.
  Transcoder(const std::string& from, const std::string& to, const std::string& file);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Moves whole characters from `bytes` to `out`, which grows by at most `room` bytes. Returns
  /// false if what stays starts with no character that can be converted.
  bool convert(std::string_view& bytes, bool at_end, std::string& out, std::size_t room = SIZE_MAX);

 private:
  iconv_t converter_;
};

/// The bytes of a text in an encoding that can hold it, with no byte-order mark.
std::optional<std::string> encode(std::u32string_view text, const std::string& encoding);

}  // namespace pg
