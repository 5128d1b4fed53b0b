#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("pairs compares violations by weight and lists the misses") {
  const SentenceSample sample;
  sample.write("p.tsv",
               "set\tgood\tbad\n"
               "order\tle lampe\tlampe la\n"
               "gender\tla livre\tle livre\n"
               "gender\tle lampe\tla lampe\n"
               "gender\tla lampe\tle lampe\n");
  const Outcome text = sample.shell("propgram pairs -g g.pg p.tsv");
  CHECK(text.exit == 0);
  CHECK_THAT(text.out, StartsWith("p.tsv:3 (gender): a tie"));
  CHECK_THAT(text.out, ContainsSubstring("p.tsv:4 (gender): wrong"));
  CHECK_THAT(text.out, ContainsSubstring("✗ det-noun: gend:"));
  CHECK_THAT(join(split_fields(text.out, " \n"), " "),
             EndsWith("order 1 1 0 0 0 1.000 gender 3 1 1 1 0 0.333 all 4 2 1 1 0 0.500"));
  CHECK_THAT(
      sample.shell("propgram pairs -g g.pg p.tsv --format jsonl").out,
      StartsWith(R"({"file":"p.tsv","line":2,"set":"order","good":"le lampe","bad":"lampe la",)"
                 R"("right":true,"outcome":"right","good_violations":1.0,"bad_violations":3.0,)"
                 R"("good_violated":["det-noun"],"bad_violated":["det-first"]})"));
}

TEST_CASE("pairs reads spreadsheets and BLiMP and tags") {
  const SentenceSample sample;
  sample.write("a.csv",
               "\xEF\xBB\xBF"
               "Bad;note;Good;Set\r\nle lampe;\"two;\r\nlines\";\"la, lampe\";\"a \"\"b\"\"\"\r\n"
               ";;;\r\nlampe la;;la lampe;c\r\n");
  sample.write("b.csv", "good,bad\n\"la, lampe\",le lampe");
  sample.write("c.jsonl",
               R"({"sentence_good": "Le \u00e9t\u00e9.", "sentence_bad": "La été.", "UID": "u"})");
  const Outcome outcome = sample.shell("propgram pairs -g g.pg a.csv b.csv c.jsonl --format tsv");
  CHECK(outcome.err.empty());
  CHECK(outcomes_of_pairs(outcome) == "2:a \"b\":right 5:c:right 2::right 1:u:right");
  CHECK(
      outcomes_of_pairs(run(sample, {"pairs", "-g", "tags.pg", "--tagged", "--format", "tsv", "-"},
                            "good\tbad\na/D b/N\tb/N a/D\n")) == "2::right");
}

TEST_CASE("pairs finds its columns below a title and by the names of MultiBLiMP") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"sep=,\ngood,bad\nla lampe,le lampe\n", "3::right"},
      {"sep=|\r\nbad|good\r\nle lampe|la, lampe\r\n", "3::right"},
      {"\"sep=;\";\ngood;bad\nla lampe;le lampe\n", "3::right"},
      {"My pairs,\n,\ngood,bad\nla lampe,le lampe\n", "4::right"},
      {"[Draft] good, better and best\n\ngood\tbad\nla lampe\tle lampe\n", "4::right"},
      {"sen\tverb\tphenomenon\twrong_sen\nla lampe\t\tSV-G\tle lampe\n", "2:SV-G:right"},
      {"sen,good,bad\n1,la lampe,le lampe\n", "2::right"},
      {R"({"sen": "la lampe", "wrong_sen": "le lampe", "phenomenon": "p"})", "1:p:right"},
  }));
  CAPTURE(std::get<0>(row));
  const Outcome outcome =
      run(SentenceSample(), {"pairs", "-g", "g.pg", "--format", "tsv", "-"}, std::get<0>(row));
  CHECK(outcome.err.empty());
  CHECK(outcomes_of_pairs(outcome) == std::get<1>(row));
}

TEST_CASE("pairs reads the files of CLAMS") {
  const SentenceSample sample;
  sample.write("det.txt",
               "True\tla lampe\r\nFalse\tle lampe\r\nFalse\tla rampe\r\n"
               "TRUE\tla zampe\nFalse\tle lampe\ntrue la lampe\nFalse\tle lampe\n");
  const Outcome outcome = sample.shell("propgram pairs -g g.pg det.txt --format tsv");
  CHECK(outcomes_of_pairs(outcome) == "2:det:right 3:det:tie 5:det:error 6:det:error 7:det:error");
  CHECK_THAT(outcome.err, ContainsSubstring("det.txt:4:9: error: \"zampe\""));
  CHECK_THAT(outcome.err, ContainsSubstring("det.txt:7:1: error: no good sentence"));
  CHECK(sample
            .shell(
                "for k in 1 2 3; do propgram pairs -g g.pg det.txt --format tsv --shard $k/3; done")
            .out == outcome.out);
}

TEST_CASE("pairs never counts as right what it cannot judge") {
  const SentenceSample sample;
  sample.write("p.csv", "good,bad\nla lampe,la zampe\nla lampe\nla, lampe,le lampe\nla lampe,\n" +
                            ("la lampe," + join(std::vector<std::string>(201, "la"), " ")) +
                            "\nla lampe,le lampe\n\"la lampe,le lampe\nla lampe,le lampe\n");
  sample.write("p.jsonl", "{\"sentence_good\": \"la lampe\"}\n{oops\n");
  const Outcome outcome = sample.shell("propgram pairs -g g.pg p.csv p.jsonl --format tsv");
  CHECK(outcome.exit == 2);
  CHECK(outcomes_of_pairs(outcome) ==
        "2::error 3::error 4::error 5::error 6::error 7::right 8::error 1::error 2::error");
  for (const std::string part :
       {"p.csv:2:13: error: \"zampe\"", "p.csv:3:1: error: this row has 1 cell",
        "p.csv:4:1: error: this row has 3 cells", "p.csv:5:10: error: this sentence has no word",
        "limit of 200 words", "through line 9", "p.jsonl:1:1: error: this object has no text",
        "p.jsonl:2:1: error: this line is not a JSON object"}) {
    CHECK_THAT(outcome.err, ContainsSubstring(part));
  }
}

TEST_CASE("pairs refuses a file with no pairs") {
  const SentenceSample sample;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "the file is empty"},
      {"good\tbad\n", "holds no pair"},
      {"True\tla lampe\n", "holds no pair"},
      {"la lampe\tle lampe\n", "no column is named \"good\""},
      {"Title\ngood,worse\n", ":2:1: error: no column is named \"bad\""},
      {"[\n  {\"good\": \"la lampe\", \"bad\": \"le lampe\"}\n]\n", "this is a JSON array"},
      {R"([{"good": ")" + std::string(70'000, 'a') + "\"}]", "this is a JSON array"},
      {"{\n  \"pairs\": []\n}\n", "this JSON object spans lines"},
      {"good,bad,good\n", "two columns are named \"good\""}};
  for (const auto& [input, message] : cases) {
    const Outcome outcome = run(sample, {"pairs", "-g", "g.pg", "-"}, input);
    CHECK(outcome.exit == 2);
    CHECK_THAT(outcome.err, ContainsSubstring(message));
  }
}

}  // namespace
}  // namespace pg::test
