#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

Outcome with_rule_samples(const std::string& script) {
  const TemporaryFolder folder;
  return run_script(folder,
                    fmt::format("cp '{}'/* '{}' .\n{}", project_file("tests/rules/parse/grammars"),
                                project_file("grammars/uther.patr"), script));
}

nlohmann::json row_for_sentence(const std::string& grammar, const std::string& sentence,
                                const std::string& options = {}) {
  return nlohmann::json::parse(
      with_rule_samples(fmt::format("propgram parse -g {} --sentence '{}' --format jsonl {}",
                                    grammar, sentence, options))
          .out);
}

TEST_CASE("rule parsing prints trees that score gives the same counts") {
  const auto [grammar, sentence] = GENERATE(table<std::string, std::string>(
      {{"uther.patr", "Uther and many knights sit at the Round Table"},
       {"gaps.fcfg", "whom might we suspect herons watch"},
       {"agreement.fcfg", "the sheep knows that I know sheep"},
       {"bare.cfg", "If so then so be it now"},
       {"attachment.cfg", "Ada saw The hill with the lens"}}));
  const nlohmann::json trees = row_for_sentence(grammar, sentence).at("trees");
  REQUIRE(!trees.empty());
  for (const nlohmann::json& tree : trees) {
    const std::string brackets = tree.at("tree");
    CAPTURE(brackets);
    const nlohmann::json scored = nlohmann::json::parse(
        with_rule_samples(
            fmt::format("propgram score -g {} --tree '{}' --format jsonl", grammar, brackets))
            .out);
    for (const char* field : {"satisfied", "violated", "fitness", "penalty"}) {
      CHECK(scored.at(field) == tree.at(field));
    }
  }
}

TEST_CASE("rule parsing says in its rows why there is no tree") {
  const nlohmann::json row =
      row_for_sentence("uther.patr", "many knights storms Cornwall", "--count");
  CHECK(row.at("status") == "none");
  CHECK(row.at("count") == 0);
  CHECK(row.at("phrases").size() == 2);
  const nlohmann::json& failure = row.at("failure");
  CHECK(failure.at("rule") == "S -> NP VP");
  CHECK(failure.at("equation") == "<NP agr> = <VP agr>");
  CHECK(failure.at("path") == "<NP agr num>");
  CHECK(failure.at("left") == "pl");
  CHECK(failure.at("right") == "sg");
}

TEST_CASE("rule parsing gives descriptions the values that come from above") {
  const nlohmann::json tree = row_for_sentence("uther.patr", "the knights sleep").at("trees").at(0);
  CHECK(tree.at("descriptions").at(0) == tree.at("description"));
  CHECK(tree.at("descriptions").at(2) == "[agr=[num=pl, per=3], cat=Det]");
}

TEST_CASE("rule parsing notes the trees that it leaves out") {
  const Outcome many = with_rule_samples(
      "echo \"S -> S S | 'a'\" >g.cfg\n"
      "propgram parse -g g.cfg --sentence 'a a a a a a a a a a a' --format tsv | grep -o "
      "'\"tree\"' "
      "| wc -l");
  CHECK(trim(many.out) == "10000");
  CHECK_THAT(many.err, ContainsSubstring("16,796 trees, of which 10,000 are given"));
  const Outcome endless = with_rule_samples(
      "echo \"S -> S | 'a'\" >g.cfg; propgram parse -g g.cfg --sentence a --count --format jsonl");
  CHECK_THAT(endless.out, EndsWith("\"count\":\"infinite\"}\n"));
}

TEST_CASE("rule parsing is the same on any number of threads") {
  const Outcome outcome = with_rule_samples(
      "for a in I sheep 'the sheep' 'this otters'; do for b in know heard 'heard that I know'; do\n"
      "  for c in rain 'the sheep' otter; do echo $a $b $c; done; done; done >s.txt\n"
      "propgram parse -g agreement.fcfg s.txt -j1 >one\n"
      "propgram parse -g agreement.fcfg s.txt -j4 | cmp - one && grep -c '^optimal' one");
  CHECK(outcome.out == "18\n");
}

