#include <map>

#include <fmt/format.h>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/repair_oracle.hpp"

namespace pg::test {
namespace {

using ByDistance = std::map<std::size_t, int>;

struct Trial {
  RandomShape shape = small_shape();
  std::string edits = "tree";
  std::size_t max_edits = 2;
  std::uint64_t seeds = 0;
  RepairEngine engine = RepairEngine::z3;
  std::string (*make_tree)(Random&, const RandomShape&) = random_tree;
  std::vector<std::string> skip = {};
};

/// Returns how many trees were settled at each distance, where 0 is for those with no repair.
ByDistance run_trial(const Trial& trial) {
  const RepairSettings settings{
      {EditKinds::parse(trial.edits), trial.max_edits}, trial.engine, 600};
  ByDistance by_distance;
  for (std::uint64_t seed = 0; seed < trial.seeds; ++seed) {
    CAPTURE(seed, trial.edits);
    Random random(seed);
    const std::string grammar = random_grammar(random, trial.shape);
    const std::string tree = trial.make_tree(random, trial.shape);
    if (const auto distance = check_against_brute_force(grammar, tree, settings, trial.skip)) {
      ++by_distance[*distance];
    }
  }
  return by_distance;
}

/// Up to five words, whose arcs may cross. Now and then there are two roots.
std::string random_conllu(Random& random, const RandomShape& shape) {
  std::vector<std::size_t> placed;
  std::vector<std::size_t> heads(2 + random.below(4));
  while (placed.size() < heads.size()) {
    const std::size_t word = random.below(heads.size());
    if (std::ranges::count(placed, word) == 0) {
      heads[word] = placed.empty() || random.below(20) == 0 ? 0 : random.pick(placed) + 1;
      placed.push_back(word);
    }
  }
  std::string text;
  for (std::size_t word = 0; word < heads.size(); ++word) {
    const std::string form = random.pick(shape.words);
    const std::string tag = random.pick(shape.word_categories);
    const std::string features =
        random.pick(std::vector<std::string>{"_", "num=sg", "num=pl", "case=nom|num=pl,sg"});
    const std::string relation = heads[word] == 0 ? "root" : random.pick(shape.tags);
    text += fmt::format("{}\t{}\t_\t{}\t_\t{}\t{}\t{}\t_\t_\n", word + 1, form, tag, features,
                        heads[word], relation);
  }
  return text;
}

RandomShape bare_shape() {
  RandomShape shape = RandomShape::plain();
  shape.word_categories = {"A", "B"};
  shape.weights = true;
  shape.most_depth = 3;
  shape.most_daughters = 2;
  shape.most_properties = 8;
  return shape;
}

TEST_CASE("the encoding equals brute force to distance 2") {
  const RepairEngine engine = GENERATE(RepairEngine::z3, RepairEngine::both);
  const std::string edits = GENERATE("tree", "all");
  ByDistance by_distance = run_trial({.edits = edits, .seeds = 40, .engine = engine});
  CHECK(by_distance[1] > 4);
  CHECK(by_distance[2] > 4);
}

TEST_CASE("the encoding equals brute force to distance 2 with ambiguous words") {
  RandomShape shape = small_shape();
  shape.ambiguous_words = true;
  shape.most_daughters = 2;
  const std::string edits = GENERATE("tree", "all");
  ByDistance by_distance = run_trial({.shape = shape, .edits = edits, .seeds = 25});
  CHECK(by_distance[1] > 1);
  CHECK(by_distance[2] > 1);
}

TEST_CASE("each engine equals brute force where a leaf names its reading") {
  const RepairEngine engine = GENERATE(RepairEngine::z3, RepairEngine::search);
  const std::string grammar = R"(feature num; feature case
                                 lexicon { a: A[num=sg] | A[case=nom]; b: B }
                                 S { requirement A[case=nom] => B })";
  // Left to choose, each leaf would take the first reading, and need no sister.
  const std::string tree = "(S (A[nth_reading=2] a) (A[nth_reading=2] a))";
  CHECK(check_against_brute_force(grammar, tree, {{EditKinds::parse("all"), 1}, engine, 600}) ==
        1U);
}

TEST_CASE("the encoding equals brute force on dependency trees") {
  RandomShape shape = small_shape();
  shape.phrase_categories = {"AP", "BP"};
  const RepairEngine engine = GENERATE(RepairEngine::z3, RepairEngine::both);
  const std::string edits = GENERATE("all", "move");
  ByDistance by_distance = run_trial({shape, edits, 2, 40, engine, random_conllu});
  CHECK(by_distance[0] > 0);
  CHECK(by_distance[1] > 0);
  CHECK(by_distance[2] > 0);
}

TEST_CASE("each engine equals brute force on dependency trees with punctuation") {
  RandomShape shape = small_shape();
  shape.word_categories = {"A", "PUNCT"};
  shape.phrase_categories = {"AP", "PUNCTP"};
  const RepairEngine engine = GENERATE(RepairEngine::z3, RepairEngine::search);
  ByDistance by_distance = run_trial({shape, "relabel,move", 2, 30, engine, random_conllu});
  CHECK(by_distance[1] > 0);
  CHECK(by_distance[2] > 0);
}

TEST_CASE("each engine equals brute force where properties are left out") {
  const RepairEngine engine = GENERATE(RepairEngine::z3, RepairEngine::search);
  ByDistance by_distance =
      run_trial({.seeds = 25, .engine = engine, .skip = {"constituency,linearity,uniqueness"}});
  CHECK(by_distance[1] > 0);
  CHECK(by_distance[2] > 0);
}

TEST_CASE("the encoding equals brute force with each kind of edit alone") {
  const std::string edits =
      GENERATE("relabel", "feature", "wrap", "unwrap", "move", "reorder", "insert", "delete");
  CAPTURE(edits);
  RandomShape shape = edits == "feature" ? small_shape() : bare_shape();
  shape.most_depth = 2;
  shape.most_daughters = 3;
  if (edits == "reorder") {
    shape.kinds = {Kind::linearity};
    shape.most_daughters = 5;
  } else if (edits == "insert") {
    shape.kinds = {Kind::linearity, Kind::obligation, Kind::requirement};
  }
  ByDistance by_distance = run_trial({shape, edits, 2, edits == "feature" ? 80U : 25U});
  CHECK(by_distance[1] + by_distance[2] > 0);
}

TEST_CASE("the encoding equals brute force to distance 3 on bare categories") {
  const std::string edits = GENERATE("wrap,unwrap,move", "move,unwrap,reorder,delete");
  CHECK(run_trial({bare_shape(), edits, 3, 20})[3] > 0);
}

TEST_CASE("the encoding equals brute force for one edit under conditions on context") {
  const std::string format = GENERATE("brackets", "conllu", "export");
  std::map<std::size_t, int> by_distance =
      check_repairs_in_context(format, RepairEngine::z3, 1, 100);
  CHECK(by_distance[0] > 0);
  CHECK(by_distance[1] > 10);
}

TEST_CASE("the encoding equals brute force to distance 2 under conditions on context") {
  const std::string format = GENERATE("brackets", "conllu", "export");
  CHECK(check_repairs_in_context(format, RepairEngine::z3, 2, 30)[2] > 0);
}

}  // namespace
}  // namespace pg::test
