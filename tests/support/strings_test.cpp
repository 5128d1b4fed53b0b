#include "support/strings.hpp"

#include "helpers/catch.hpp"
#include "support/spelling.hpp"
#include "support/string_index.hpp"

namespace pg::test {
namespace {

TEST_CASE("split keeps empty parts and split_fields does not") {
  CHECK(join(split(",a,,b,", ','), "|") == "|a||b|");
  CHECK(join(split_fields(" a\t b ", " \t"), "|") == "a|b");
}

TEST_CASE("an index is at most nine digits and nothing else") {
  CHECK(parse_index("999999999") == 999'999'999U);
  for (const char* text : {"", "-1", "1 ", "1.0", "4294967297"}) {
    CHECK(!parse_index(text));
  }
}

TEST_CASE("numbers and lists are put into words") {
  CHECK(counted(1, "tree") == "1 tree");
  CHECK(counted(1'234'567, "tree") == "1,234,567 trees");
  CHECK(counted(0, "is", "are") == "0 are");
  CHECK(list_in_words({"a", "b", "c"}, "or") == "a, b or c");
  CHECK(quote(std::string(100, 'a')) == '"' + std::string(59, 'a') + "…\"");
}

TEST_CASE("only a near spelling is suggested") {
  const std::vector<std::string> known{"gend", "num", "pl"};
  CHECK(nearest_spelling("nmu", known) == "num");
  CHECK(nearest_spelling("GEND", known) == "gend");
  CHECK(nearest_spelling("plural", known) == "pl");
  CHECK(!nearest_spelling("case", known));
}

TEST_CASE("a string index tells apart keys of every size that differ in one byte") {
  std::vector<std::string> keys;
  for (std::size_t size = 0; size <= 40; ++size) {
    keys.emplace_back(size, '\0');
    for (std::size_t at = 0; at < size; ++at) {
      keys.emplace_back(size, '\0')[at] = 'x';
    }
  }
  StringIndex index;
  for (std::uint32_t key = 0; key < keys.size(); ++key) {
    REQUIRE(index.find(keys[key]) == StringIndex::absent);
    index.insert(keys[key], key);
  }
  for (std::uint32_t key = 0; key < keys.size(); ++key) {
    REQUIRE(index.find(keys[key]) == key);
  }
}

}  // namespace
}  // namespace pg::test
