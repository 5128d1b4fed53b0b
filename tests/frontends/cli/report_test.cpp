// The data of the page. What a browser makes of it is tested in tests/browser.

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/formats.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/z3.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

nlohmann::json data_of(const std::string& page) {
  const std::size_t begin = page.find('>', page.find(R"(<script id="data")")) + 1;
  return nlohmann::json::parse(page.substr(begin, page.find("</script>", begin) - begin));
}

std::string ids_in(const nlohmann::json& data) {
  std::vector<std::string> ids;
  for (const nlohmann::json& tree : data["trees"]) {
    ids.push_back(tree["id"]);
  }
  return join(ids, " ");
}

std::uint64_t satisfied_in(const nlohmann::json& data, const nlohmann::json& analysis) {
  std::uint64_t satisfied = 0;
  const nlohmann::json& nodes = analysis["nodes"];
  for (std::size_t at = 0; at < nodes.size(); at += 2) {
    const nlohmann::json& label = data["labels"][nodes[at].get<std::size_t>()];
    for (const nlohmann::json& entry : label["leaf"] == true
                                           ? label.value("satisfied", nlohmann::json::array())
                                           : data["locals"][nodes[at + 1].get<std::size_t>()][1]) {
      satisfied += entry[1].get<std::uint64_t>();
    }
  }
  return satisfied;
}

/// As `check` prints them, sorted.
std::vector<std::string> violations_in(const nlohmann::json& data) {
  std::vector<std::string> lines;
  for (const nlohmann::json& tree : data["trees"]) {
    for (const nlohmann::json& one : tree["now"].value("violations", nlohmann::json::array())) {
      const std::string id =
          data["overview"]["properties"][one["property"].get<std::size_t>()]["id"];
      lines.push_back(fmt::format("t.ptb:{}:{}: {} [{}]", one["line"].get<int>(),
                                  one["column"].get<int>(), one["message"].get<std::string>(), id));
    }
  }
  std::ranges::sort(lines);
  return lines;
}

/// The baseline that accepts every violation.
std::string baseline_from(const nlohmann::json& data) {
  std::string baseline = data["baseline"];
  for (const nlohmann::json& tree : data["trees"]) {
    std::string cells;
    std::vector<nlohmann::json> instances;
    for (const nlohmann::json& fault : tree["now"].value("violations", nlohmann::json::array())) {
      instances.push_back(fault);
      for (const nlohmann::json& folded : fault.value("folded", nlohmann::json::array())) {
        instances.push_back(folded);
      }
    }
    for (const nlohmann::json& one : instances) {
      const std::string label = data["signatures"][one["signature"].get<std::size_t>()]["label"];
      cells += fmt::format("\t{} @ {}", label, one["site"].get<std::string>());
    }
    baseline +=
        cells.empty() ? "" : fmt::format("{}{}\n", tree["record"].get<std::string>(), cells);
  }
  return baseline;
}

TEST_CASE("a report agrees with check on random grammars and trees, and gives its baseline") {
  const std::uint64_t seed = GENERATE(range(0, 25));
  Random random(seed);
  const TemporaryFolder folder;
  const RandomShape shape = seed % 2 == 0 ? RandomShape() : RandomShape().with_context();
  const std::string grammar = random_grammar(random, shape);
  std::vector<std::string> trees(8);
  std::ranges::generate(trees, [&] { return random_tree(random, shape); });
  folder.write("g.pg", grammar);
  folder.write("t.ptb", join(trees, "\n  "));
  CAPTURE(seed, grammar, trees);

  const nlohmann::json data = data_of(run(folder, {"report", "-g", "g.pg", "t.ptb"}).out);
  REQUIRE(data["trees"].size() == trees.size());
  for (const nlohmann::json& tree : data["trees"]) {
    const nlohmann::json& now = tree["now"];
    CHECK(satisfied_in(data, now) ==
          now["pertinent"].get<std::uint64_t>() - now.value("violated", 0U));
  }
  const std::string checked = run(folder, {"check", "-g", "g.pg", "t.ptb"}).out;
  std::vector<std::string_view> lines = split_fields(checked, "\n");
  std::ranges::sort(lines);
  CHECK(join(violations_in(data), "\n") == join(lines, "\n"));

  folder.write("all.baseline", baseline_from(data));
  CHECK(run(folder, {"check", "-g", "g.pg", "t.ptb", "--baseline", "all.baseline"}).exit == 0);
}

TEST_CASE("a report holds the worst trees, counts them all, and says so") {
  const Sample sample;
  const Outcome outcome = sample.shell("propgram report -g g.pg t.ptb --limit 2");
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.err, ContainsSubstring("the page holds the worst 2 of 4 trees"));
  const nlohmann::json data = data_of(outcome.out);
  CHECK(ids_in(data) == "3 2");
  CHECK(data["total"] == 4);
  CHECK(data["overview"]["strong"] == 1);

  const nlohmann::json& bars = data["overview"]["histogram"];
  CHECK(bars[data["trees"][0]["now"]["bar"].get<std::size_t>()].dump() ==
        R"({"from":0,"to":0.1,"trees":1})");
  CHECK(bars[data["trees"][1]["now"]["bar"].get<std::size_t>()].dump() ==
        R"({"from":0.5,"to":0.6,"trees":2})");
  CHECK(bars.back()["trees"] == 1);

  const nlohmann::json& first = data["overview"]["properties"][0];
  CHECK(first["statement"] == "linearity D < N");
  CHECK(first["place"] == "g.pg:3");
  CHECK(first["trees"] == 2);
}

