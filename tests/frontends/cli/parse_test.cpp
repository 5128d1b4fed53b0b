#include <algorithm>

#include <fmt/core.h>

#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"
#include "treebank/sentences/word_splitter.hpp"

namespace pg::test {
namespace {

std::string column_of_parses(const Outcome& outcome, const std::string& field) {
  std::vector<std::string> cells;
  for (const TableRow& row : rows_of(outcome.out)) {
    cells.push_back(row.at(field));
  }
  return join(cells, "|");
}

TEST_CASE("parse splits words by what the lexicon has") {
  Lexicon lexicon;
  for (const char* word : {"l'", "l", "aujourd'hui", "M.", "porte", "qu’"}) {
    lexicon.add(word, {});
  }
  const auto words = [&](std::string_view text) {
    return join(split_words(text, lexicon), "|");
  };
  CHECK(words("L'été, l’ami") == "L'|été|,|l’|ami");
  CHECK(words("«aujourd’hui»...") == "«|aujourd’hui|»|...");
  CHECK(words("(M. Dupont).") == "(|M.|Dupont|)|.");
  CHECK(words("porte-clé don't 3.14 a,b") == "porte-clé|don't|3.14|a|,|b");
  CHECK(words("qu'l'eau\u202F?\t") == "qu'|l'|eau|?");
  CHECK(form_of("L’", lexicon) == "L'");
  CHECK(form_of("e\u0301te\u0301", lexicon) == "été");
}

TEST_CASE("parse gives each sentence its best tree with the counts of score") {
  const SentenceSample sample;
  const Outcome outcome =
      sample.shell("propgram parse -g g.pg --sentence 'le lampe.' --count --format jsonl");
  const std::string tree = "(NP (D[gend=m] le) (N[gend=f] lampe) (PUNCT .))";
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == R"({"sentence":"le lampe.","status":"optimal","trees":[{"tree":")" + tree +
                           R"(","satisfied":3,"violated":1,"fitness":0.75,"penalty":1.0,)" +
                           R"("violated_ids":["det-noun"]}],"count":1})" + "\n");
  const Outcome scored = run(sample, {"score", "-g", "g.pg", "--tree", tree, "--format", "tsv"});
  CHECK(column_of_parses(scored, "fitness") == "0.75");
}

TEST_CASE("parse has the figures of the best tree as columns of a table") {
  const SentenceSample sample;
  const std::string command = "propgram parse -g g.pg --sentence 'lampe le' --format tsv ";
  const TableRow best = rows_of(sample.shell(command + "--top 2").out).at(0);
  CHECK(best.at("tree") == "(NP (N[gend=f] lampe) (D[gend=m] le))");
  CHECK(best.at("penalty") == "4.0");
  CHECK(best.at("violated_ids") == R"(["det-first","det-noun"])");
  CHECK_THAT(sample.shell(command + "--hard NP").out, EndsWith("\tnone\t[]\t\t\t\t\t\t\n"));
  CHECK_THAT(sample.shell(command + "--chunks").out, StartsWith("sentence\tstatus\ttrees\n"));
}

TEST_CASE("parse matches the cases for both objectives") {
  for (const TableRow& row : rows_of(read_file(data_file("cases/parses.tsv")))) {
    CAPTURE(row.at("sentence"));
    const auto trees = [&](const std::string& objective) {
      return run({"parse", "-g", data_file("cases/" + row.at("grammar")), "--sentence",
                  row.at("sentence"), "--depth", row.at("depth"), "--objective", objective,
                  "--format", "jsonl"})
          .out;
    };
    CHECK_THAT(trees("violations"),
               ContainsSubstring("\"violated\":" + row.at("fewest_violations") + ","));
    const std::vector<std::string_view> ratio = split(row.at("best_fitness"), '/');
    const double fitness = std::stod(std::string(ratio[0])) / std::stod(std::string(ratio[1]));
    CHECK_THAT(trees("fitness"), ContainsSubstring(fmt::format("\"fitness\":{}", fitness)));
  }
}

