// A tree is judged by its best choice of whole readings. The values here are worked out by hand.

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"
#include "helpers/trees.hpp"
#include "helpers/z3.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

using Catch::Matchers::Contains;

/// The label of the last leaf, on which the generator and the scorer must agree.
std::string last_reading(const std::string& statements, const std::string& brackets) {
  const PropertyGrammar grammar = parse_grammar("feature f\n" + statements);
  const CompiledGrammar compiled(grammar);
  const Tree tree = tree_of(brackets);
  Scorer scorer(compiled);
  scorer.score(tree);
  const NodeId last = tree.size() - 1;
  std::string defined = prepare_literally(grammar, tree).tree.label(last).text();
  CHECK(prepare(grammar, tree, scorer.readings()).tree.label(last).text() == defined);
  return defined;
}

std::string reading_under(const std::string& properties) {
  return last_reading("lexicon { a: A[f=x] | A[f=y] }\nS { " + properties + " }", "(S (A a))");
}

TEST_CASE("readings are ranked by weight, then violations, then satisfied instances, then order") {
  CHECK(reading_under("obligation A[f=x], A[f=x]; obligation A[f=y] @weight 3") == "A[f=y]");
  CHECK(reading_under("obligation A[f=x], A[f=x]; obligation A[f=y] @weight 2") == "A[f=x]");
  CHECK(reading_under("obligation A[f=y], A[f=y]; obligation A[f=x] @weight 2") == "A[f=y]");
  CHECK(reading_under("requirement A[f=y] => A") == "A[f=y]");
  CHECK(reading_under("requirement A[f=x] => A; requirement A[f=y] => A @weight 2") == "A[f=y]");
  CHECK(reading_under("obligation A") == "A[f=x]");
}

TEST_CASE("a leaf takes the reading that it names, if that fits") {
  const std::string grammar = "lexicon { a: A[f=x] | A[f=y] | B }\nS { obligation A[f=x] }";
  CHECK(last_reading(grammar, "(S (A[nth_reading=2] a))") == "A[f=y,nth_reading=2]");
  CHECK(last_reading(grammar, "(S (A[nth_reading=3] a))") == "A[f=x,nth_reading=3]");
  CHECK(last_reading(grammar, "(S (A[nth_reading=z] a))") == "A[f=x,nth_reading=z]");
}

TEST_CASE("weights that are equal as decimals tie in the choice of readings") {
  // As doubles, 0.1 + 0.7 is less than 0.8. The tie goes to the fewer violations.
  CHECK(reading_under("obligation A[f=y] @weight 0.1; obligation A[f=y] @weight 0.7;"
                      "obligation A[f=x] @weight 0.8") == "A[f=y]");
}

TEST_CASE("very light and very heavy weights are told apart in the choice of readings") {
  CHECK(reading_under("obligation A[f=x] @weight 0.0000000001;"
                      "obligation A[f=y] @weight 0.0000000002") == "A[f=y]");
  CHECK(reading_under("obligation B @weight 1000000000000000; obligation A[f=x] @weight 0.1;"
                      "obligation A[f=y] @weight 0.2") == "A[f=y]");
}

TEST_CASE("a reading is chosen for what it does far above its word") {
  const std::string grammar =
      "lexicon open { a: A[f=x] | A[f=y] }\n"
      "P { project f from A | P; obligation A[f=x] | P }\n"
      "S { agreement B[f=?f] ~ P[f=?f] @weight 2 }";
  CHECK(last_reading(grammar, "(S (B[f=y] b) (P (P (P (A a)))))") == "A[f=y]");
  CHECK(last_reading(grammar, "(S (B[f=z] b) (P (P (P (A a)))))") == "A[f=x]");
}

TEST_CASE("the English grammar finds a disagreement that only a mixture of readings would hide") {
  const auto exit_on = [](const std::string& tree) {
    return run({"check", "-g", "english", "-"}, tree).exit;
  };
  CHECK(exit_on("(S (NP (PRON he)) (VP (VERB sleep)))") == 1);
  CHECK(exit_on("(S (NP (DET the) (NOUN owl)) (VP (AUX are) (ADJ happy)))") == 1);
  CHECK(exit_on("(S (NP (PRON they)) (VP (VERB sleep)))") == 0);
}

TEST_CASE("explain and convert show the readings chosen") {
  const std::string grammar = data_file("cases/readings.pg");
  const std::string tree = "(S (NP (Pro sie)) (V bellen))";
  CHECK_THAT(run({"explain", "-g", grammar, "-"}, tree).out,
             Contains("\"sie\" is read as Pro[case=nom,num=pl,pers=3], the best of 2\n"));
  CHECK_THAT(run({"convert", "-g", grammar, "-"}, tree).out,
             Contains("(Pro[case=nom,num=pl,pers=3] sie)"));
}

TEST_CASE("a long sentence of ambiguous words is judged, and only too wide a phrase is refused") {
  const TemporaryFolder folder;
  folder.write("g.pg",
               "feature f\nlexicon open { a: A[f=x] | A[f=y] }\n"
               "S { project f from A; agreement A[f=?f] ~ (A|S|B)[f=?f] }\nP { obligation A }");
  const std::string deep = repeated("(S (A a) ", 300) + "(B[f=y] b)" + repeated(")", 300);
  const std::string wide = repeated(" (A a)", 40) + ")";
  // P does not look at `f`, so her daughters' readings are no choice.
  folder.write("t.ptb", fmt::format("{}\n(P (A a) (S{})\n(P{}\n", deep, wide, wide));
  const Outcome outcome = run(folder, {"score", "-g", "g.pg", "--format", "tsv", "t.ptb"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, Contains("t.ptb:2:10: error: the daughters of S"));
  CHECK_THAT(outcome.err, Contains("more than 100,000 combinations of readings"));
  const std::vector<TableRow> rows = rows_of(outcome.out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("satisfied") == "300");
  CHECK(rows[0].at("violated") == "0");
  CHECK(rows[1].at("id") == "3");
}

TEST_CASE("repair goes on after a phrase that is too wide for the properties left out") {
  if (lacks_z3()) {
    return;
  }
  const TemporaryFolder folder;
  folder.write("g.pg",
               "feature f\nlexicon open { a: A[f=x] | A[f=y] }\n"
               "S { agreement A[f=?f] ~ A[f=?f]; obligation B @name chosen }");
  folder.write("t.ptb", "(S" + repeated(" (A a)", 17) + ")\n(S (C c))\n");
  const Outcome outcome =
      run(folder, {"repair", "-g", "g.pg", "--only", "chosen", "--format", "tsv", "t.ptb"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, Contains("t.ptb:1:1: error: the daughters of S"));
  const std::vector<TableRow> rows = rows_of(outcome.out);
  REQUIRE(rows.size() == 1);
  CHECK(rows[0].at("id") == "2");
}

}  // namespace
}  // namespace pg::test
