#include <map>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/repair_oracle.hpp"

namespace pg::test {
namespace {

/// Returns how many trees were settled at each distance.
std::map<std::size_t, int> check_random_repairs(const RandomShape& shape, std::string_view edits,
                                                std::size_t max_edits, std::uint64_t seeds) {
  const RepairSettings settings{{EditKinds::parse(edits), max_edits}, RepairEngine::search, 600};
  std::map<std::size_t, int> by_distance;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::string grammar = random_grammar(random, shape);
    if (const auto distance =
            check_against_brute_force(grammar, random_tree(random, shape), settings)) {
      ++by_distance[*distance];
    }
  }
  return by_distance;
}

/// Without `ignore` and `project`, the search prunes much more.
RandomShape local_shape() {
  RandomShape shape = small_shape();
  shape.ignores = false;
  shape.projections = false;
  return shape;
}

TEST_CASE("the direct search equals brute force to distance 2") {
  const std::string edits = GENERATE("tree", "all");
  const RandomShape shape = GENERATE(small_shape(), local_shape());
  std::map<std::size_t, int> by_distance = check_random_repairs(shape, edits, 2, 150);
  CHECK(by_distance[0] > 0);
  CHECK(by_distance[1] > 10);
  CHECK(by_distance[2] > 10);
}

TEST_CASE("the direct search equals brute force to distance 2 with ambiguous words") {
  RandomShape shape = GENERATE(small_shape(), local_shape());
  shape.ambiguous_words = true;
  shape.most_daughters = 2;
  const std::string edits = GENERATE("tree", "all");
  std::map<std::size_t, int> by_distance = check_random_repairs(shape, edits, 2, 50);
  CHECK(by_distance[1] > 3);
  CHECK(by_distance[2] > 3);
}

TEST_CASE("the direct search equals brute force to distance 3 on bare categories") {
  RandomShape shape = RandomShape::plain();
  shape.word_categories = {"A", "B"};
  shape.weights = true;
  shape.most_depth = 3;
  shape.most_daughters = 2;
  shape.most_properties = 8;
  const std::string edits = GENERATE("tree", "move,unwrap,reorder,delete");
  CHECK(check_random_repairs(shape, edits, 3, 120)[3] > 5);
}

TEST_CASE("the direct search equals brute force for one edit under conditions on context") {
  const std::string format = GENERATE("brackets", "conllu", "export");
  std::map<std::size_t, int> by_distance =
      check_repairs_in_context(format, RepairEngine::search, 1, 150);
  CHECK(by_distance[0] > 0);
  CHECK(by_distance[1] > 10);
}

TEST_CASE("the direct search equals brute force to distance 2 under conditions on context") {
  const std::string format = GENERATE("brackets", "conllu", "export");
  CHECK(check_repairs_in_context(format, RepairEngine::search, 2, 60)[2] > 0);
}

}  // namespace
}  // namespace pg::test
