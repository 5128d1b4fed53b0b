#include <cmath>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/noise.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// Each of the words A to D violates a property. Without noise, A costs 2, B 0.5 and C nothing.
class RatedSample : public Sample {
 public:
  RatedSample() {
    write("w.pg",
          "A { restriction none @name a }\nB { restriction none @name linearity }\n"
          "C { restriction none }\nD { restriction none @name d @weight 4 }\n");
    write("w.ptb",
          "(S (X x))\n(S (A x))\n(S (B x))\n(S (A x) (A x) (B x))\n(S (C x))\n(S (D x))\n");
    write("r.csv", "id,rating\n1,7\n2,5\n3,6.5\n4,2.5\n5,7\n");
  }

  Outcome fit(const std::string& options) const { return shell("propgram fit -g w.pg " + options); }

  std::map<std::string, nlohmann::json> rows(const std::string& options) const {
    const Outcome outcome = fit("--format jsonl " + options);
    REQUIRE(outcome.exit == 0);
    std::map<std::string, nlohmann::json> by_property;
    for (const std::string_view line : split_fields(outcome.out, "\n")) {
      const nlohmann::json row = nlohmann::json::parse(line);
      by_property[row["property"]] = row;
    }
    return by_property;
  }
};

double distance_of_weight(const nlohmann::json& row, double expected) {
  return std::abs(row["weight"].get<double>() - expected);
}

TEST_CASE("fit recovers the weights that were planted in 400 random trees") {
  const RatedSample sample;
  const std::map<std::string, double> weights{
      {"A", 1.5}, {"B", 0.7}, {"C", 0.2}, {"D", 1}, {"X", 0}};
  Random random(7);
  std::string trees;
  std::string ratings = "id\trating\n";
  for (int id = 1; id <= 400; ++id) {
    double rating = 7 + noise(random) / 2;
    trees += "(S";
    for (std::size_t words = random.between(1, 6); words > 0; --words) {
      const std::string tag = random.pick(keys_of(weights));
      trees += " (" + tag + " x)";
      rating -= weights.at(tag);
    }
    trees += ")\n";
    ratings += fmt::format("{}\t{}\n", id, rating);
  }
  sample.write("w.ptb", trees);
  sample.write("r.tsv", ratings);
  const auto rows = sample.rows("w.ptb --ratings r.tsv -j1");
  CHECK(distance_of_weight(rows.at("a"), 1.5) < 0.15);
  CHECK(distance_of_weight(rows.at("linearity"), 0.7) < 0.15);
  CHECK(distance_of_weight(rows.at("C: restriction none"), 0.2) < 0.15);
  CHECK(distance_of_weight(rows.at("d"), 1) < 0.15);
  CHECK(sample.rows("w.ptb --ratings r.tsv -j3") == rows);
}

TEST_CASE("the fitted grammar loads from where it is written, and gives the fitted penalties") {
  const RatedSample sample;
  const Outcome outcome = sample.shell(
      "mkdir out; propgram fit -g w.pg w.ptb --ratings r.csv -o out/f.pg &&"
      "propgram score -g out/f.pg w.ptb --format jsonl | grep -o '\"penalty\":[0-9.]*' | cut -d: "
      "-f2");
  CHECK(outcome.out == "0.0\n2.0\n0.5\n4.5\n0.001\n4.0\n");
  CHECK_THAT(outcome.err,
             ContainsSubstring("1 tree has no rating") &&
                 ContainsSubstring("the predicted rating is 7.000 minus the penalty") &&
                 ContainsSubstring("on another scale: d\n"));
  const nlohmann::json unseen = sample.rows("w.ptb --ratings r.csv").at("d");
  CHECK(unseen ==
        nlohmann::json::parse(R"({"property":"d","weight":4,"low":null,"high":null,"support":0})"));
  CHECK_THAT(sample.fit("w.ptb --ratings r.csv --skip d").out,
             ContainsSubstring("\ndisable \"d\"\n"));
  CHECK_THAT(sample
                 .shell("propgram fit -g french-fig1 " + project_file("treebanks/french.ptb") +
                        " --ratings - <<< $'id,rating\\nle-pomme,3\\nno-noun,1'")
                 .out,
             ContainsSubstring("\ninclude \"french-fig1\"\n"));
}

TEST_CASE("ratings may be as a spreadsheet saves them, with a row for each participant") {
  const RatedSample sample;
  sample.write("s.csv",
               "\xEF\xBB\xBFsep=;\r\nPilot study;;\r\nParticipant;ID;Rating\r\n"
               "p1;1;7\r\np1;2;4,5\r\np2;2;\"5,5\"\r\np1;3;6,5\r\np2;3;NA\r\np1; 4 "
               ";2,5\r\np1;5;7\r\n;;\r\n");
  const auto rows = sample.rows("w.ptb --ratings s.csv");
  CHECK(distance_of_weight(rows.at("a"), 2) < 1e-6);
  CHECK(distance_of_weight(rows.at("linearity"), 0.5) < 1e-6);
  CHECK(rows.at("a")["support"] == 2);
}

