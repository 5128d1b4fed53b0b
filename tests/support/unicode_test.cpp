#include "support/unicode.hpp"

#include "helpers/catch.hpp"

namespace pg::test {
namespace {

TEST_CASE("text is composed in every script") {
  CHECK(to_nfc("e\u0301") == "\u00E9");
  CHECK(to_nfc("\u0438\u0306") == "\u0439");
  CHECK(to_nfc("\u1F71") == "\u03AC");
  CHECK(to_nfc("\u1112\u1161\u11AB") == "\uD55C");
  CHECK(to_nfc("\u212B") == "\u00C5");
  CHECK(to_nfc("\uFB01") == "\uFB01");
}

TEST_CASE("lower case knows the final sigma") {
  CHECK(to_lower("ÉTÉ ΣΟΦΟΣ Σ") == "été σοφος σ");
}

TEST_CASE("a printable text holds nothing that a terminal would obey") {
  CHECK(printable("é\t\n\x1B[2J\x7F\u009B\xFF") == "é\\t\\n\\u{1B}[2J\\u{7F}\\u{9B}\uFFFD");
}

TEST_CASE("width is counted in the columns of a terminal") {
  CHECK(display_width("e\u0301茶a") == 4);
  CHECK(shorten("茶茶茶", 6) == "茶茶茶");
  CHECK(shorten("茶茶茶", 4) == "茶…");
}

}  // namespace
}  // namespace pg::test
