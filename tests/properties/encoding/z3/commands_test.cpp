#include "helpers/catch.hpp"
#include "helpers/run.hpp"

namespace pg::test {

TEST_CASE("proofs give witnesses that score accepts with one version alone") {
  const TemporaryFolder folder;
  const std::string common = "feature num = sg | pl; NP { head N }; map \"A-(b)\" -> V\n";
  folder.write("old.pg", common + "S { obligation NP; linearity NP < V }");
  folder.write("new.pg", common + "S { obligation NP; agreement NP[num=?n] ~ V[num=?n] }");
  const Outcome outcome = run(folder, {"diff", "old.pg", "new.pg", "--format", "tsv"});
  CHECK(outcome.exit == 1);
  const std::vector<TableRow> rows = rows_of(outcome.out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("accepted_by") == "old");
  CHECK(rows[1].at("accepted_by") == "new");
  for (const TableRow& row : rows) {
    for (const std::string version : {"old", "new"}) {
      const Outcome scored = run(
          folder, {"score", "-g", version + ".pg", "--tree", row.at("tree"), "--format", "tsv"});
      CHECK((rows_of(scored.out).at(0).at("violated") == "0") ==
            (version == row.at("accepted_by")));
    }
  }
}

TEST_CASE("a wider neighbourhood knows the repairs of a narrower one, with fewer features") {
  const TemporaryFolder folder;
  const Outcome outcome =
      run(folder, {"repair", "-g", "french-fig1", "--tree", "(NP (N[gend=fem,num=sg] pomme))",
                   "--engine", "z3", "--max-edits", "2", "--edits", "all", "--top", "3",
                   "--timeout", "600", "--format", "tsv"});
  CHECK(outcome.err.empty());
  CHECK(rows_of(outcome.out).at(0).at("status") == "optimal");
}

TEST_CASE("proofs that run out of time are undecided") {
  const TemporaryFolder folder;
  folder.write("g.pg", "NP { head N; obligation N }");
  const Outcome diff = run(folder, {"diff", "g.pg", "g.pg", "--timeout", "0.000000001"});
  CHECK(diff.exit == 2);
  CHECK_THAT(diff.out, ContainsSubstring("Undecided") && !ContainsSubstring("Proved"));
  const Outcome lint = run(folder, {"lint", "g.pg", "--timeout", "0.000000001"});
  CHECK(lint.out.empty());
  CHECK_THAT(lint.err, ContainsSubstring("undecided"));
}

}  // namespace pg::test