TEST_CASE("faulty ratings are located, and nothing is written") {
  const auto [ratings, treebanks, message] = GENERATE(table<std::string, std::string, std::string>({
      {"id,rating\n1,7\n2,5\n66,1\n", "w.ptb", "r.csv:4:1: error: no tree has the id \"66\""},
      {"id,rating\n1,7\n2,good\n", "w.ptb", "r.csv:3:3: error: \"good\" is no rating"},
      {"id,rating\n1,7\n2,inf\n", "w.ptb", "r.csv:3:3: error: \"inf\" is no rating"},
      {"id,rating\n1,300\n2,\"1,200\"\n", "w.ptb", "this comma may be a decimal sign"},
      {"id,rating\n1,7\n,5\n", "w.ptb", "r.csv:3:1: error: this rating has no id"},
      {"id,score\n1,7\n", "w.ptb", "id and rating"},
      {"id,rating\n", "w.ptb", "holds no rating"},
      {"id,rating\n2,7\n", "w.ptb", "at least two rated trees"},
      {"id,rating\n1,7\n2,5\n", "w.ptb t.ptb",
       "the trees at w.ptb:1 and t.ptb:1 both have the id \"1\""},
      {"id,rating\n1,7\n2,5\n", "--tree '(X x)' --tree '(X y)'",
       "no rated tree violates a property"},
  }));
  const RatedSample sample;
  sample.write("r.csv", ratings);
  const Outcome outcome = sample.fit(treebanks + " --ratings r.csv -o f.pg --plot f.svg");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
  CHECK(sample.shell("ls f.*").out.empty());
}

TEST_CASE("a property that few trees violate has an interval from those trees") {
  const RatedSample sample;
  sample.write("w.ptb", repeated("(S (A x))\n", 2) + "(S (B x))\n" + repeated("(S (X x))\n", 9));
  std::string ratings = "id,rating\n1,3\n2,3\n3,5\n";
  for (int id = 4; id <= 12; ++id) {
    ratings += fmt::format("{},7\n", id);
  }
  sample.write("r.csv", ratings);
  const auto rows = sample.rows("w.ptb --ratings r.csv");
  CHECK(rows.at("a")["low"] > 3.99);
  CHECK(rows.at("linearity")["low"].is_null());
}

TEST_CASE("fit writes no grammar whose include would fail") {
  const RatedSample sample;
  CHECK(sample.shell("propgram fit -g <(cat w.pg) w.ptb --ratings r.csv").exit == 2);
  CHECK_THAT(sample.fit("w.ptb --ratings r.csv -o /dev/stdout").out,
             ContainsSubstring("include \"w.pg\""));
  CHECK(sample
            .shell("propgram fit -g french-fig1 t.ptb --ratings - -o french-fig1 <<< "
                   "$'id,rating\\n1,7\\n2,1' &&"
                   "propgram score -g ./french-fig1 t.ptb")
            .exit == 0);
}

TEST_CASE("fit writes over none of its inputs") {
  const RatedSample sample;
  const std::string output =
      GENERATE("-o r.csv", "-o w.pg", "--plot r.csv", "--plot w.ptb", "--plot f -o f");
  CHECK(sample.fit("w.ptb --ratings r.csv " + output).exit == 2);
  CHECK(sample.fit("w.ptb --ratings r.csv").exit == 0);
}

TEST_CASE("fit names the properties that always go together, and gives them no interval") {
  const RatedSample sample;
  sample.write("w.ptb",
               "(S (X x))\n(S (A x) (B x))\n(S (C x))\n(S (A x) (B x) (C x))\n(S (X x))\n");
  CHECK_THAT(sample.fit("w.ptb --ratings r.csv").err,
             ContainsSubstring("cannot tell apart a and "));
  const auto rows = sample.rows("w.ptb --ratings r.csv");
  CHECK(rows.at("a")["low"].is_null());
  CHECK(rows.at("C: restriction none")["low"].is_number());
}

TEST_CASE("fit to pairs learns which of two violations is the worse") {
  const RatedSample sample;
  sample.write("good.ptb", repeated("(S (D x))\n(S (X x))\n", 20));
  sample.write("bad.ptb", repeated("(S (A x))\n(S (D x))\n", 20));
  const auto rows = sample.rows("--pairs good.ptb bad.ptb");
  CHECK(rows.at("a")["low"] > rows.at("d")["high"]);
  CHECK(rows.at("d")["support"] == 40);
  CHECK_THAT(
      sample.fit("--pairs good.ptb bad.ptb").err,
      ContainsSubstring("accuracy on 40 pairs is 1.000, against 0.500 with the old weights"));
  CHECK(sample.fit("--pairs good.ptb w.ptb").exit == 2);
}

TEST_CASE("the plot has a point for each rated tree, whose id stays text") {
  const RatedSample sample;
  sample.write("w.ptb", "( (S (X x)) (ID <b>&))\n(S (A x))\n");
  sample.write("r.csv", "id,rating\n<b>&,7\n2,5\n");
  REQUIRE(sample.fit("w.ptb --ratings r.csv --plot p.svg").exit == 0);
  pugi::xml_document svg;
  REQUIRE(svg.load_string(read_file(sample / "p.svg").c_str()));
  const pugi::xpath_node_set points = svg.select_nodes("//circle");
  REQUIRE(points.size() == 2);
  const pugi::xml_node good = points[0].node();
  const pugi::xml_node bad = points[1].node();
  CHECK(std::string(good.child_value("title")) == "<b>&: rated 7, predicted 7");
  CHECK(good.attribute("cx").as_double() > bad.attribute("cx").as_double());
  CHECK(good.attribute("cy").as_double() < bad.attribute("cy").as_double());
}

}  // namespace
}  // namespace pg::test
