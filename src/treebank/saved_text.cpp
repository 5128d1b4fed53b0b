#include "treebank/saved_text.hpp"

#include <array>
#include <cstdint>
#include <utility>

#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr char32_t order_mark = 0xFEFF;

std::optional<std::string> convert_whole(iconv_t converter, std::string text) {
  std::array<char, 32> block{};
  char* input = text.data();
  std::size_t input_left = text.size();
  char* output = block.data();
  std::size_t output_left = block.size();
  if (iconv(converter, &input, &input_left, &output, &output_left) != 0 ||
      (output == block.data() && iconv(converter, nullptr, nullptr, &output, &output_left) != 0)) {
    return std::nullopt;
  }
  return std::string(block.data(), output);
}

}  // namespace

SavedText::SavedText(std::unique_ptr<ByteSource> source, const std::string& encoding)
    : source_(std::move(source)), encoding_(encoding) {
  if (!encoding.empty()) {
    transcoder_.emplace(encoding, "");
  }
}

std::optional<SavedText::Character> SavedText::next() {
  Character character{order_mark};
  while (character.value == order_mark && has_waiting()) {
    waiting_.front().bytes.insert(0, character.bytes);
    character = std::move(waiting_.front());
    waiting_.pop_front();
  }
  if (character.value == order_mark && character.bytes.empty()) {
    return std::nullopt;
  }
  if (character.value == '\r') {
    character.value = '\n';
    if (has_waiting() && waiting_.front().value == '\n') {
      character.bytes += waiting_.front().bytes;
      waiting_.pop_front();
    }
  }
  return character;
}

std::string_view SavedText::take_within_line() {
  if (transcoder_ || !waiting_.empty()) {
    return {};
  }
  const std::string_view rest = ahead(1);
  std::size_t size = 0;
  while (size < rest.size() && rest[size] != '\n' && rest[size] != '\r') {
    const CodePoint next = first_code_point(rest.substr(size));
    if (!next.valid) {
      break;
    }
    size += next.size;
  }
  const std::string_view taken = rest.substr(0, size);
  at_ += taken.size();
  return taken;
}

/// The unread bytes in the buffer: at least `size`, where the source has them.
std::string_view SavedText::ahead(std::size_t size) {
  constexpr std::size_t block_size = std::size_t{64} * 1024;
  if (buffer_.size() - at_ < size) {
    buffer_.erase(0, std::exchange(at_, 0));
    source_->read(buffer_, block_size);
  }
  return std::string_view(buffer_).substr(at_);
}

bool SavedText::has_waiting() {
  constexpr std::size_t longest_character = 4;
  if (waiting_.empty() && transcoder_) {
    transcode();
  } else if (waiting_.empty() && !ahead(longest_character).empty()) {
    const std::string_view rest = ahead(0);
    const CodePoint next = first_code_point(rest);
    if (!next.valid) {
      throw undecodable_byte(rest.front(), encoding_);
    }
    waiting_.push_back({next.value, std::string(rest.substr(0, next.size))});
    at_ += next.size;
  }
  return !waiting_.empty();
}

/// A byte at a time, which is the one way to learn from iconv where each character ends.
void SavedText::transcode() {
  std::string text;
  for (bool at_end = false; text.empty() && !at_end;) {
    const std::string_view byte = ahead(1).substr(0, 1);
    at_ += byte.size();
    at_end = byte.empty();
    unclaimed_ += byte;
    undecoded_ += byte;
    if (!transcoder_->convert(undecoded_, at_end, text)) {
      throw undecodable_byte(undecoded_.front(), encoding_);
    }
  }
  if (text.empty() && !unclaimed_.empty()) {
    waiting_.push_back({order_mark, std::exchange(unclaimed_, {})});
  }
  for (const char32_t value : code_points_of(text)) {
    waiting_.push_back({value, claim_bytes(value)});
  }
}

/// CP1255 and CP1258 deliver a letter only with the next byte, which is not the letter's.
std::string SavedText::claim_bytes(char32_t value) {
  const auto [known, is_new] = spellings_.try_emplace(value);
  std::string& spelling = known->second;
  if (is_new) {
    spelling = encode_character(value, encoding_).value_or("");
  }
  if (spelling.empty() || !unclaimed_.starts_with(spelling)) {
    return std::exchange(unclaimed_, {});
  }
  unclaimed_.erase(0, spelling.size());
  return spelling;
}

std::optional<std::string> encode_character(char32_t value, const std::string& encoding) {
  iconv_t converter = iconv_open(encoding.empty() ? "UTF-8" : encoding.c_str(), "UTF-8");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  // Some encodings put a byte-order mark before their first character.
  convert_whole(converter, " ");
  std::string text;
  append_utf8(text, value);
  std::optional<std::string> bytes = convert_whole(converter, text);
  iconv_close(converter);
  return bytes;
}

}  // namespace pg
