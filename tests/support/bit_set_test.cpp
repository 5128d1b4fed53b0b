#include "support/bit_set.hpp"

#include <algorithm>
#include <iterator>
#include <random>
#include <set>

#include "helpers/catch.hpp"

namespace pg {
namespace {

struct TwoSets {
  BitSet bits;
  std::set<std::uint32_t> numbers;
};

TwoSets random_sets(std::mt19937& random) {
  TwoSets sets;
  const auto least = static_cast<std::uint32_t>(random() % 3 * 60);
  for (std::size_t count = random() % 40; count > 0; --count) {
    const auto number = static_cast<std::uint32_t>(least + random() % 140);
    sets.bits.add(number);
    sets.numbers.insert(number);
  }
  return sets;
}

void check_members(const BitSet& bits, const std::vector<std::uint32_t>& expected) {
  std::vector<std::uint32_t> members;
  bits.for_each([&](std::uint32_t number) { members.push_back(number); });
  CHECK(members == expected);
  // Equal sets must compare as equal, however they were made.
  BitSet added;
  for (const std::uint32_t number : expected) {
    CHECK(bits.has(number));
    added.add(number);
  }
  CHECK(!(bits < added || added < bits));
}

TEST_CASE("a bit set agrees with std::set") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const TwoSets left = random_sets(random);
    const TwoSets right = random_sets(random);
    std::vector<std::uint32_t> both;
    std::vector<std::uint32_t> only_left;
    std::ranges::set_intersection(left.numbers, right.numbers, std::back_inserter(both));
    std::ranges::set_difference(left.numbers, right.numbers, std::back_inserter(only_left));
    CHECK(left.bits.intersects(right.bits) == !both.empty());
    check_members(BitSet(left.bits) &= right.bits, both);
    check_members(BitSet(left.bits) -= right.bits, only_left);
  }
}

}  // namespace
}  // namespace pg
