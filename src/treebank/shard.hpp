#pragma once

#include <cstdint>
#include <string_view>

namespace pg {

/// From `begin` up to `end`, which is outside. By default it has no end.
struct ByteRange {
  std::uint64_t begin = 0;
  std::uint64_t end = UINT64_MAX;

  bool has(std::uint64_t offset) const { return begin <= offset && offset < end; }
};

/// One of the contiguous parts into which a run's input is divided. By default, the only one.
class Shard {
 public:
  static constexpr std::uint64_t most_parts = 1'000'000;

  Shard() = default;

  /// Parts count from 1. Throws Error for one that does not exist.
  Shard(std::uint64_t part, std::uint64_t parts);

  /// Reads "K/N". Throws Error.
  static Shard parse(std::string_view text);

  bool is_whole() const { return parts_ == 1; }

  /// What a run says once, such as a header, the first part says.
  bool is_first() const { return begin_ == 0; }

  /// All the parts before this one, as one shard.
  Shard earlier_parts() const;

  /// Its share of so many bytes. The first part has the first byte, however few there are.
  ByteRange share_of(std::uint64_t bytes) const;

 private:
  std::uint64_t begin_ = 0;  ///< how many parts precede it
  std::uint64_t end_ = 1;
  std::uint64_t parts_ = 1;
};

/// `amount * numerator / denominator`, rounded up. The last two must be below 2^32.
std::uint64_t scaled_up(std::uint64_t amount, std::uint64_t numerator, std::uint64_t denominator);

}  // namespace pg