TEST_CASE("rule parsing lists edges and chunks") {
  const std::string command = "propgram parse -g uther.patr --sentence 'a knight sleep at' ";
  const std::vector<TableRow> edges =
      rows_of(with_rule_samples(command + "--chart --format tsv").out);
  REQUIRE(edges.size() == 2);
  CHECK(edges[0].at("cat") + edges[0].at("first") + edges[0].at("last") == "NP12");
  CHECK(edges[1].at("description") == "[agr=[num=pl], cat=VP]");
  CHECK(row_for_sentence("attachment.cfg", "the saw the hill", "--chunks")
            .at("trees")
            .at(1)
            .at("tree") == "(VP (V saw) (NP the (N hill)))");
}

TEST_CASE("rule parsing refuses the options that need properties") {
  const std::string option = GENERATE("--objective fitness", "--depth 3", "--hard agreement",
                                      "--chart --max-violations 1", "--tagged");
  const Outcome outcome = with_rule_samples("propgram parse -g uther.patr --sentence a " + option);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("propgram import uther.patr"));
}

TEST_CASE("the advice to import rules is a command that can be typed") {
  const auto errors_of = [](const std::string& command) {
    return with_rule_samples(command).err;
  };
  CHECK_THAT(errors_of("propgram parse -g uther --sentence a --depth 3"),
             ContainsSubstring("`propgram import uther`"));
  CHECK_THAT(errors_of("propgram lint - < uther.patr"), ContainsSubstring("`propgram import -`"));
}

TEST_CASE("rule parsing draws nested matrices with tags") {
  const std::string command = "propgram parse -g uther.patr --sentence 'Uther sleeps' --format ";
  pugi::xml_document svg;
  REQUIRE(svg.load_string(with_rule_samples(command + "svg").out.c_str()));
  CHECK(svg.select_nodes("//text[@class='tag'][.='1']").size() == 2);
  const auto left_of = [&](const std::string& name) {
    const std::string query = "//text[@class='name'][.='" + name + "']";
    return svg.select_node(query.c_str()).node().attribute("x").as_double();
  };
  CHECK(left_of("predicate") < left_of("agr"));
  CHECK(left_of("agr") < left_of("num"));
  CHECK_THAT(with_rule_samples(command + "latex").out,
             ContainsSubstring(R"(\fbox{\tiny 1}}\,\scriptsize$\left[)"));
  CHECK_THAT(
      with_rule_samples("propgram parse -g gaps.fcfg --sentence 'we we suspect' --format svg").out,
      ContainsSubstring(">ε<"));
}

TEST_CASE("rule parsing judges a pair whose tree is too large to build") {
  const Outcome outcome = with_rule_samples(R"sh(
    { echo 'S -> A0 "a"'; for i in $(seq 0 19); do echo "A$i -> A$((i+1)) A$((i+1))"; done
      echo 'A20 -> '; } >large.cfg
    printf 'good\tbad\na\ta a\n' >p.tsv
    propgram pairs -g large.cfg p.tsv)sh");
  CHECK_THAT(outcome.out, EndsWith("1.000\n"));
}

TEST_CASE("rule parsing judges minimal pairs") {
  const Outcome outcome = with_rule_samples(
      "printf 'good\\tbad\\nUther sleeps\\tUther sleep\\nUther sleep\\tUther sleeps\\n' >p.tsv\n"
      "propgram pairs -g uther.patr p.tsv");
  CHECK_THAT(outcome.out, StartsWith("p.tsv:3: wrong") && ContainsSubstring("rule: S -> NP VP"));
  CHECK_THAT(outcome.out, EndsWith("0.500\n"));
}

}  // namespace
}  // namespace pg::test
