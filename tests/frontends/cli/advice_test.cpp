// Advice that a user can follow as it stands.

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "sat/available.hpp"

namespace pg::test {
namespace {

TEST_CASE("the statement that would ignore an unknown quote is sound") {
  const TemporaryFolder folder;
  const std::string grammar = "S { head A }\nlexicon { a: A }\n";
  const std::string statement = R"(ignore _[word="\""])";
  const std::vector<std::string> parse{"parse", "-g", "g.pg", "--sentence", "a \""};
  folder.write("g.pg", grammar);
  CHECK_THAT(run(folder, parse).err, ContainsSubstring('`' + statement + '`'));
  folder.write("g.pg", grammar + statement);
  CHECK(run(folder, parse).exit == 0);
}

TEST_CASE("repair names only the edits that CoNLL-U can hold") {
  const TemporaryFolder folder;
  folder.write("g.pg", "XP { obligation Y }");
  const auto status_with = [&](const std::string& edits) {
    const Outcome outcome = run(folder, {"repair", "-g", "g.pg", "-", "--edits", edits},
                                "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n");
    return outcome.out + outcome.err;
  };
  CHECK_THAT(status_with("tree"), ContainsSubstring(has_z3() ? "(relabel, feature, move)" : "Z3"));
  CHECK_THAT(status_with("wrap"), ContainsSubstring(has_z3() ? "none of the kinds asked" : "Z3"));
}

}  // namespace
}  // namespace pg::test
