#pragma once

// Text is scanned 64 bytes at a time, as in simdjson (Langdale and Lemire, 2019): a comparison
// gives a bit for each byte, and the rest is arithmetic on those bits. A scan is written once, as
// a template over the kind of block, and `with_vectors` runs it as compiled for this processor.
//
// Highway could supply the two comparisons, but its run-time dispatch needs libhwy, and Debian
// 12's takes 6 ms to load, which is longer than a whole run of ours on one tree.

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <string_view>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "support/little_endian.hpp"

namespace pg {

/// The vector instructions with which text is scanned, the fastest last. All give the same results.
enum class InstructionSet { portable, sse2, avx2 };

inline InstructionSet fastest_instruction_set() {
#ifdef __x86_64__
  // These tests also ask whether the system saves the wide registers.
  __builtin_cpu_init();
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  return has_avx2 ? InstructionSet::avx2 : InstructionSet::sse2;
#else
  return InstructionSet::portable;
#endif
}

/// The one in use: the fastest, unless a test has chosen another.
inline std::atomic<InstructionSet>& instruction_set() {
  static std::atomic<InstructionSet> chosen = fastest_instruction_set();
  return chosen;
}

constexpr std::size_t bytes_per_block = 64;

/// A bit for each byte of a block, the lowest for the first.
using ByteMask = std::uint64_t;

/// `compare` is one of the three functions below.
template <auto compare>
class ByteBlock {
 public:
  explicit ByteBlock(const char* bytes) : bytes_(bytes) {}

  ByteMask equal(std::uint8_t byte) const { return compare(bytes_, byte, byte); }

  /// Both bounds are included.
  ByteMask between(std::uint8_t low, std::uint8_t high) const { return compare(bytes_, low, high); }

 private:
  const char* bytes_;
};

/// The compiler turns its comparisons into what the target has, such as NEON, or into plain code.
inline ByteMask portable_between(const char* bytes, std::uint8_t low, std::uint8_t high) {
  std::array<std::uint8_t, bytes_per_block> flags{};
  for (std::size_t at = 0; at < bytes_per_block; ++at) {
    const auto byte = static_cast<std::uint8_t>(bytes[at]);
    flags[at] = static_cast<std::uint8_t>(byte >= low && byte <= high);
  }
  // The product has the lowest bit of each of eight bytes in its top byte.
  constexpr std::uint64_t gather = 0x0102040810204080U;
  ByteMask mask = 0;
  for (std::size_t at = 0; at < bytes_per_block; at += 8) {
    mask |= (load_little_endian<std::uint64_t>(&flags[at]) * gather >> 56U) << at;
  }
  return mask;
}

#ifdef __x86_64__

inline ByteMask sse2_between(const char* bytes, std::uint8_t low, std::uint8_t high) {
  using Vector = std::uint8_t __attribute__((vector_size(16)));
  ByteMask mask = 0;
  for (std::size_t at = 0; at < bytes_per_block; at += sizeof(Vector)) {
    Vector part;
    std::memcpy(&part, bytes + at, sizeof part);
    const auto found = low == high ? part == low : part - low <= std::uint8_t(high - low);
    mask |= static_cast<ByteMask>(_mm_movemask_epi8(reinterpret_cast<__m128i>(found))) << at;
  }
  return mask;
}

[[gnu::target("avx2")]] inline ByteMask avx2_between(const char* bytes, std::uint8_t low,
                                                     std::uint8_t high) {
  using Vector = std::uint8_t __attribute__((vector_size(32)));
  ByteMask mask = 0;
  for (std::size_t at = 0; at < bytes_per_block; at += sizeof(Vector)) {
    Vector part;
    std::memcpy(&part, bytes + at, sizeof part);
    const auto found = low == high ? part == low : part - low <= std::uint8_t(high - low);
    const int bits = _mm256_movemask_epi8(reinterpret_cast<__m256i>(found));
    mask |= ByteMask{static_cast<std::uint32_t>(bits)} << at;
  }
  return mask;
}

// `flatten` compiles the whole scan, and not the comparisons alone, for the target.
template <class Scan>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] auto with_avx2(Scan scan) {
  return scan.template operator()<ByteBlock<avx2_between>>();
}

#endif

/// Calls `scan`, a lambda `[]<class Block>() {...}`, with the kind of block that is in use.
template <class Scan>
auto with_vectors(Scan scan) {
#ifdef __x86_64__
  switch (instruction_set().load(std::memory_order_relaxed)) {
    case InstructionSet::avx2:
      return with_avx2(scan);
    case InstructionSet::sse2:
      return scan.template operator()<ByteBlock<sse2_between>>();
    case InstructionSet::portable:
      break;
  }
#endif
  return scan.template operator()<ByteBlock<portable_between>>();
}

/// Calls `visit(block, offset)` for each block of a text. Spaces fill up the last one.
template <class Block, class Visit>
void for_each_block(std::string_view text, Visit visit) {
  std::size_t at = 0;
  for (; text.size() - at >= bytes_per_block; at += bytes_per_block) {
    visit(Block(text.data() + at), at);
  }
  if (at < text.size()) {
    std::array<char, bytes_per_block> last{};
    last.fill(' ');
    text.copy(last.data(), bytes_per_block, at);
    visit(Block(last.data()), at);
  }
}

}  // namespace pg
