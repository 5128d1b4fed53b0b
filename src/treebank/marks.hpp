#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "support/byte_block.hpp"

namespace pg {

/// For each value of a byte, where its bits are, and how many.
struct BitPlaces {
  constexpr BitPlaces() {
    for (std::size_t byte = 0; byte < counts.size(); ++byte) {
      for (std::uint32_t place = 0; place < places[byte].size(); ++place) {
        if ((byte >> place & 1U) != 0) {
          places[byte][counts[byte]++] = place;
        }
      }
    }
  }

  alignas(32) std::array<std::array<std::uint32_t, 8>, 256> places{};
  std::array<std::uint8_t, 256> counts{};
};

/// The offsets of the bytes that give an entry its structure. A parser that has them all
/// beforehand need not search for the end of each token, and wait for the answer before it can go
/// on to the next.
class Marks {
 public:
  /// A larger entry gets no marks, which take up to four times its size, and is read without.
  static constexpr std::size_t largest_entry = std::size_t{1} << 20U;

  /// `mark(block)` is called for each block in turn, and gives its marks. The result is valid until
  /// the next call.
  template <class Block, class Mark>
  std::span<const std::uint32_t> find(std::string_view text, Mark mark) {
    if (text.size() > largest_entry) {
      return {};
    }
    if (offsets_.size() < text.size() + batch) {
      offsets_.resize(text.size() + batch);
    }
    std::uint32_t* end = offsets_.data();
    for_each_block<Block>(text, [&](const Block& block, std::size_t offset) {
      const std::size_t rest = text.size() - offset;
      const ByteMask in_text = rest < bytes_per_block ? (ByteMask{1} << rest) - 1 : ~ByteMask{0};
      end = write(mark(block) & in_text, static_cast<std::uint32_t>(offset), end);
    });
    return {offsets_.data(), end};
  }

 private:
  static constexpr std::uint32_t batch = 8;
  static constexpr BitPlaces bits{};

  /// Whole batches are written, and the surplus is overwritten by the next. That costs less than a
  /// loop over the bits, whose end the processor cannot guess.
  static std::uint32_t* write(ByteMask marks, std::uint32_t offset, std::uint32_t* out) {
    using Vector = std::uint32_t __attribute__((vector_size(batch * sizeof(std::uint32_t))));
    Vector starts = Vector{} + offset;
    for (std::size_t at = 0; at < bytes_per_block; at += batch, starts += batch) {
      const auto byte = static_cast<std::uint8_t>(marks >> at);
      Vector offsets;
      std::memcpy(&offsets, &bits.places[byte], sizeof offsets);
      offsets += starts;
      std::memcpy(out, &offsets, sizeof offsets);
      out += bits.counts[byte];
    }
    return out;
  }

  std::vector<std::uint32_t> offsets_;
};

}  // namespace pg
