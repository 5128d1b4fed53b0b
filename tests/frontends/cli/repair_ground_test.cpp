#include <nlohmann/json.hpp>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("repair --ground gives every tree a row with its fully specified model") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", "(NP-1 (D les) (N[gend=f] x))\n(NP (D[gend=f] la))\n(-NONE- *)\n");
  const Outcome outcome = sample.shell("propgram repair -g g.pg a.ptb --ground --format jsonl");
  const std::vector<std::string_view> lines = split_fields(outcome.out, "\n");
  REQUIRE(lines.size() == 3);
  CHECK(nlohmann::json::parse(lines[0])["repairs"] == nlohmann::json::parse(R"x([{
    "tree": "(NP-1 (D[gend=f] les) (N[gend=f] x))",
    "edits": [{"edit": "feature", "node": [1], "description": "set gend of D \"les\" to f"}],
    "distance": 1, "satisfied": 2, "violated": 0, "fitness": 1.0, "confidence": 0.0}])x"));
  CHECK(nlohmann::json::parse(lines[1])["repairs"][0]["distance"] == 0);
  CHECK(nlohmann::json::parse(lines[2])["status"] == "optimal");
}

TEST_CASE("repair --ground shows a clash that holds only jointly") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string text =
      sample
          .shell("propgram repair -g g.pg --ground --tree '(NP (D d) (N[gend=m] a) (N[gend=f] b))'")
          .out;
  CHECK_THAT(text, StartsWith("<tree>:1: tree 1: a strong model\n"));
  CHECK_THAT(text, ContainsSubstring("fully specified: 1 violation"));
  CHECK_THAT(text, ContainsSubstring("clash    They must agree."));
}

TEST_CASE("repair --ground names the words of a dependency tree") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write(
      "a.conllu",
      replaced("1 les _ DET _ _ 2 det _ _\n2 x _ NOUN _ Gender=Fem 0 root _ _\n", " ", "\t"));
  CHECK_THAT(sample.shell("propgram repair -g ud.pg a.conllu --ground").out,
             EndsWith("a strong model\n    choice   set Gender of word 1 \"les\" to Fem\n\n"));
}

}  // namespace
}  // namespace pg::test
