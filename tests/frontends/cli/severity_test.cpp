#include <nlohmann/json.hpp>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

class GradedSample : public TemporaryFolder {
 public:
  GradedSample() {
    write("g.pg", R"(A { obligation N @name grave }
B { obligation N @name doubtful @severity warning }
C { obligation N @name slight @severity note }
)");
  }

  Outcome check(const std::string& trees, const std::string& options = {}) const {
    write("t.ptb", trees);
    return run_script(*this, "propgram check -g g.pg t.ptb " + options);
  }
};

TEST_CASE("check fails on errors, and on lesser severities if it is asked to") {
  const GradedSample sample;
  const auto exits = [&](const std::string& tree) {
    std::string codes;
    for (const std::string option :
         {"", "--fail-on warning", "--fail-on note", "--max-instances 1"}) {
      codes += std::to_string(sample.check(tree, option).exit);
    }
    return codes;
  };
  CHECK(exits("(A (X x))") == "1111");
  CHECK(exits("(B (X x))") == "0110");
  CHECK(exits("(C (X x))") == "0010");
  CHECK(exits("(A (N x))") == "0000");
}

TEST_CASE("a baseline leaves the exit code to the new violations") {
  const GradedSample sample;
  sample.check("(A (X x))", "--write-baseline b");
  const Outcome outcome = sample.check("(A (X x))\n(B (X y))", "--baseline b");
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == "t.ptb:2:1: warning: B \"y\" has no N [doubtful]\n");
  CHECK(sample.check("(A (X x))\n(B (X y))", "--baseline b --fail-on warning").exit == 1);
}

TEST_CASE("the severity is the level of an annotation, and errors are not crowded out") {
  const GradedSample sample;
  const std::string trees =
      join(std::vector<std::string>(12, "(C (X x))\n(B (X x))\n"), "") + "(A (X x))";
  std::map<std::string, int> levels;
  const std::string annotations = sample.check(trees, "--format github").out;
  for (const std::string_view line : split_fields(annotations, "\n")) {
    ++levels[std::string(line.substr(0, line.find(' ')))];
  }
  CHECK(levels == std::map<std::string, int>{{"::error", 1}, {"::warning", 10}, {"::notice", 10}});
  CHECK(contains(annotations, "leaves out 5 of 25 findings"));

  const auto results =
      nlohmann::json::parse(sample.check(trees, "--format sarif").out)["runs"][0]["results"];
  REQUIRE(results.size() == 25);
  CHECK(results[0]["level"] == "error");
  CHECK(results[1]["level"] == "warning");
  CHECK(results[24]["level"] == "note");
}

TEST_CASE("a severity comes from its id, else its annotation, else its kind") {
  const GradedSample sample;
  sample.write("g.pg",
               R"(severity obligation note; severity by-id error; severity "A: head N" warning
severity "A title" { obligation N }
A { obligation N; obligation O @severity warning; obligation P @name by-id @severity note; head N })");
  std::string severities;
  for (const TableRow& row : rows_of(sample.check("(A (severity (X x)))", "--format tsv").out)) {
    severities += row.at("severity") + ' ';
  }
  CHECK(severities == "note warning error warning note ");
}

TEST_CASE("an unknown severity or id is a located error") {
  const GradedSample sample;
  sample.write("g.pg",
               "A { head N @name one @severity warn }\nA { head N @name two }\nseverity tow note");
  const std::string said = sample.check("(A (N x))").err;
  CHECK(contains(said, "g.pg:1:32: error: expected error, warning or note"));
  CHECK(contains(said, "g.pg:3:10: error: no property has the id \"tow\""));
}

TEST_CASE("ranked text shows a few findings of each property, and says how to list the rest") {
  const GradedSample sample;
  const std::string trees = join(std::vector<std::string>(9, "(A (X x))\n"), "") +
                            join(std::vector<std::string>(4, "(B (X x))\n"), "");
  const auto entries = [&](const std::string& options) {
    const std::string text = sample.check(trees, "--rank " + options).out;
    return std::ranges::count_if(split_fields(text, "\n"),
                                 [](std::string_view line) { return line.starts_with("t.ptb"); });
  };
  CHECK(entries("") == 3 + 4);
  CHECK(contains(sample.check(trees, "--rank").out,
                 "    … and 6 more of this property: --only grave lists them all\n"));
  CHECK(entries("--only grave") == 9);
  CHECK(entries("--format tsv") == 13);
}

}  // namespace
}  // namespace pg::test
