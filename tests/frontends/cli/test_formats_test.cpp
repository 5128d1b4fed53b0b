#include "frontends/cli/test_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// With --skip det-noun: a pass, a failure, a skip and an error, whose words mean something in
/// XML, in TAP or to a terminal.
constexpr const char* awkward_tests =
    "good (NP (D #) (N SKIP))\n"
    "good (NP (N <&\"]]>\x1B\xEF\xBF\xBF) (D \\\\# TODO\nok 9\nBail out!))\n"
    "bad (NP (D[gend=m] a) (N[gend=f] b)) violates det-noun\n"
    "bad (NP (N b)) violates \"</error> # SKIP\"";

TEST_CASE("test gives JUnit's XML whatever the words hold") {
  const Outcome outcome = SuiteSample(awkward_tests).test("--format junit --skip det-noun");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.out,
             ContainsSubstring(
                 R"(<testsuite name="s.pgtest" tests="4" failures="1" errors="1" skipped="1">)"));
  CHECK_THAT(outcome.out, ContainsSubstring(R"((N &lt;&amp;&quot;]]&gt;\u{1B}\u{FFFF}))"));
  CHECK_FALSE(contains(outcome.out, "\x1B"));
  CHECK_FALSE(contains(outcome.out, "\xEF\xBF\xBF"));

  std::vector<std::string_view> tags;
  for (const std::string_view part : split_fields(outcome.out, "<")) {
    tags.push_back(part.substr(0, part.find_first_of(" >")));
  }
  CHECK(join(tags, " ") ==
        "?xml testsuites testsuite testcase testcase failure /failure /testcase testcase skipped "
        "/skipped /testcase testcase error /error /testcase /testsuite /testsuites");
}

TEST_CASE("test gives TAP in which no word is a result or a directive") {
  const Outcome outcome = SuiteSample(awkward_tests).test("--format tap --skip det-noun");
  CHECK(outcome.exit == 2);
  std::string protocol;
  for (const std::string_view line : split_fields(outcome.out, "\n")) {
    if (!line.starts_with('#')) {
      protocol.append(line).append("\n");
    }
  }
  CHECK(protocol == R"(TAP version 13
1..4
ok 1 - s.pgtest:2: good (NP (D \#) (N SKIP))
not ok 2 - s.pgtest:3: good (NP (N <&"]]>\\u{1B})"
                    "\xEF\xBF\xBF"
                    R"() (D \\\\\# TODO ok 9 Bail out!))
  ---
  status: failed
  message: "expected a strong model, found a tree that violates \"det-first\""
  ...
ok 3 - s.pgtest:6: bad (NP (D[gend=m] a) (N[gend=f] b)) violates det-noun # SKIP this run leaves out "det-noun"
not ok 4 - s.pgtest:7: bad (NP (N b)) violates "</error> \# SKIP"
  ---
  status: error
  message: "no property of g.pg has the id \"</error> # SKIP\""
  ...
)");
}

TEST_CASE("test gives a row for each test") {
  const SuiteSample sample("bad (NP (D a)\n  (N b))");
  CHECK(sample.test("--format jsonl").out ==
        R"json({"file":"s.pgtest","line":2,"grammar":"g.pg","kind":"bad",)json"
        R"json("test":"bad (NP (D a) (N b))","status":"failed",)json"
        R"json("message":"expected a violation, found a strong model"})json"
        "\n");
  CHECK(sample.test("--format csv").out ==
        "file,line,grammar,kind,test,status,message\r\ns.pgtest,2,g.pg,bad,bad (NP (D a) (N b)),"
        "failed,\"expected a violation, found a strong model\"\r\n");
}

TEST_CASE("test shows no control character to a terminal") {
  const Outcome outcome = SuiteSample(awkward_tests).test();
  CHECK_THAT(outcome.out, ContainsSubstring("\\u{1B}"));
  CHECK_FALSE(contains(outcome.out + outcome.err, "\x1B"));
}

}  // namespace
}  // namespace pg::test