TEST_CASE("parse lists the chart of the cases") {
  const Outcome outcome =
      run({"parse", "-g", data_file("cases/french-chart.pg"), "--chart", "--format", "tsv", "-"},
          "la nuit la plus sombre a une fin lumineuse");
  const Outcome expected{0, read_file(data_file("cases/french-chart.edges.tsv")), {}};
  for (const std::string field : {"cat", "first", "last"}) {
    CHECK(column_of_parses(outcome, field) == column_of_parses(expected, field));
  }
}

TEST_CASE("parse draws the tree with what it violates and satisfies") {
  const Outcome outcome = SentenceSample().shell("propgram parse -g g.pg --sentence 'le lampe'");
  for (const std::string part :
       {"D ✗1", "✗1 agreement [det-noun]", R"("le" is m, "lampe" is f)", "<sentence>:1:1: NP",
        "satisfied\n  NP \"le lampe\"\n", "det-first", "optimal: no tree has a lower weight"}) {
    CHECK_THAT(outcome.out, ContainsSubstring(part));
  }
}

TEST_CASE("parse reads files as people save them in the same order for any -j") {
  const SentenceSample sample;
  sample.write("a.txt", "\xEF\xBB\xBFla lampe\r\n\r\n  \r\nl’e\u0301te\u0301\r\n« le livre »");
  sample.write("b.txt", "l'été\nl'\xE9t\xE9\n");
  std::string many;
  for (int copy = 0; copy < 1000; ++copy) {
    many += copy % 7 == 0 ? "rampe le\n" : "la lampe , , , , , , , ,\n";
  }
  sample.write("many.txt", many);
  const Outcome outcome =
      sample.shell("gzip -c a.txt | propgram parse -g g.pg - b.txt --format tsv");
  CHECK(outcome.exit == 2);
  CHECK(column_of_parses(outcome, "sentence") == "la lampe|l’été|« le livre »|l'été");
  CHECK_THAT(outcome.err, StartsWith("b.txt:2:3: error: the byte 0xE9 is not UTF-8"));
  const Outcome one = sample.shell("propgram parse -g g.pg many.txt --format tsv -j1");
  CHECK(rows_of(one.out).size() == 1000);
  CHECK(one.out == sample.shell("propgram parse -g g.pg many.txt --format tsv -j4").out);
}

