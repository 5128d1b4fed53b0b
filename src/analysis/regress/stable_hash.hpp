#pragma once

#include <cstdint>
#include <string_view>

namespace pg {

/// 64-bit FNV-1a, over texts that each end in a byte that UTF-8 never holds.
class StableHash {
 public:
  enum End : unsigned char { end_of_size = 0xFC, end_of_feature, end_of_atom, end_of_word };

  static std::uint64_t of(std::string_view text) {
    StableHash hash;
    hash.add(text, end_of_word);
    return hash.value();
  }

  void add(std::string_view text, End end) {
    for (const char byte : text) {
      mix(static_cast<unsigned char>(byte));
    }
    mix(end);
  }

  std::uint64_t value() const { return value_; }

 private:
  void mix(unsigned char byte) { value_ = (value_ ^ byte) * 0x100000001B3U; }

  std::uint64_t value_ = 0xCBF29CE484222325U;
};

}  // namespace pg
