#include <string>
#include <vector>

#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

const std::string sound_tree = "(NP (D la) (N lampe))\n";
const std::string disordered_tree = "(NP (N lampe) (D la))\n";

TEST_CASE("pairs of trees get the rows and totals of their sentences") {
  const SentenceSample sample;
  sample.write("p",
               "set,good,bad\norder,le lampe,lampe la\n\ngender,le lampe,la lampe\n\n"
               "gender,la lampe,le livre\n");
  sample.write("trees/p",
               "# set = order\n(NP (D le) (N lampe))\n# set = gender\n(NP (D le) (N lampe))\n\n" +
                   sound_tree);
  sample.write("trees/q", disordered_tree + sound_tree + "#set=gender\n(NP (D le) (N livre))\n");
  for (const std::string format : {"text", "jsonl", "csv"}) {
    const Outcome trees =
        sample.shell("cd trees; cat q | propgram pairs -g ../g.pg --trees p - --format " + format);
    CHECK(trees.exit == 0);
    CHECK(trees.out == sample.shell("propgram pairs -g g.pg p --format " + format).out);
  }
}

TEST_CASE("a damaged tree costs its own pair and shifts no other") {
  const SentenceSample sample;
  const std::string word = "1\tla\t_\tD\t_\t_\t0\troot\t_\t_\n\n";
  const std::string cycle = "1\tla\t_\tD\t_\t_\t1\troot\t_\t_\n\n";
  sample.write("good.conllu",
               "# set = a\n" + cycle + "# set = b\n" + word + word + word + word + cycle);
  sample.write("bad.ptb", sound_tree + disordered_tree + "(NP (D la (N lampe))\n(())\n" +
                              disordered_tree + sound_tree);
  const Outcome outcome =
      sample.shell("propgram pairs -g tags.pg --trees good.conllu bad.ptb --format tsv");
  CHECK(outcome.exit == 2);
  CHECK(outcomes_of_pairs(outcome) == "1:a:error 4:b:right 7::error 9::error 11::right 13::error");
  CHECK_THAT(outcome.err, ContainsSubstring("bad.ptb:4: error: this entry holds no tree"));
}

TEST_CASE("each pair of trees keeps its set across the blocks of a large file") {
  const SentenceSample sample;
  constexpr std::size_t pairs = 1000;
  const std::string padding = "(NP (N " + std::string(900, 'a') + "))\n";
  std::string good;
  std::string bad;
  std::vector<std::string> expected;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    good += "# set = " + std::to_string(pair) + '\n' + padding;
    bad += disordered_tree;
    expected.push_back(std::to_string(2 * pair + 2) + ':' + std::to_string(pair) + ":right");
  }
  sample.write("good", good);
  sample.write("bad", bad);
  CHECK(outcomes_of_pairs(sample.shell(
            "propgram pairs -g tags.pg --trees good bad --format tsv")) == join(expected, " "));
}

TEST_CASE("pairs of trees tie if their penalties are equal as decimals") {
  const SentenceSample sample;
  sample.write("w.pg",
               "X { obligation A @weight 0.1; obligation B @weight 0.2 }\n"
               "Y { obligation A @weight 0.3 }\n");
  sample.write("good", "(Y (C c))");
  sample.write("bad", "(X (C c))");
  CHECK_THAT(sample.shell("propgram pairs -g w.pg --trees good bad --format csv").out,
             ContainsSubstring(",tie,0.3,0.3,"));
}

TEST_CASE("pairs refuses treebanks that cannot be paired") {
  const SentenceSample sample;
  sample.write("one", sound_tree);
  sample.write("two", sound_tree + sound_tree);
  const auto row = GENERATE(table<std::string, std::string>({
      {"--trees two one", "two has 2 trees, and one has 1"},
      {"--trees one missing", "missing: error"},
      {"--trees one", "takes two treebanks"},
      {"--trees one one --tagged", "--tagged"},
      {"one --from brackets", "add --trees"},
      {"one one", "pairs --trees"},
  }));
  const Outcome outcome = sample.shell("propgram pairs -g g.pg " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(std::get<1>(row)));
}

}  // namespace
}  // namespace pg::test
