#include "text/text_stream.hpp"

#include <map>

#include "support/catch.hpp"
#include "support/reading.hpp"

namespace pg::test {
namespace {

std::string text_in_blocks(const std::string& bytes, std::size_t block) {
  TextStream stream(open_memory(bytes), "in", "");
  std::string text;
  while (!stream.ended()) {
    stream.read(text, block);
  }
  return text;
}

TEST_CASE("the text does not depend on where its blocks end") {
  using namespace std::string_literals;
  const std::map<std::string, std::string> files{
      {"a\r\n\r\r\né€😀\r", "a\n\n\né€😀\n"},
      {"\xEF\xBB\xBFx\xEF\xBB\xBFy", "xy"},
      {"\xE9\x80 é \xE2\x82", "é€ é â‚"},
      {"\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE"s, "x\n😀"},
      {"\xFF\xFEx\0\x3D\xD8y\0z"s, "x\uFFFDy\uFFFD"},
      {gzipped("é\r") + gzipped("\nx"), "é\nx"},
  };
  for (const auto& file : files) {
    for (std::size_t block = 1; block <= file.first.size() + 1; ++block) {
      CAPTURE(block);
      CHECK(text_in_blocks(file.first, block) == file.second);
    }
  }
}

TEST_CASE("a whole text warns of its first foreign byte") {
  std::vector<Diagnostic> warnings;
  const SourceText source = read_text(open_memory("é\r\nth\xE9 \xE9"), "g.pg",
                                      [&](const Diagnostic& one) { warnings.push_back(one); });
  CHECK(source.text == "é\nthé é");
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].position == Position{2, 3});
}

TEST_CASE("a whole text that breaks off is refused") {
  const std::string packed = gzipped("NP { obligation N }");
  CHECK_THROWS_WITH(read_text(open_memory(packed.substr(0, packed.size() - 1)), "g.pg", {}),
                    ContainsSubstring("the gzip stream is truncated"));
}

}  // namespace
}  // namespace pg::test
