// What check gives to code-review services, and to pre-commit.

#include <regex>

#include <nlohmann/json.hpp>

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"
#include "treebank/inputs.hpp"

namespace pg::test {
namespace {

nlohmann::json sarif_run_of(const Outcome& outcome) {
  return nlohmann::json::parse(outcome.out).at("runs").at(0);
}

TEST_CASE("check annotates for GitHub and users' text stays text") {
  const Sample sample;
  sample.write("a,b:%.ptb", R"((NP (N 5%\u{A}::error) (D la)))");
  CHECK(sample.shell("propgram check -g g.pg a,b:%.ptb --format github").out ==
        R"(::error file=a%2Cb%3A%25.ptb,line=1,col=24,title=det-first::)"
        R"(D "la" must come before N "5%25\n::error" in NP)"
        "\n");
  CHECK_THAT(sample.shell("propgram check -g g.pg ./t.ptb --format github").out,
             StartsWith("::error file=t.ptb,"));
}

TEST_CASE("check writes SARIF") {
  const Sample sample;
  sample.write("é f.ptb", R"((NP (N {0}) (D [a]\(1\))))");
  const auto log =
      nlohmann::json::parse(sample.shell("propgram check -g g.pg é* t.ptb --format sarif").out);
  CHECK(log.at("version") == "2.1.0");
  const nlohmann::json& run = log.at("runs").at(0);
  CHECK(run.at("tool").at("driver").at("rules").size() == 3);
  CHECK(run.at("invocations").at(0).at("executionSuccessful") == true);
  CHECK(run.at("results").size() == 5);
  CHECK(run.at("results").at(0) == nlohmann::json::parse(R"json({
    "ruleId": "det-first", "level": "error",
    "message": {"text": "D \"\\[a\\](1)\" must come before N \"{{0}}\" in NP"},
    "locations": [{"physicalLocation": {"artifactLocation": {"uri": "%C3%A9%20f.ptb"},
                                        "region": {"startLine": 1, "startColumn": 13}}}]})json"));
}

TEST_CASE("SARIF stays valid with no result") {
  const auto run =
      sarif_run_of(Sample().shell("propgram check -g g.pg --tree '(N a)' --format sarif"));
  CHECK(run.at("results").empty());
  CHECK(run.at("invocations").at(0).at("toolExecutionNotifications").empty());
}

TEST_CASE("a damaged tree and an unreadable file get located entries") {
  const Sample sample;
  sample.write("d.ptb", "(NP (N a) (D b))\n(NP (N a)\n");
  const std::string options = GENERATE("", " --rank --group", " --baseline known");
  CAPTURE(options);
  const std::string check =
      "propgram check -g g.pg t.ptb --write-baseline known\n"
      "propgram check -g g.pg d.ptb absent.ptb" +
      options;
  const Outcome github = sample.shell(check + " --format github");
  CHECK(github.exit == 2);
  const std::vector<std::string_view> lines = split_fields(github.out, "\n");
  REQUIRE(lines.size() == 3);
  CHECK(lines[0].starts_with("::error file=d.ptb,line=2,col=1,title=damaged-tree::"));
  CHECK(lines[1].starts_with("::error file=absent.ptb,line=1,col=1,title=unreadable-input::"));
  CHECK(lines[2].starts_with("::error file=d.ptb,line=1,col=11,title=det-first::"));

  const auto run = sarif_run_of(sample.shell(check + " --format sarif"));
  CHECK(run.at("invocations").at(0).at("executionSuccessful") == false);
  REQUIRE(run.at("results").size() == 3);
  const nlohmann::json& damaged = run.at("results").at(0);
  CHECK(damaged.at("ruleId") == "damaged-tree");
  CHECK(damaged.at("locations").at(0).at("physicalLocation").at("region").at("startLine") == 2);
  CHECK(run.at("tool").at("driver").at("rules").at(3).at("id") == "damaged-tree");
}

TEST_CASE("annotations stop at the ten that GitHub shows and count the rest") {
  const std::string check = " | propgram check -g g.pg - --format github";
  const Sample sample;
  const Outcome ten = sample.shell("yes '(NP (N[gend=f] a) (D[gend=f] b))' | head -10" + check);
  CHECK(split_fields(ten.out, "\n").size() == 10);
  CHECK(ten.err.empty());

  const Outcome more = sample.shell("{ yes '(NP (N a) (D b))' | head -12; echo '(NP'; }" + check);
  const std::vector<std::string_view> lines = split_fields(more.out, "\n");
  REQUIRE(lines.size() == 11);
  CHECK(contains(lines[0], "line=13,col=1,title=damaged-tree"));
  CHECK(contains(lines[9], "line=9,"));
  CHECK(lines[10].starts_with("::notice title=propgram::this list leaves out 3 of 12 findings"));
  CHECK_THAT(more.err, ContainsSubstring("leaves out 3 of 12 findings"));
}

TEST_CASE("a SARIF log has no more results than GitHub accepts") {
  const Sample sample;
  // Each tree violates the linearity 30 times 29 times.
  const std::string tree = "(NP" + join(std::vector<std::string>(30, " (N a)"), "") +
                           join(std::vector<std::string>(29, " (D a)"), "") + ")";
  const Outcome outcome = sample.shell(
      "yes '" + tree + "' | head -29 | propgram check -g g.pg - --only det-first --format sarif");
  CHECK(outcome.exit == 1);
  const std::vector<std::string_view> lines = split_fields(outcome.out, "\n");
  CHECK(std::ranges::count_if(lines, [](std::string_view line) {
          return line.starts_with(R"({"ruleId")");
        }) == 25'000);
  CHECK(contains(lines.back(), "leaves out 230 of 25,230 findings"));
  CHECK(contains(lines.back(), "GitHub shows only 5,000"));
}

TEST_CASE("a group in SARIF has no more related locations than GitHub accepts") {
  const auto run = sarif_run_of(Sample().shell(
      "yes '(NP (N a) (D b))' | head -1003 | propgram check -g g.pg - --group --format sarif"));
  const nlohmann::json& result = run.at("results").at(0);
  CHECK(result.at("occurrenceCount") == 1003);
  CHECK(result.at("relatedLocations").size() == 1000);
  CHECK_THAT(result.at("message").at("text").get<std::string>(),
             EndsWith("(2 of its 1,002 other places are left out)"));
}

TEST_CASE("the pre-commit hook takes the files that a folder would give but XML") {
  const std::string hooks = read_file(project_file(".pre-commit-hooks.yaml"));
  const std::string key = "files: (?i)";
  REQUIRE(contains(hooks, key));
  const std::regex files(std::string(line_at(hooks, hooks.find(key) + key.size())),
                         std::regex::icase);
  for (const std::string name :
       {"WSJ_0001.MRG", "a.ptb.GZ", "a.tree", "a.trees", "a.penn", "a.psd", "a.gld", "a.CoNLLU",
        "a.conll", "a.export", "a.negra", "a.txt", "a.gz"}) {
    CAPTURE(name);
    CHECK(std::regex_search(name, files) == has_treebank_extension(name));
  }
  CHECK_FALSE(std::regex_search("pom.xml", files));
}

}  // namespace
}  // namespace pg::test
