#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "support/byte_source.hpp"
#include "support/encoding.hpp"

namespace pg {

/// The characters that a TextStream would deliver, each with the bytes that it was saved as.
class SavedText {
 public:
  struct Character {
    char32_t value = 0;
    std::string bytes = {};  ///< with any byte-order mark before it
  };

  /// An empty `encoding` is UTF-8.
  SavedText(std::unique_ptr<ByteSource> source, const std::string& encoding);

  /// Nothing at the end. Throws ReadFailure.
  std::optional<Character> next();

  /// Quickly takes some bytes, or none, of a line whose characters are of no interest.
  std::string_view take_within_line();

 private:
  std::string_view ahead(std::size_t size);
  bool has_waiting();
  void transcode();
  std::string claim_bytes(char32_t value);

  std::unique_ptr<ByteSource> source_;
  std::string encoding_;
  std::optional<Transcoder> transcoder_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::string undecoded_;
  std::string unclaimed_;  ///< bytes that iconv has taken, and that no character has yet
  std::map<char32_t, std::string> spellings_;
  std::deque<Character> waiting_;
};

/// A character's bytes in an encoding that has them.
std::optional<std::string> encode_character(char32_t value, const std::string& encoding);

}  // namespace pg
