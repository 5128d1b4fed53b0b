// `lint` and `diff` as users run them, in a build with Z3 and in one without.

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "sat/available.hpp"

namespace pg::test {
namespace {

Outcome run_on_versions(const std::string& before, const std::string& after,
                        const std::string& script) {
  const TemporaryFolder folder;
  folder.write("old.pg", before);
  folder.write("new.pg", after);
  return run_script(folder, script);
}

}  // namespace

TEST_CASE("proofs need Z3 and say how to get it") {
  const std::string grammar = "NP { head N, N; obligation N }";
  const Outcome diff = run_on_versions(grammar, grammar, "propgram diff old.pg new.pg");
  const Outcome lint = run_on_versions(grammar, "", "propgram lint old.pg --format tsv");
  CHECK(lint.exit == 1);
  CHECK(rows_of(lint.out).at(0).at("code") == "duplicate");
  if (has_z3()) {
    CHECK(diff.exit == 0);
    CHECK(rows_of(lint.out).size() == 2);
    CHECK(rows_of(lint.out).at(1).at("property") == "NP: obligation N");
    CHECK((diff.err + lint.err).empty());
  } else {
    CHECK(diff.exit == 2);
    CHECK_THAT(diff.err, ContainsSubstring("libz3-dev"));
    CHECK(rows_of(lint.out).size() == 1);
    CHECK_THAT(lint.err, ContainsSubstring("`unsatisfiable` and `redundant` are left out"));
  }
}

TEST_CASE("proofs refuse bounds that make no sense") {
  const std::string command = GENERATE("lint old.pg --max-daughters 0", "lint old.pg --timeout x",
                                       "diff old.pg new.pg --tree '(A a)' --timeout 1");
  const Outcome outcome = run_on_versions("S { head A }", "S { head B }", "propgram " + command);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("error: --"));
}

}  // namespace pg::test
