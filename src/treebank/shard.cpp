#include "treebank/shard.hpp"

#include <fmt/core.h>

#include "support/diagnostic.hpp"
#include "support/strings.hpp"

namespace pg {

Shard::Shard(std::uint64_t part, std::uint64_t parts)
    : begin_(part - 1), end_(part), parts_(parts) {
  if (parts < 1 || parts > most_parts) {
    throw Error(fmt::format("there is no shard {}/{}: the number of parts is from 1 to {}", part,
                            parts, with_commas(most_parts)));
  }
  if (part < 1 || part > parts) {
    throw Error(fmt::format("there is no shard {}/{}", part, parts),
                fmt::format("the first is 1/{0}, and the last {0}/{0}", parts));
  }
}

Shard Shard::parse(std::string_view text) {
  std::string_view rest = text;
  const auto part = parse_index(take_until(rest, '/'));
  const auto parts = parse_index(rest);
  if (!part || !parts) {
    throw Error("--shard takes K/N, such as 2/8 for the second of eight parts, not " + quote(text));
  }
  return {*part, *parts};
}

Shard Shard::earlier_parts() const {
  Shard earlier = *this;
  earlier.begin_ = 0;
  earlier.end_ = begin_;
  return earlier;
}

ByteRange Shard::share_of(std::uint64_t bytes) const {
  return {scaled_up(bytes, begin_, parts_), scaled_up(bytes, end_, parts_)};
}

std::uint64_t scaled_up(std::uint64_t amount, std::uint64_t numerator, std::uint64_t denominator) {
  const std::uint64_t of_the_rest = amount % denominator * numerator;
  return amount / denominator * numerator + (of_the_rest + denominator - 1) / denominator;
}

}  // namespace pg
