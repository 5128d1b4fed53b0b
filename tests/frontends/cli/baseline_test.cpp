#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

/// Records the sample's violations, makes an edit, and checks against the record.
Outcome check_after(const std::string& edit) {
  const Sample sample;
  REQUIRE(sample.shell("propgram check -g g.pg t.ptb --write-baseline b").exit == 0);
  return sample.shell(edit + "\npropgram check -g g.pg t.ptb --baseline b");
}

TEST_CASE("a baseline of version 1 is read as it always was") {
  // Users have stored files like this one, so it must never be edited to suit the code.
  const std::string stored =
      "propgram baseline 1\n"
      "property\tNP: uniqueness D\t\tuniqueness\tNP\tuniqueness D\n"
      "property\tdet-first\tdet-first\tlinearity\tNP\tD < N\n"
      "property\tdet-noun\tdet-noun\tagreement\tNP\tD[gend=?g] ~ N[gend=?g]\n"
      "tree\tle pomme\t135291a09a433074\t83986e69336d5f32\tdet-noun [] [1,2]\n"
      "tree\tpomme la\t997eb265cf600122\tc465bad92997120f\tdet-first [] [2,1]\n"
      "tree\tpomme le\t998cb265cf6c3e7e\tacb430d1478b0aea\tdet-first [] [2,1]\tdet-noun [] [2,1]\n";
  const Sample sample;
  sample.write("stored", stored);
  const Outcome outcome = sample.shell("propgram check -g g.pg t.ptb --baseline stored");
  CHECK(outcome.exit == 0);
  CHECK(outcome.out.empty());
  CHECK(outcome.err ==
        "propgram: note: 0 new violations; 4 in the baseline; 0 recorded ones are gone\n");
}

TEST_CASE("a baseline of version 2 is written as it always was") {
  // Users have stored files like this one, so it must never be edited to suit the code.
  CHECK(Sample().shell("propgram check -g g.pg t.ptb --write-baseline b; cat b").out ==
        "propgram baseline 2\n"
        "property\tNP: uniqueness D\t\tuniqueness\tNP\tuniqueness D\n"
        "property\tdet-first\tdet-first\tlinearity\tNP\tD < N\n"
        "property\tdet-noun\tdet-noun\tagreement\tNP\tD[gend=?g] ~ N[gend=?g]\n"
        "tree\tle pomme\t135291a09a433074\t83986e69336d5f32\t\tbd1b\tdet-noun @ le pomme\n"
        "tree\tpomme la\t997eb265cf600122\tc465bad92997120f\tlast\t1b4a\tdet-first @ la pomme\n"
        "tree\tpomme le\t998cb265cf6c3e7e\tacb430d1478b0aea\t\t1bbd\tdet-first @ le "
        "pomme\tdet-noun @ le pomme\n");
}

TEST_CASE("a baseline outlasts moved trees and renamed properties") {
  const std::string edit = GENERATE(
      "tac t.ptb > u; mv u t.ptb", "propgram convert --pretty t.ptb > u; mv u t.ptb",
      "sed -i s/det-first/order/ g.pg", "sed -i 's/$/\\r/' b", "sed -i '1i (NP (N eau))' t.ptb",
      "sed -i 's/$/ \t /' b", "sed -i 's/^NP/NP | NX/' g.pg");
  CAPTURE(edit);
  CHECK(check_after(edit).exit == 0);
}

TEST_CASE("a baseline lets new violations through in the order of the file") {
  const Outcome outcome = check_after(
      "sed -i '1i (NP (N pomme) (D la) (D la))' t.ptb; sed -i '1i (NP (N[gend=m] pomme) (D la))' "
      "t.ptb\n"
      "echo '(NP (D[gend=m] le) (N[gend=f] pomme))' >> t.ptb");
  CHECK(outcome.exit == 1);
  CHECK_THAT(outcome.out, StartsWith("t.ptb:1:"));
  CHECK_THAT(outcome.out, ContainsSubstring("]\nt.ptb:7:5: They must agree."));
  CHECK_THAT(outcome.err, ContainsSubstring("6 new violations; 4 in the baseline; 0 recorded"));
}

TEST_CASE("mending one violation of a tree leaves its others recorded") {
  const Outcome outcome = check_after("sed -i '3s/gend=m/gend=f/' t.ptb");
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.err,
             ContainsSubstring("0 new violations; 3 in the baseline; 1 recorded one is gone"));
}

TEST_CASE("a new property is reported on recorded trees") {
  const Outcome outcome = check_after("echo 'NP { obligation D[gend=f] @name f }' >> g.pg");
  CHECK(outcome.exit == 1);
  CHECK(outcome.out == R"(t.ptb:2:1: NP "le pomme" has no D[gend=f] [f]
t.ptb:3:1: NP "pomme le" has no D[gend=f] [f]
)");
}

TEST_CASE("a baseline that is missing or malformed is an error") {
  CHECK_THAT(check_after("rm b").err, StartsWith("b: error: the baseline is missing"));
  const Outcome outcome = check_after("sed -i '3s/.*/oops/' b");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, StartsWith("b:3:1: error: expected a line"));
}

TEST_CASE("only a whole run is advised to write its baseline anew") {
  CHECK_THAT(check_after("sed -i 2d t.ptb").err, ContainsSubstring("--write-baseline"));
  CHECK_THAT(check_after("sed -i '2s/)$//' t.ptb").err,
             ContainsSubstring("could not be read count as gone\n"));
  const Outcome selected = Sample().shell(
      "propgram check -g g.pg t.ptb --write-baseline b\n"
      "propgram check -g g.pg t.ptb --baseline b --only det-first");
  CHECK(selected.exit == 0);
  CHECK_THAT(selected.err, EndsWith("2 in the baseline; 0 recorded ones are gone\n"));
}

TEST_CASE("a property that is left out does not stand for a selected one") {
  const Outcome outcome = Sample().shell(R"(
echo 'NP { linearity D < N @name a; linearity D < N|A @name b }' > g.pg
propgram check -g g.pg t.ptb --write-baseline b --only a
propgram check -g g.pg t.ptb --baseline b --only b)");
  CHECK_THAT(outcome.err,
             EndsWith("2 new violations; 0 in the baseline; 0 recorded ones are gone\n"));
}

TEST_CASE("a baseline comes from a pipe but not from standard input") {
  const Sample sample;
  const std::string check = "propgram check -g g.pg t.ptb ";
  CHECK(sample.shell(check + "--baseline <(" + check + "--write-baseline -)").exit == 0);
  CHECK_THAT(sample.shell(check + "--baseline -").err, ContainsSubstring("not standard input"));
}

TEST_CASE("a baseline is not written over other files or from damaged input") {
  const Sample sample;
  const std::string write = "propgram check -g g.pg t.ptb --write-baseline ";
  CHECK(sample.shell(write + "t.ptb").exit == 2);
  CHECK(sample.shell("echo notes > n; " + write + "n; cat n").out == "notes\n");
  CHECK(sample.shell("echo '(NP' >> t.ptb; " + write + "b; ls b").out.empty());
}

}  // namespace
}  // namespace pg::test