TEST_CASE("parse loses only the line that is bad") {
  const SentenceSample sample;
  sample.write("s.txt", "la lampe\nl'été zampe\n" + std::string(70'000, 'x') + "\nle livre\n");
  const Outcome outcome = sample.shell("propgram parse -g g.pg gone.txt s.txt --format tsv");
  CHECK(outcome.exit == 2);
  CHECK(column_of_parses(outcome, "sentence") == "la lampe|le livre");
  for (const std::string part :
       {"gone.txt: error", R"(s.txt:2:7: error: "zampe" is not in the lexicon)",
        R"(did you mean "lampe" or "rampe"?)", "s.txt:3:1: error: this line is longer"}) {
    CHECK_THAT(outcome.err, ContainsSubstring(part));
  }
}

TEST_CASE("parse reads tags and needs no lexicon for them") {
  const SentenceSample sample;
  const Outcome outcome = sample.shell(
      "propgram parse -g tags.pg --tagged --format tsv --sentence 'un/D[gend=m] 1/2/N //PUNCT' "
      "--sentence 'un/D demi' --sentence 'un/D[gend=m'");
  CHECK(outcome.exit == 2);
  CHECK_THAT(column_of_parses(outcome, "trees"),
             ContainsSubstring("(NP (D[gend=m] un) (N 1/2) (PUNCT /))"));
  CHECK_THAT(outcome.err, ContainsSubstring("<sentence>:2:6: error: expected word/TAG"));
  CHECK_THAT(outcome.err, ContainsSubstring("<sentence>:3:5: error: this list of features"));
  CHECK_THAT(sample.shell("propgram parse -g g.pg --tagged --sentence la/N").err,
             ContainsSubstring("no reading of \"la\" fits the tag N"));
}

TEST_CASE("parse counts ties and goes past them and keeps to --hard") {
  const SentenceSample sample;
  const std::string parse = "propgram parse -g g.pg --format tsv --count ";
  const Outcome top = sample.shell(parse + "--sentence \"l'livre\" --top 3");
  CHECK(column_of_parses(top, "count") == "2");
  CHECK(std::ranges::count(top.out, '{') == 3);
  const Outcome hard = sample.shell(parse + "--sentence 'lampe la' --hard det-first,constituency");
  CHECK(hard.exit == 0);
  CHECK(column_of_parses(hard, "status") == "none");
  CHECK(column_of_parses(hard, "count") == "0");
  const Outcome chunks =
      sample.shell("propgram parse -g g.pg --chunks --sentence 'la lampe le livre'");
  CHECK_THAT(chunks.out, ContainsSubstring("  [NP la lampe]\n  [NP le livre]\noptimal: 2 chunks"));
}

TEST_CASE("parse gives a status to a sentence past its limits") {
  const SentenceSample sample;
  sample.write("long.txt", join(std::vector<std::string>(201, "la"), " ") + "\nla lampe\n");
  const Outcome outcome = sample.shell("propgram parse -g g.pg long.txt --format tsv");
  CHECK(outcome.exit == 0);
  CHECK(column_of_parses(outcome, "status") == "undecided|optimal");
  CHECK_THAT(outcome.err, ContainsSubstring("limit of 200 words"));
  CHECK(sample.shell("propgram parse -g g.pg long.txt --chart").exit == 2);
  const Outcome late = sample.shell(
      "propgram parse -g g.pg --sentence 'lampe le' --timeout 1e-12 --count --format jsonl");
  CHECK_THAT(late.out, EndsWith("\"undecided\",\"trees\":[],\"count\":null}\n"));
  CHECK_THAT(late.err, ContainsSubstring("time ran out"));
}

TEST_CASE("parse lets an open lexicon guess and shows dependencies") {
  const SentenceSample sample;
  sample.write("open.pg", R"(ignore _[word="."]
S {
  constituency N | V
  obligation V
  dependency N -> V
}
lexicon open {
  owls: N
}
)");
  const Outcome outcome = sample.shell("propgram parse -g open.pg --sentence 'owls gimble.'");
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("dependencies\n  N \"owls\" → V \"gimble\"\n"));
}

TEST_CASE("parse warns once of func on a phrase") {
  const SentenceSample sample;
  sample.write("f.pg",
               "S { obligation NP[func=SBJ]\n uniqueness NP[func=SBJ] }\nNP { obligation N }");
  sample.write("leaf.pg", "S { obligation N[func=SBJ] }");
  const std::string rest = " --tagged --sentence a/N --sentence b/N";
  const Outcome outcome = sample.shell("propgram parse -g f.pg" + rest);
  CHECK_THAT(outcome.err, StartsWith("f.pg:1:"));
  CHECK(outcome.err.find("warning") == outcome.err.rfind("warning"));
  CHECK(sample.shell("propgram parse -g leaf.pg" + rest).err.empty());
}

TEST_CASE("parse refuses what makes no sense") {
  const SentenceSample sample;
  sample.write("s.txt", "la lampe\n");
  sample.write("trees.txt", "(NP (D la) (N lampe))\n");
  sample.write("empty.txt", "\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"-g g.pg", "no sentence is given"},
      {"-g tags.pg s.txt", "--tagged"},
      {"-g g.pg trees.txt", "this is a treebank, where sentences were expected"},
      {"-g g.pg tags.pg", "this is a grammar"},
      {"-g g.pg empty.txt", "no sentence to parse"},
      {"-g g.pg s.txt -o s.txt", "will not be overwritten"},
      {"-g g.pg s.txt --objective fitness", "needs --depth"},
      {"-g g.pg s.txt --chart --top 2", "--top"},
      {"-g g.pg s.txt --chunks --count", "--count"},
      {"-g g.pg s.txt --max-violations 1", "--chart"},
      {"-g g.pg s.txt --hard det-frist", "--hard \"det-frist\" names no property"}};
  for (const auto& [options, message] : cases) {
    const Outcome outcome = sample.shell("propgram parse " + options);
    CHECK(outcome.exit == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, ContainsSubstring(message));
  }
}

}  // namespace
}  // namespace pg::test
