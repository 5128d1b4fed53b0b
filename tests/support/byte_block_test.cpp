#include "support/byte_block.hpp"

#include <set>
#include <typeindex>

#include "helpers/instruction_sets.hpp"
#include "helpers/random_source.hpp"
#include "support/location.hpp"
#include "support/text_stream.hpp"
#include "support/unicode.hpp"

namespace pg::test {
namespace {

/// Long runs of sound text, with every kind of faulty sequence now and then.
std::string random_utf8(Random& random) {
  const std::vector<std::string> sound{"a", "abcdefg ", "\n", "é", "ß", "λ", "€", "語", "’"};
  const std::vector<std::string> rare{
      "\r",           "\r\n",         "\xEF\xBB\xBF", "😀",    "\u0915",           "\uD7FF",
      "\uFFFD",       "\x80",         "\xC3",         "\xE2", "\xE2\x82",         "\xC0\x80",
      "\xE0\x80\x80", "\xED\xA0\x80", "\xC1\xBF",     "\xFF", "\xF4\x90\x80\x80", "e\u0301"};
  std::string text = "start";
  for (std::size_t count = random.below(200); count > 0; --count) {
    text += random.pick(random.one_in(40) ? rare : sound);
  }
  return text;
}

std::string mended_in_steps(const std::string& bytes, std::size_t step) {
  TextStream stream(open_memory(bytes), "in", "");
  std::string text;
  while (!stream.ended()) {
    stream.read(text, step);
  }
  return stream.failure() ? text + stream.failure()->what() : text;
}

TEST_CASE("the fastest instruction set is in use, and each has its own kind of block") {
  CHECK(available_instruction_sets().front() == InstructionSet::portable);
  CHECK(instruction_set() == available_instruction_sets().back());
  std::set<std::type_index> kinds;
  with_each_instruction_set([&] {
    kinds.insert(with_vectors([]<class Block>() { return std::type_index(typeid(Block)); }));
  });
  CHECK(kinds.size() == available_instruction_sets().size());
}

TEST_CASE("every kind of block compares as a loop over its bytes does") {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    std::string bytes;
    while (bytes.size() < bytes_per_block) {
      bytes += static_cast<char>(random.below(256));
    }
    const auto low = static_cast<std::uint8_t>(bytes[random.below(bytes_per_block)]);
    const auto high = static_cast<std::uint8_t>(random.between(low, 255));
    std::pair<ByteMask, ByteMask> expected;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      const auto byte = static_cast<std::uint8_t>(bytes[at]);
      expected.first |= static_cast<ByteMask>(byte == low) << at;
      expected.second |= static_cast<ByteMask>(byte >= low && byte <= high) << at;
    }
    with_each_instruction_set([&] {
      const auto found = with_vectors([&]<class Block>() {
        const Block block(bytes.data());
        return std::pair(block.equal(low), block.between(low, high));
      });
      REQUIRE(found == expected);
    });
  }
}

TEST_CASE("text is mended, counted and tested in blocks as it is a character at a time") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const std::string bytes = random_utf8(random);
    CAPTURE(seed, bytes);
    // Steps shorter than a block never reach the vector instructions.
    const std::string text = mended_in_steps(bytes, 16);
    bool is_nfc = true;
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t size = first_code_point(rest).size;
      is_nfc = is_nfc && is_surely_nfc(rest.substr(0, size));
      rest.remove_prefix(size);
    }
    const auto newlines = static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
    with_each_instruction_set([&] {
      REQUIRE(mended_in_steps(bytes, 4096) == text);
      REQUIRE(is_surely_nfc(text) == is_nfc);
      REQUIRE(Locator(text).at(text.size()).line == newlines + 1);
    });
  }
}

}  // namespace
}  // namespace pg::test
