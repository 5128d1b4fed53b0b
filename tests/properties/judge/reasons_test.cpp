#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

Outcome check_with(const std::string& statements, const std::string& trees) {
  const TemporaryFolder folder;
  folder.write("g.pg", "feature num = sg | pl\n" + statements);
  return run(folder, {"check", "-g", "g.pg", "-", "--format", "tsv"}, trees);
}

std::string reasons_for(const std::string& statements, const std::string& tree) {
  std::vector<std::string> messages;
  for (const TableRow& row : rows_of(check_with(statements, tree).out)) {
    messages.push_back(row.at("message"));
  }
  return join(messages, "\n");
}

TEST_CASE("a constituency of functions names the function that it does not allow") {
  CHECK(reasons_for("VP { constituency V | NP[func=OBJ] }",
                    "(VP (V go) (NP-SBJ-TMP (N now)) (P up))") ==
        "NP \"now\" as SBJ-TMP is not allowed in VP\nP \"up\" is not allowed in VP");
}

TEST_CASE("each kind says what failed in the words of the sentence") {
  const auto says = [](const std::string& property) {
    return reasons_for("NP { " + property + " }", "(NP (N[num=pl] owls) (D[num=sg] a) (D my))");
  };
  CHECK(says("obligation A | Pro") == R"(NP "owls a my" has no A or Pro)");
  CHECK(says("head V") == R"(NP "owls a my" needs exactly one V as its head, and has none)");
  CHECK(says("head D") ==
        R"(NP "owls a my" needs exactly one D as its head, and has 2: D "a" and D "my")");
  CHECK(says("constituency D") == R"(N "owls" is not allowed in NP)");
  CHECK(says("requirement N => A") == R"(N "owls" requires A, and this NP has none)");
  CHECK(says("uniqueness D") ==
        "NP allows one D, but has D \"a\" before D \"my\"\n"
        "NP allows one D, but has D \"my\" after D \"a\"");
  CHECK(says("linearity D[num] < N") == R"(D "a" must come before N "owls" in NP)");
  CHECK(says("exclusion N >< D[!num]") == R"(N "owls" and D "my" cannot both be in NP)");
  CHECK(says("agreement D[num=?n] ~ N[num=?n]") == R"(num: "owls" is pl, "a" is sg)");
  CHECK(says("constituency D @message \"No nouns.\"") ==
        R"(No nouns. (N "owls" is not allowed in NP))");
  CHECK(reasons_for("D { constituency none }", "(D (N owl))") ==
        R"(D takes no daughters, but has N "owl")");
}

TEST_CASE("an inadmissible leaf is set against the lexicon") {
  CHECK(reasons_for("lexicon { owl: N[num=sg] }", "(X (N[num=pl] owl) (V hoots))") ==
        "the word \"owl\" is N[num=pl] here, but the lexicon has it as N[num=sg]\n"
        "the word \"hoots\" is not in the lexicon");
}

TEST_CASE("a stray value is reported once with its count") {
  const Outcome outcome = check_with("X { head A }", "(X (A[num=du] a))\n(X (A[num=du|sg] a))\n");
  CHECK(outcome.exit == 0);
  CHECK(outcome.err ==
        "<stdin>:1:4: warning: num=du is outside the declared domain of num, and is an atom of its "
        "own (2 times, first here)\n  help: correct the treebank, or add the value at g.pg:1\n");
}

}  // namespace
}  // namespace pg::test
