#include <algorithm>

#include <fmt/core.h>

#include "analysis/rank/reliability.hpp"
#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/spool.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string copies_of(const std::string& tree, int count) {
  std::string trees;
  for (int copy = 0; copy < count; ++copy) {
    trees += tree + '\n';
  }
  return trees;
}

/// Some columns of `check` with these options, a row a line.
std::string checked(const std::string& grammar, const std::string& trees,
                    const std::string& options, const std::vector<std::string>& fields) {
  const TemporaryFolder folder;
  folder.write("g.pg", grammar);
  folder.write("t", trees);
  const Outcome outcome = run_script(folder, "propgram check -g g.pg - --format tsv <t " + options);
  REQUIRE(outcome.exit == 1);
  std::string text;
  for (const TableRow& row : rows_of(outcome.out)) {
    std::vector<std::string> cells;
    std::ranges::transform(fields, std::back_inserter(cells),
                           [&](const std::string& field) { return row.at(field); });
    text += join(cells, " ") + '\n';
  }
  return text;
}

TEST_CASE("ranking: a failure surprises more the rarer it is, and the more is known") {
  CHECK(Reliability{2, 1}.surprise() == Approx(0.1433).margin(0.0005));
  CHECK(Reliability{2000, 1}.surprise() == Approx(8.466).margin(0.005));
  CHECK(Reliability{1000, 100}.surprise() > Reliability{10, 1}.surprise());
  CHECK(Reliability{5, 5}.surprise() == 0);
}

TEST_CASE("ranking: reliability and weight decide, and then the order of the input") {
  const std::string trees = "(X (b b) (a a))\n(X (a a) (b b))\n(Y (b b) (a a))\n(Z (b b) (a a))\n" +
                            copies_of("(Y (a a) (b b))\n(Z (a a) (b b))", 50);
  const std::string grammar = "X { linearity a < b @weight 3 }; Y { linearity a < b }\n";
  CHECK(checked(grammar + "Z { linearity a < b }", trees, "--rank", {"rank", "line"}) ==
        "1 3\n2 4\n3 1\n");
  CHECK(checked(grammar + "Z { linearity a < b @weight 2 }", trees, "--rank", {"line"}) ==
        "4\n3\n1\n");
}

TEST_CASE("ranking: each kind is measured at the nodes where it could fail") {
  const auto [grammar, counts] = GENERATE(table<std::string, std::string>({
      {"X { uniqueness a }", "1 4\n1 4\n"},
      {"X { exclusion a >< c }", "1 5\n"},
      {"X { linearity a < b }", "1 2\n"},
      {"X { requirement c => b }", "2 2\n2 2\n"},
      {"X { constituency a | b | c }", "1 6\n"},
      {"X { obligation a | c }", "1 6\n"},
      {"d { constituency none }", "1 2\n"},
      {"X[!leaf] { head a }; Y { constituency none }", "1 8\n"},
      {"X { obligation a | c @name n; obligation _[cat!=d] @name n }", "1 6\n1 6\n"},
      {"lexicon open { y: c }", "1 11\n"},
  }));
  const std::string trees =
      "(X (a x) (a x))\n(X (a x) (b x))\n(X (b y) (a x))\n(X (a x) (c x))\n(X (c x))\n"
      "(X (d x))\n(d (Y (e x)))";
  CAPTURE(grammar);
  CHECK(checked(grammar, trees, "--rank", {"failures", "chances"}) == counts);
}

TEST_CASE("ranking: further instances at one node come last") {
  const std::string trees = "(X (a x) (a x))\n(Y (b x))\n" + copies_of("(X (a x))", 20);
  CHECK(checked("X { uniqueness a }; Y { obligation a }", trees, "--rank",
                {"line", "daughters", "repeat"}) == "1 [1,2] false\n2 [] false\n1 [2,1] true\n");
}

TEST_CASE("ranking: a group has one property, the same categories, functions and values read") {
  const std::string grammar = "feature g; feature n\nX { agreement a[g=?g] ~ b[g=?g] }\nY[n=1] {}";
  const std::string trees = R"((X (a[g=m] le) (b[g=f] pomme))
(X-SBJ (a[g=m,n=1] un) (b[g=f] poire))
(X (a[g=f] la) (b[g=m] train))
(X (a-MOD[g=m] le) (b[g=f] pomme))
(X (a[g=m] le) (c[g=m] bon) (b[g=f] pomme))
(X (a[g=m] le) (c[g=f] bonne) (b[g=f] pomme))
)";
  CHECK(checked(grammar, trees, "--group", {"line", "count", "local_tree", "others"}) ==
        R"(1 2 X -> a[g=m] b[g=f] [{"file":"<stdin>","id":"2","line":2,"column":8}]
3 1 X -> a[g=f] b[g=m] []
4 1 X -> a[func=MOD,g=m] b[g=f] []
5 2 X -> a[g=m] c b[g=f] [{"file":"<stdin>","id":"6","line":6,"column":4}]
)");
  CHECK(checked("lexicon { x: a }", "(X (a y) (a z) (a y) (b x))", "--group",
                {"count", "local_tree"}) == "2 a \"y\"\n1 a \"z\"\n1 b \"x\"\n");
}

