#include "support/location.hpp"

#include <random>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

TEST_CASE("a locator counts lines and code points in any order of questions") {
  const Strings characters{"a", "é", "😀", "\t", "\n"};
  std::mt19937 random(1);
  std::string text;
  std::vector<std::pair<std::size_t, Position>> places;
  for (Position position{7, 3}; places.size() < 500;) {
    places.emplace_back(text.size(), position);
    text += characters[random() % characters.size()];
    position = text.back() == '\n' ? Position{position.line + 1, 1}
                                   : Position{position.line, position.column + 1};
  }
  Locator locator(text, {7, 3});
  for (std::size_t question = 0; question < 2000; ++question) {
    const auto& place = places[random() % places.size()];
    CAPTURE(place.first);
    REQUIRE(locator.at(place.first) == place.second);
  }
}

TEST_CASE("an excerpt is a window of whole characters on one line") {
  const Excerpt short_line = excerpt_at("a\nb cd e\nf", 4, 20);
  CHECK(short_line.before == "b ");
  CHECK(short_line.marked == "cd e");
  CHECK(short_line.after.empty());

  const Excerpt long_line = excerpt_at(repeated("é", 200), 200, 1);
  CHECK(long_line.before == "…" + repeated("é", 70));
  CHECK(long_line.marked == "é");
  CHECK(long_line.after == repeated("é", 69) + "…");
}

}  // namespace
}  // namespace pg::test
