#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

TEST_CASE("diff reports the edit and then the changed trees by property") {
  const Outcome outcome = Sample().shell(
      "sed 's/D < N/N < D/; /uniqueness/d' g.pg > new.pg; propgram diff g.pg new.pg t.ptb");
  CHECK(outcome.exit == 1);
  CHECK(outcome.err.empty());
  CHECK(outcome.out == R"(removed  NP: uniqueness D
changed  det-first (was NP: D < N, and is NP: N < D)

                trees  mean fitness before  after
newly rejected      1                1.000  0.500
newly accepted      1                0.500  1.000
better              1                0.000  0.500
worse               1                0.500  0.000
unchanged           0
all                 4                0.500  0.500

Gained violations of [det-first]: 2 trees
  t.ptb:1 (id 1): fitness 1.000 → 0.500
    la pomme
    + N "pomme" must come before D "la" in NP
  t.ptb:2 (id 2): fitness 0.500 → 0.000
    le pomme
    + N "pomme" must come before D "le" in NP

Lost violations of [det-first]: 2 trees
  t.ptb:3 (id 3): fitness 0.000 → 0.500
    pomme le
    - D "le" must come before N "pomme" in NP
  t.ptb:4 (id last): fitness 0.500 → 1.000
    pomme la
    - D "la" must come before N "pomme" in NP
)");
}

TEST_CASE("diff gives programs a row for each changed tree") {
  const Outcome outcome =
      Sample().shell("propgram diff g.pg <(sed /linearity/d g.pg) t.ptb --format jsonl");
  CHECK(outcome.out ==
        R"({"file":"t.ptb","id":"3","before":{"satisfied":0,"violated":2,"fitness":0.0},)"
        R"("after":{"satisfied":0,"violated":1,"fitness":0.0},"gained":[],"lost":["det-first"]})"
        "\n"
        R"({"file":"t.ptb","id":"last","before":{"satisfied":1,"violated":1,"fitness":0.5},)"
        R"("after":{"satisfied":1,"violated":0,"fitness":1.0},"gained":[],"lost":["det-first"]})"
        "\n");
}

TEST_CASE("an edit that changes no violation changes no tree") {
  const std::string edit =
      GENERATE("s/det-first/order/", "s/@name det-first//", "s/@weight 3//",
               "s/D < N  @name det-first/D | X < N/", "s/uniqueness D/obligation N/");
  const Outcome outcome = Sample().shell("propgram diff g.pg <(sed '" + edit + "' g.pg) t.ptb");
  CAPTURE(edit);
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.out, !StartsWith("No property"));
}

TEST_CASE("diff gives the set of a new constituency") {
  CHECK_THAT(
      Sample().shell("propgram diff g.pg <(cat g.pg; echo 'X { constituency A | B }') t.ptb").out,
      StartsWith("added    X: constituency (A|B)\n"));
}

TEST_CASE("diff sees a change in the lexicon") {
  const Outcome outcome = Sample().shell(
      "propgram diff g.pg <(cat g.pg; echo 'lexicon open { le: N }') t.ptb --format tsv");
  const std::vector<TableRow> rows = rows_of(outcome.out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("gained") == R"(["lexicon"])");
}

TEST_CASE("diff selects a property that only one version has") {
  const Sample sample;
  const std::string diff = "propgram diff g.pg <(cat g.pg; echo 'NP { head X @name new }') t.ptb ";
  CHECK(sample.shell(diff + "--only new").exit == 1);
  CHECK(sample.shell(diff + "--skip new").exit == 0);
  CHECK(sample.shell(diff + "--skip nwe").exit == 2);
}

TEST_CASE(
    "diff shows three trees for a property unless all are wanted and the same on any threads") {
  const Sample sample;
  sample.write_big_treebank();
  const std::string diff = "propgram diff g.pg <(sed /linearity/d g.pg) big.ptb ";
  CHECK_THAT(sample.shell(diff).out, EndsWith("  and 9,997 more trees, which --all shows\n"));
  CHECK(sample.shell(diff + "--all | grep -c big.ptb").out == "10000\n");
  CHECK(sample.shell("cmp <(" + diff + "--all -j1) <(" + diff + "--all -j3)").exit == 0);
}

TEST_CASE("diff takes a grammar and its includes from a git revision") {
  const Sample sample;
  REQUIRE(
      sample
          .shell("mkdir top lib; mv g.pg lib; echo 'include \"../lib/g.pg\"' > top/main.pg\n"
                 "git init -q; git add .; git -c user.name=t -c user.email=t@invalid commit -qm 1\n"
                 "sed -i /linearity/d lib/g.pg")
          .exit == 0);
  CHECK(sample.shell("propgram diff --rev HEAD top/main.pg t.ptb --format jsonl | wc -l").out ==
        "2\n");

  // As in a git hook.
  CHECK(sample.shell("GIT_DIR=$PWD/.git propgram diff --rev HEAD top/main.pg t.ptb").exit == 1);

  const Outcome both = sample.shell("cd top; propgram diff <(cat main.pg) <(cat main.pg) ../t.ptb");
  CHECK(both.exit == 0);
  CHECK_THAT(both.err, ContainsSubstring("from the working folder"));

  const Outcome piped =
      sample.shell("propgram diff <(git show HEAD:top/main.pg) top/main.pg t.ptb");
  CHECK(piped.exit == 0);
  CHECK_THAT(piped.err, ContainsSubstring("includes are today's"));

  const Outcome unknown = sample.shell("propgram diff --rev nope top/main.pg t.ptb");
  CHECK(unknown.exit == 2);
  CHECK_THAT(unknown.err, StartsWith("nope:top/main.pg: error: git cannot give this file"));
  CHECK(sample.shell("propgram diff --rev=--output=x top/main.pg t.ptb").exit == 2);
}

TEST_CASE("diff exits with 2 where some input cannot be read") {
  const Sample sample;
  CHECK(sample.shell("echo '(NP (N a)' >> t.ptb; propgram diff g.pg g.pg t.ptb").exit == 2);
  CHECK_THAT(sample.shell("propgram diff g.pg t.ptb").err, ContainsSubstring("this is a treebank"));
}

TEST_CASE("allowing INTJ in NP changes six trees of GUM") {
  if (const auto gum = shared_file("corpora/gum/gum.ptb")) {
    const TemporaryFolder folder;
    folder.write("old.pg", read_file(data_file("cases/penn.pg")));
    const Outcome outcome = run_script(folder,
                                       "sed 's/constituency NP | NML/& | INTJ/' old.pg > new.pg\n"
                                       "propgram diff old.pg new.pg --format tsv '" +
                                           *gum + "'");
    const std::vector<TableRow> rows = rows_of(outcome.out);
    CHECK(rows.size() == 6);
    for (const TableRow& row : rows) {
      CHECK(row.at("lost") == R"(["NP: constituency"])");
      CHECK(row.at("gained") == "[]");
    }
  }
}

}  // namespace
}  // namespace pg::test
