#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

/// What the imported grammar makes of the best parse of a sentence.
std::string parse_after_import(const TemporaryFolder& folder, const std::string& sentence) {
  return run(folder, {"parse", "-g", "imported.pg", "--sentence", sentence}).out;
}

void check_imported(const TemporaryFolder& folder, const std::string& rules,
                    const std::vector<std::string>& good, const std::vector<std::string>& bad) {
  const Outcome outcome = run(folder, {"import", rules, "-o", "imported.pg"});
  REQUIRE(outcome.exit == 0);
  CHECK((outcome.out + outcome.err).empty());
  CHECK(run(folder, {"lint", "imported.pg"}).exit == 0);
  for (const std::string& sentence : good) {
    CHECK_THAT(parse_after_import(folder, sentence), ContainsSubstring("a strong model"));
  }
  for (const std::string& sentence : bad) {
    const std::string parse = parse_after_import(folder, sentence);
    CHECK_THAT(parse, ContainsSubstring("✗1 agreement"));
    CHECK_THAT(parse, !ContainsSubstring("✗2"));
  }
}

TEST_CASE("import turns Uther's equations into agreements that a parse can blame") {
  check_imported(TemporaryFolder(), project_file("grammars/uther.patr"),
                 {"Uther storms Cornwall", "many knights sit at the Round Table",
                  "many knights and the squires sleep", "Uther and many knights sleep"},
                 {"many knights storms Cornwall", "a knights sleep", "the knight sleep",
                  "many knights and the squires sleeps"});
}

TEST_CASE("import turns NLTK's nested variables into agreements that a parse can blame") {
  const TemporaryFolder folder;
  folder.write("owls.fcfg", R"(% start S
S -> NP[AGR=?a] VP[AGR=?a]
NP[AGR=?a] -> Det[AGR=?a] N[AGR=?a] | Pro[AGR=?a]
VP[AGR=?a] -> V[SUBCAT=intrans, AGR=?a] | V[SUBCAT=trans, AGR=?a] NP
VP[AGR=?a] -> V[SUBCAT=clause, AGR=?a] Comp S
Comp -> 'that' |
Det[AGR=[NUM=sg]] -> 'this'
Det[AGR=[NUM=pl]] -> 'these'
Det -> 'the'
N[AGR=[NUM=sg, PER=3]] -> 'owl' | 'sheep'
N[AGR=[NUM=pl, PER=3]] -> 'owls' | 'sheep'
Pro[AGR=[NUM=sg, PER=1]] -> 'I'
V[SUBCAT=intrans, AGR=[NUM=sg, PER=3]] -> 'hoots'
V[SUBCAT=intrans, AGR=[NUM=pl]] -> 'hoot'
V[SUBCAT=trans] -> 'saw'
V[SUBCAT=clause] -> 'said'
)");
  check_imported(folder, "owls.fcfg",
                 {"the owl hoots", "I saw these sheep", "I said that the owls hoot",
                  "I said this sheep hoots"},
                 {"the owls hoots", "I hoots", "I saw this owls", "I said the owl hoot"});
  const auto check_tree = [&](const std::string& tree) {
    return run(folder, {"check", "-g", "imported.pg", "--tree", tree}).out;
  };
  // Each reading of "sheep" clashes with one neighbour, and the first is taken.
  CHECK_THAT(check_tree("(S (NP (Det these) (N sheep)) (VP (V hoots)))"),
             ContainsSubstring(R"(AGR.NUM: "these" is pl, "sheep" is sg)"));
  CHECK(check_tree("(S (NP (Det these) (N sheep)) (VP (V hoot)))").empty());
  CHECK_THAT(check_tree("(VP (V saw))"), ContainsSubstring("V[SUBCAT=trans] => NP"));
}

TEST_CASE("import refuses a property grammar, and never writes over its rules") {
  const TemporaryFolder folder;
  folder.write("g.pg", "NP { head N }\n");
  const Outcome outcome = run(folder, {"import", "g.pg", "-o", "out.pg"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("g.pg is a property grammar already"));
  CHECK_FALSE(std::filesystem::exists(folder / "out.pg"));

  const std::string rules = folder.write("g.cfg", "NP -> D N\n");
  CHECK(run(folder, {"import", "g.cfg", "-o", "g.cfg"}).exit == 2);
  CHECK(read_file(rules) == "NP -> D N\n");
  CHECK_THAT(run({"import"}).err, ContainsSubstring("no file of rules is given"));
}

}  // namespace
}  // namespace pg::test
