#include "output/tree_drawing.hpp"

#include <algorithm>
#include <random>

#include "helpers/catch.hpp"
#include "helpers/trees.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::test {
namespace {

std::string drawing_of(const std::string& brackets, const Marks& marks = {},
                       std::size_t width = 100) {
  return '\n' + draw_tree(tree_of(brackets), marks, {.width = width});
}

/// Its words are w0; w1; and so on, each with its semicolon.
std::string random_phrase(std::mt19937& random, int depth, int& words) {
  if (depth == 0 || random() % 4 == 0) {
    return "(名詞 w" + std::to_string(words++) + ";)";
  }
  std::string phrase = '(' + std::string(1 + random() % 12, 'P');
  for (auto daughters = 1 + random() % 6; daughters > 0; --daughters) {
    phrase += random_phrase(random, depth - 1, words);
  }
  return phrase + ')';
}

TEST_CASE("a drawing has its words on one line and its marks on their nodes") {
  CHECK(drawing_of("(S (NP-SBJ (D le) (N chat)) (V dort))", {{2, {1}}}) == R"(
        S
    ┌───┴────┐
  NP-SBJ     │
 ┌──┴──┐     │
D ✗1   N     V
 le   chat  dort
)");
}

TEST_CASE("a drawing lines up wide characters and combining accents") {
  CHECK(drawing_of("(S (名詞 林檎) (V q\u0323\u0301) (N abc))") == R"(
     S
 ┌───┴┬───┐
名詞  V   N
)"
                                                                   "林檎  q\u0323\u0301  abc\n");
}

TEST_CASE("a drawing that is too wide goes on in numbered figures") {
  CHECK(drawing_of("(S (NP (D plusieurs) (A magnifiques) (N hirondelles)) (V disparaissent))", {},
                   40) == R"(
     S
┌────┴────┐
NP        V
△1  disparaissent

△1:
                NP
    ┌───────────┼────────────┐
    D           A            N
plusieurs  magnifiques  hirondelles
)");
}

TEST_CASE("a drawing fits its width and shows each word once") {
  std::mt19937 random(7);
  for (int trial = 0; trial < 50; ++trial) {
    int words = 0;
    const std::string brackets = random_phrase(random, 4, words);
    const std::size_t width = 40 + random() % 60;
    const std::string drawing = drawing_of(brackets, {{0, {1, 2, 3, 4}}}, width);
    CAPTURE(brackets, width, drawing);
    CHECK(std::ranges::all_of(split(drawing, '\n'),
                              [&](std::string_view line) { return display_width(line) <= width; }));
    CHECK(std::ranges::count(drawing, ';') == words);
    for (int word = 0; word < words; ++word) {
      REQUIRE(contains(drawing, 'w' + std::to_string(word) + ';'));
    }
  }
}

TEST_CASE("prose is wrapped by its width on the screen") {
  CHECK(Style{.width = 11}.wrap("林檎 林檎 a b", 2) == "林檎 林檎\n  a b\n");
}

TEST_CASE("only a perfect fitness shows as 1.000") {
  CHECK(fitness_text(0.9999) == "0.999");
  CHECK(fitness_text(1) == "1.000");
}

}  // namespace
}  // namespace pg::test