TEST_CASE("ranking: the context has the ignored words, and is cut far from the fault") {
  const std::string far = copies_of("(c w)", 14);
  CHECK(checked("ignore P\nX { linearity a < b }",
                "(X (P ,) (b (c one) (c two)) " + far + "(a end) (P !) " + far + ")", "--rank",
                {"context"}) == ", ⟦one two⟧ w w w w w w … w w w w w w ⟦end⟧ ! w w w w w …\n");
  CHECK(checked("NOUNP { constituency NOUN | DETP }",
                "1\ttrès\t_\tADV\t_\t_\t2\tadvmod\t_\t_\n2\tbon\t_\tADJ\t_\t_\t3\tamod\t_\t_\n"
                "3\tpain\t_\tNOUN\t_\t_\t0\troot\t_\t_\n",
                "--group", {"context", "local_tree"}) ==
        "très ⟦bon⟧ ⟦pain⟧ NOUNP -> ADJP[func=amod] NOUN[func=head]\n");
}

TEST_CASE("ranking: a baseline hides violations, which still count against their property") {
  const TemporaryFolder folder;
  folder.write("g.pg", "X { uniqueness a }");
  folder.write("old.ptb", "(X (a x) (a y))\n");
  folder.write("t.ptb", "(X (a x) (a y))\n(X (a x))\n(X (a u) (a v))\n(X (a s) (a t))\n");
  const Outcome outcome = run_script(folder, R"(propgram check -g g.pg old.ptb --write-baseline b
propgram check -g g.pg t.ptb --baseline b --rank --group)");
  CHECK(outcome.exit == 1);
  CHECK(outcome.out == R"(t.ptb:3:4: X allows one a, but has a "u" before a "v" [X: uniqueness a]
    ⟦u⟧ ⟦v⟧
    #1, score 0.1: weight 1, and the property fails at 3 of 4 nodes
    4 violations at 2 nodes: X -> a a
    also at t.ptb:4:4
)");
}

TEST_CASE("ranking: the services' formats carry the rank and the group") {
  const TemporaryFolder folder;
  folder.write("g.pg", "X { obligation a @name n }");
  folder.write("t.ptb", "(X (b 5%))\n(X (b y))\n");
  const std::string command = "propgram check -g g.pg t.ptb --rank --group --format ";
  CHECK(run_script(folder, command + "github").out ==
        "::error file=t.ptb,line=1,col=1,title=n::X \"5%25\" has no a%0A⟦5%25⟧%0A#1, score 0.0: "
        "weight 1, and the property fails at 2 of 2 nodes%0A2 violations at 2 nodes: X -> b"
        "%0Aalso at t.ptb:2:1\n");
  CHECK(contains(
      run_script(folder, command + "sarif").out,
      R"("occurrenceCount":2,"relatedLocations":[{"id":1,"physicalLocation":{"artifactLocation":)"
      R"({"uri":"t.ptb"},"region":{"startLine":2,"startColumn":1}}}],"properties":{"context":)"
      R"("⟦5%⟧","rank":1,"score":0,"weight":1,"chances":2,"failures":2,"repeat":false,)"
      R"("local_tree":"X -> b"}}])"));
}

TEST_CASE("ranking: the list has the lines of a plain check, and is the same for any -j") {
  const TemporaryFolder folder;
  folder.write("g.pg", "X { uniqueness a; linearity a < b; requirement b => c }");
  std::string trees;
  for (int tree = 0; tree < 30'000; ++tree) {
    trees += fmt::format("(X (a w{}) ({} x) ({} y))\n", tree, "abcccccdddd"[tree % 11],
                         tree % 97 == 0 ? 'a' : 'c');
  }
  folder.write("t.ptb", trees);
  const std::string script = R"sh(check() { propgram check -g g.pg t.ptb --format tsv "$@"; }
test "$(check | wc -l)" -gt 5000 &&
cmp <(check | sort) <(check --rank | cut -f 1-9,17- | sort) &&
cmp <(check --rank --group -j1) <(check --rank --group -j4))sh";
  CHECK(run_script(folder, script).exit == 0);
}

TEST_CASE("ranking: a spool gives back what has gone to its file, and what has not") {
  Spool spool(20, {});
  std::vector<Spool::Ticket> tickets;
  for (std::size_t size = 0; size < 30; ++size) {
    tickets.push_back(spool.add(std::string(size, static_cast<char>('A' + size))));
  }
  for (std::size_t size = tickets.size(); size-- > 0;) {
    CHECK(spool.read(tickets[size]) == std::string(size, static_cast<char>('A' + size)));
  }
}

}  // namespace
}  // namespace pg::test
