#include "support/text_stream.hpp"

#include <map>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

std::string text_in_blocks(const std::string& bytes, std::size_t block,
                           const std::string& encoding = "") {
  TextStream stream(open_memory(bytes), "in", encoding);
  std::string text;
  while (!stream.ended()) {
    stream.read(text, block);
  }
  return stream.failure() ? text + "<" + std::string(stream.failure()->what()).substr(9, 4) : text;
}

TEST_CASE("the text does not depend on where its blocks end") {
  using namespace std::string_literals;
  const std::map<std::string, std::string> files{
      {"a\r\n\r\r\né€😀\r", "a\n\n\né€😀\n"},
      {"\xEF\xBB\xBFx\xEF\xBB\xBFy", "xy"},
      {"é\r\xE9\x80 é and so on", "é\n<0xE9"},
      {"é \xE2\x82", "é <0xE2"},
      {"\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE"s, "x\n😀"},
      {"\xFF\xFEx\0\x3D\xD8y\0z"s, "x<0x3D"},
      {gzipped("é\r") + gzipped("\nx"), "é\nx"},
  };
  for (const auto& file : files) {
    for (std::size_t block = 1; block <= file.first.size() + 1; ++block) {
      CAPTURE(block);
      CHECK(text_in_blocks(file.first, block) == file.second);
    }
  }
}

TEST_CASE("an encoding that holds a letter back gives its last one") {
  for (std::size_t block = 1; block <= 4; ++block) {
    CHECK(text_in_blocks("\xF9\xEC\xE5\xED", block, "CP1255") == "שלום");
    CHECK(text_in_blocks("\xF9\xEC\xFF\xED", block, "CP1255") == "של<0xFF");
    CHECK(text_in_blocks("tra", block, "CP1258") == "tra");
  }
}

TEST_CASE("a whole text is refused at its first byte that is not UTF-8") {
  CHECK_THROWS_WITH(read_text(open_memory("é\r\nth\xE9 \xE9"), "g.pg"),
                    StartsWith("g.pg:2:3: the byte 0xE9 is not UTF-8"));
}

TEST_CASE("a whole text that breaks off is refused") {
  const std::string packed = gzipped("NP { obligation N }");
  CHECK_THROWS_WITH(read_text(open_memory(packed.substr(0, packed.size() - 1)), "g.pg"),
                    ContainsSubstring("the gzip stream is truncated"));
}

}  // namespace
}  // namespace pg::test
