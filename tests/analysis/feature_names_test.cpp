#include "helpers/catch.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

Outcome run_one_test(const std::string& grammar, const std::string& test) {
  const TemporaryFolder folder;
  folder.write("g.pg", "feature gend = m | f\nNP { agreement D[gend=?g] ~ N[gend=?g] }\n");
  folder.write("g.fcfg", "NP -> D[AGR=?a] N[AGR=?a]\nD[AGR=[GEND=m]] -> 'le'\nN -> 'pomme'\n");
  folder.write("s.pgtest", "grammar \"" + grammar + "\"\n" + test + "\n");
  return run(folder, {"test", "s.pgtest"});
}

TEST_CASE("a suite warns of a misspelt feature at its node") {
  const Outcome outcome = run_one_test("g.pg", "good (NP (D[gend=m] le) (N[gned=f] pomme))");
  CHECK(outcome.exit == 0);
  CHECK(outcome.err ==
        "s.pgtest:2:25: warning: g.pg has no feature \"gned\", and so ignores it\n"
        "  help: did you mean \"gend\"?\n");
  CHECK_THAT(run_one_test("g.pg", R"(good "le/D pomme/N[gned=f]")").err,
             ContainsSubstring("s.pgtest:2:12: warning"));
  CHECK_THAT(run_one_test("g.fcfg", "good (NP (D le) (N[AGR.GNED=f] pomme))").err,
             ContainsSubstring(R"(did you mean "AGR.GEND"?)"));
}

TEST_CASE("a suite lets other features pass") {
  CHECK(
      run_one_test("g.pg", "good (NP (D[tense=past] le) (N[gend=f,gender=f] pomme))").err.empty());
  CHECK(run_one_test("g.fcfg", "good (NP (D le) (N[AGR.GEND=m] pomme))").err.empty());
}

}  // namespace
}  // namespace pg::test