TEST_CASE("a construction of one line is quoted with both its braces") {
  const Sample sample;
  sample.write("g.pg", "NP { obligation N @weight 2 }\n");
  const nlohmann::json data = data_of(sample.shell("propgram report -g g.pg t.ptb").out);
  CHECK(data["overview"]["properties"][0]["statement"] == "NP { obligation N }");
}

TEST_CASE("a report is the same for any number of threads") {
  const Sample sample;
  sample.write_big_treebank();
  const std::string command = "propgram report -g g.pg big.ptb big.ptb t.ptb --limit 50 -j";
  CHECK(sample.shell(command + "1").out == sample.shell(command + "3").out);
}

TEST_CASE("a report leads from a violation to the file's nodes, past the ignored ones") {
  const Sample sample;
  sample.write("g.pg", "ignore X; map M -> N\nNP { linearity D < N; dependency D -> N }\n");
  const nlohmann::json data =
      data_of(sample.shell("propgram report -g g.pg --tree '(NP (Y (X ,)) (M b) (D a))'").out);
  CHECK(data["trees"][0]["now"]["violations"][0]["nodes"].dump() == "[0,4,3]");
  CHECK(data["labels"][1]["judged"].is_null());
  CHECK(data["labels"][3].dump() == R"({"file":{"cat":["M"]},"judged":{"cat":["N"]},"leaf":true})");
  CHECK(data["locals"][0].dump() == "[3,[[1,1,1,2]],[[1,2,1]]]");
}

TEST_CASE("a report is made of every format") {
  for (const FormatSample& format : format_samples()) {
    CAPTURE(format.format);
    const Sample sample;
    sample.write("t", format.file(2));
    const nlohmann::json data =
        data_of(sample.shell("propgram report -g g.pg t --from " + format.format).out);
    CHECK(data["words"].dump() == R"(["le","thé"])");
    CHECK(data["trees"][1].contains("arcs") == (format.format == "conllu"));
  }
}

TEST_CASE("nothing that a user wrote can leave the data of a report") {
  const Sample sample;
  const std::string word = "</script><!--/*SCRIPT*/<img>";
  const Outcome outcome = run(sample, {"report", "-g", "g.pg", "--tree", "(NP (N " + word + "))"});
  CHECK(data_of(outcome.out)["words"][0] == word);
  CHECK_THAT(outcome.out, !ContainsSubstring("<img>"));
}

TEST_CASE("a report counts damaged trees, and is not written if nothing was read") {
  const Sample sample;
  const Outcome partly = sample.shell("echo '(NP (N a' >> t.ptb; propgram report -g g.pg t.ptb");
  CHECK(partly.exit == 2);
  CHECK(data_of(partly.out)["damaged"] == 1);
  CHECK(sample.shell("propgram report -g g.pg absent.ptb -o r.html").exit == 2);
  CHECK_FALSE(std::filesystem::exists(sample / "r.html"));
}

TEST_CASE("the page of a diff has the changed trees, the most worsened first") {
  const Sample sample;
  const Outcome outcome = sample.shell(
      "sed 's/D < N/N < D/' g.pg > new.pg; propgram diff g.pg new.pg t.ptb --format html");
  CHECK(outcome.exit == 1);
  const nlohmann::json data = data_of(outcome.out);
  CHECK(ids_in(data) == "1 2 3 last");
  CHECK(data["diff"]["changes"].dump() ==
        R"({"better":1,"different":0,"newly accepted":1,"newly rejected":1,"worse":1})");
  CHECK(data["diff"]["gained"].dump() == R"({"0":2})");
  for (const nlohmann::json& violation : data["trees"][1]["now"]["violations"]) {
    CHECK(violation.contains("changed") == (violation["property"] == 0));
  }
  CHECK(sample.shell("propgram diff g.pg g.pg t.ptb --format html").exit == 0);
  CHECK_THAT(sample.shell("propgram diff g.pg new.pg --format html").err,
             ContainsSubstring("needs a treebank"));
}

TEST_CASE("the page of a diff counts both grammars with the same bars") {
  const Sample sample;
  sample.write("old.pg", "NP { obligation N }");
  const nlohmann::json data =
      data_of(sample.shell("propgram diff old.pg g.pg t.ptb --format html").out);
  nlohmann::json expected = data["overview"]["histogram"];
  REQUIRE(expected[0]["to"] == 0.1);
  for (nlohmann::json& bar : expected) {
    bar["trees"] = bar["from"] == 1 ? 4 : 0;
  }
  CHECK(data["diff"]["before"]["histogram"] == expected);
}

TEST_CASE("a tree of the page has its place in the input, however the work is shared") {
  const Sample sample;
  sample.write_big_treebank();
  const nlohmann::json data =
      data_of(sample.shell("propgram report -g g.pg big.ptb t.ptb --limit 2 -j 3").out);
  CHECK(data["trees"][0]["at"] == 20'002);
  CHECK(data["trees"][1]["at"] == 0);
}

TEST_CASE("a report with repairs marks the nodes of each edit in both trees") {
  if (lacks_z3()) {
    return;
  }
  const Sample sample;
  const nlohmann::json data =
      data_of(sample.shell("propgram report -g g.pg t.ptb --repair --edits reorder,feature").out);
  const nlohmann::json& repair = data["trees"][2]["repair"];
  REQUIRE(data["trees"][2]["id"] == "last");
  CHECK(repair["status"] == "optimal");
  CHECK(repair["confidence"] > 0);
  CHECK_FALSE(repair["after"].contains("violations"));
  REQUIRE(repair["edits"].size() == 1);
  // The two daughters have changed places.
  const nlohmann::json& edit = repair["edits"][0];
  CHECK(edit["from"][0].get<int>() + edit["to"][0].get<int>() == 3);
  CHECK_FALSE(data["trees"][3].contains("repair"));
}

}  // namespace
}  // namespace pg::test
