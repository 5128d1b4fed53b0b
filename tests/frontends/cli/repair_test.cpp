#include <nlohmann/json.hpp>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::vector<nlohmann::json> repair_rows(const Sample& sample, const std::string& arguments) {
  const Outcome outcome = sample.shell("propgram repair --format jsonl " + arguments);
  CHECK(outcome.err.empty());
  CHECK(outcome.exit == 0);
  std::vector<nlohmann::json> rows;
  for (const std::string_view line : split_fields(outcome.out, "\n")) {
    rows.push_back(nlohmann::json::parse(line));
  }
  return rows;
}

void check_stated_counts(const Sample& sample, const std::string& grammar,
                         const nlohmann::json& repair) {
  const nlohmann::json scored = nlohmann::json::parse(
      run(sample, {"score", "-g", grammar, "--format=jsonl", "--tree", repair["tree"]}).out);
  for (const char* field : {"satisfied", "violated", "fitness"}) {
    CHECK(scored[field] == repair[field]);
  }
  CHECK(repair["distance"] == repair["edits"].size());
}

TEST_CASE("repair gives a row for each tree that is not a strong model") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", "(NP (D a) (N b))\n( (NP-SBJ-1 (X-Y a) (-NONE- *)\n  (N b)) (ID x))\n");
  CHECK(sample.shell("propgram repair -g n.pg a.ptb --format jsonl").out ==
        R"x({"file":"a.ptb","id":"x","status":"optimal",)x"
        R"x("before":{"satisfied":2,"violated":2,"fitness":0.5},)x"
        R"x("repairs":[{"tree":"( (NP-SBJ-1 (D-Y a) (-NONE- *) (N b)) (ID x))",)x"
        R"x("edits":[{"edit":"relabel","node":[1],"description":"relabel X \"a\" as D"}],)x"
        R"x("distance":1,"satisfied":5,"violated":0,"fitness":1.0,"confidence":1.0}]})x"
        "\n");
  const auto rows = rows_of(sample.shell("propgram repair -g n.pg a.ptb --format tsv").out);
  REQUIRE(rows.size() == 1);
  CHECK(rows[0].at("status") == "optimal");
}

TEST_CASE("score gives each repaired tree the counts stated beside it") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const auto rows = repair_rows(sample, "-g g.pg t.ptb --top 3 --edits all --max-edits 2");
  REQUIRE(rows.size() == 3);
  for (const nlohmann::json& row : rows) {
    CHECK(row["repairs"].size() == 3);
    for (const nlohmann::json& repair : row["repairs"]) {
      check_stated_counts(sample, "g.pg", repair);
    }
  }
}

TEST_CASE("repair says each kind of edit in words") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const auto first_edit = [&](const std::string& kind, const std::string& tree) {
    const auto rows = repair_rows(sample, "-g e.pg --edits " + kind + " --tree '" + tree + "'");
    const nlohmann::json& edit = rows.at(0)["repairs"].at(0)["edits"].at(0);
    CHECK(edit["edit"] == kind);
    return edit["node"].dump() + ' ' + edit["description"].get<std::string>();
  };
  sample.write("e.pg", R"(feature n = sg | pl
S { constituency NP | V }
NP { constituency D | N; obligation N; linearity D < N; agreement D[n=?n] ~ N[n=?n]; uniqueness D }
lexicon { a: D[lemma=a, n=sg]; some: D[lemma=a, n=pl]; cats: N[n=pl]; go: V }
)");
  CHECK(first_edit("wrap", "(S (D some) (N cats) (V go))") == "[] put a new NP over \"some cats\"");
  CHECK(first_edit("unwrap", "(S (X (V go)))") ==
        "[1] unwrap X \"go\", and leave its daughters to S");
  CHECK(first_edit("move", "(S (D some) (NP (N cats)))") == "[1] move D \"some\" into NP \"cats\"");
  CHECK(first_edit("move", "(S (NP (N cats) (V go)))") ==
        "[1,2] move V \"go\" up to S \"cats go\"");
  CHECK(first_edit("inflect", "(NP (D a) (N cats))") == "[1] change D \"a\" to \"some\"");
  CHECK(first_edit("insert", "(NP (D some))") == "[] insert N \"cats\" after D \"some\" in NP");
  CHECK(first_edit("delete", "(NP (N cats) (V go))") == "[2] delete V \"go\"");
  CHECK_THAT(
      first_edit("reorder", "(NP (N cats) (D some))"),
      EndsWith("put N \"cats\" after D \"some\"") || EndsWith("put D \"some\" before N \"cats\""));
}

TEST_CASE("the text of a repair shows the changed parts and what becomes of each violation") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb",
               "(S (NP (X a) (N b)) (V (W c) (W d)) (NP (N e) (D f)))\n(NP (N e) (D f))\n");
  CHECK(sample.shell("propgram repair -g n.pg a.ptb --edits relabel --max-edits 1").out ==
        R"(a.ptb:1: tree 1: 3 violations, fitness 0.667
  optimal: no repair is better within 1 edit (relabel)
  repair: 1 violation, fitness 0.900; confidence 1.00
    edit     relabel X "a" as D
    before   (NP (X a) (N b))
    after    (NP (D a) (N b))
    removes  NP "a b" has no D [NP: obligation D]
    removes  X "a" is not allowed in NP [NP: constituency]
    remains  D "f" must come before N "e" in NP [NP: D < N]

a.ptb:2: tree 2: 1 violation, fitness 0.800
  none: there is no repair within 1 edit (relabel)
    fault    D "f" must come before N "e" in NP [NP: D < N]

)");
}

TEST_CASE("the text of a repair folds what no edit has touched and names what is new") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("f.pg", "S { constituency NP | VP; obligation NP }\nNP { uniqueness N }\n");
  sample.write("a.ptb", "(T (S (VP (V b)) (X (N c) (Y d))) (S (NP (N a)) (Z (V b))))\n");
  sample.write("like.ptb", "(T (S (VP (V b)) (NP (N c))) (S (NP (N a)) (VP (V b))))\n");
  const std::string text =
      sample.shell("propgram repair -g f.pg a.ptb --edits relabel --like like.ptb").out;
  CHECK_THAT(text, ContainsSubstring("    before   (S (VP b) (X c d))\n"
                                     "    after    (S (VP b) (NP c d))\n"
                                     "    before   (S (NP a) (Z b))\n"));
  sample.write("f.pg", "S { constituency VP; exclusion D >< VP }\nVP { linearity D < V }\n");
  CHECK_THAT(sample
                 .shell("propgram repair -g f.pg --edits move "
                        "--tree '(S (VP (V b)) (D e) (VP (V c)))'")
                 .out,
             ContainsSubstring("    after    (S (VP b) (VP (D e) (V c)))\n"));
  CHECK_THAT(sample.shell("propgram repair -g f.pg --edits move --tree '(S (VP (V b)) (D e))'").out,
             ContainsSubstring("    adds     D \"e\" must come before V \"b\" in VP"));
}

TEST_CASE("repair speaks of a dependency tree in the terms of CoNLL-U") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.conllu", replaced("1 le le DET _ Gender=Masc 3 det _ _\n"
                                    "2 pomme pomme NOUN _ Gender=Fem 3 nsubj _ _\n"
                                    "3 tombe tomber VERB _ _ 0 root _ _\n",
                                    " ", "\t"));
  const std::string arguments = "-g ud.pg a.conllu --edits move,feature";
  const std::string text = sample.shell("propgram repair " + arguments).out;
  CHECK_THAT(text, ContainsSubstring("change the HEAD of word 1 \"le\" from word 3 \"tombe\" to "
                                     "word 2 \"pomme\""));
  CHECK_THAT(text, ContainsSubstring("change Gender of word 1 \"le\" from Masc to Fem"));
  CHECK_THAT(text, ContainsSubstring("    before   1 le DET Gender=Masc HEAD=3 DEPREL=det\n"
                                     "    after    1 le DET Gender=Fem HEAD=2 DEPREL=det\n"));
  check_stated_counts(sample, "ud.pg", repair_rows(sample, arguments).at(0)["repairs"].at(0));
}

TEST_CASE("repair prefers what is usual in the treebank at hand or in that of --like") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("c.pg", "S { constituency A | B }\n");
  sample.write("a.ptb", repeated("(S (A x))\n", 5));
  sample.write("b.ptb", repeated("(S (B x))\n", 5));
  sample.write("x.ptb", "(S (X x))\n");
  const auto best = [&](const std::string& arguments) {
    return repair_rows(sample, "-g c.pg " + arguments).at(0)["repairs"].at(0)["tree"];
  };
  CHECK(best("x.ptb a.ptb") == "(S (A x))");
  CHECK(best("x.ptb b.ptb") == "(S (B x))");
  CHECK(best("- < <(cat x.ptb b.ptb)") == "(S (B x))");
  CHECK(best("<(cat x.ptb b.ptb | gzip)") == "(S (B x))");
  CHECK(best("x.ptb a.ptb --like b.ptb") == "(S (B x))");
}

TEST_CASE("with all edits repair mends a French phrase without losing or inventing a word") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string engine = GENERATE("both", "z3");
  const auto edit_for = [&](const std::string& tree) {
    const auto rows = repair_rows(sample, "-g french --edits all --timeout 600 --engine " + engine +
                                              " --tree '" + tree + "'");
    return rows.at(0)["repairs"].at(0)["edits"].at(0)["edit"];
  };
  CHECK(edit_for("(NP (NOUN pomme) (DET la))") == "reorder");
  CHECK(edit_for("(NP (DET le) (NOUN pomme))") == "inflect");
}

TEST_CASE("repair suggests --edits all once where keeping the sentence gives no repair") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", repeated("(NP (N e) (D f))\n", 2));
  sample.write("a.conllu", "1\tle\tle\tNOUN\t_\t_\t0\troot\t_\t_\n");
  const auto advice = [&](const std::string& arguments) {
    const Outcome outcome = sample.shell("propgram repair --max-edits 1 " + arguments);
    CHECK(outcome.exit == 0);
    return outcome.err;
  };
  CHECK(advice("-g n.pg a.ptb") ==
        "propgram: note: no repair was found for 2 trees, with edits that keep the sentence\n"
        "  help: --edits all also lets the words and their order change\n");
  CHECK(advice("-g n.pg a.ptb --format jsonl").empty());
  CHECK(advice("-g n.pg a.ptb --edits tree,inflect").empty());
  CHECK(advice("-g n.pg --tree '(NP (X a) (N b))'").empty());
  CHECK(advice("-g ud.pg a.conllu --edits move").empty());
}

TEST_CASE("repair blames the time only where it ran out") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", "(S" + repeated(" (NP (N a) (D b))", 600) + ")");
  const std::string command = "propgram repair -g n.pg a.ptb --engine z3 --timeout ";
  CHECK_THAT(sample.shell(command + "600").out, ContainsSubstring("the search grew too large"));
  CHECK_THAT(sample.shell(command + "1e-9").out, ContainsSubstring("time ran out"));
}

TEST_CASE("repair gives the same output for any number of threads") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", repeated(read_file(sample / "t.ptb"), 10));
  const std::string command = "propgram repair -g g.pg a.ptb --timeout 600 --max-edits 2 -j ";
  const std::string alone = sample.shell(command + "1").out;
  CHECK_THAT(alone, ContainsSubstring("a.ptb:39: tree 39:"));
  CHECK(sample.shell(command + "5").out == alone);
}

TEST_CASE("repair reports a damaged tree once and goes on") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.ptb", "(NP (D a)))\n(NP (X a) (N b))\n");
  const std::string arguments = GENERATE("a.ptb", "- <a.ptb", "a.ptb --like ./a.ptb");
  const Outcome outcome = sample.shell("propgram repair -g n.pg " + arguments);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("1 damaged tree is left out"));
  CHECK_THAT(outcome.out, ContainsSubstring("relabel X \"a\" as D"));
}

TEST_CASE("repair checks its options") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const auto refusal = [&](const std::string& arguments) {
    const Outcome outcome = sample.shell("propgram repair -g g.pg t.ptb " + arguments);
    CHECK(outcome.exit == 2);
    return outcome.err;
  };
  for (const std::string seconds : {"0", "-1", "nan", "inf", "5s"}) {
    CHECK_THAT(refusal("--timeout=" + seconds), ContainsSubstring("a number of seconds above 0"));
  }
  CHECK_THAT(refusal("--edits relable"), ContainsSubstring("did you mean \"relabel\"?"));
  CHECK_THAT(refusal("--id lsat"), ContainsSubstring("did you mean \"last\"?"));
  CHECK_THAT(refusal("--like absent.ptb"), ContainsSubstring("cannot open the file"));
  CHECK_THAT(refusal("--ground --top 2"), ContainsSubstring("cannot be used together"));
  CHECK_THAT(refusal("--min-confidence 90"), ContainsSubstring("from 0 to 1"));
  CHECK(repair_rows(sample, "-g g.pg t.ptb --id last --id 1").size() == 1);
}

TEST_CASE("Ctrl-C keeps the repairs that are finished") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string rest = "(NP" + repeated(" (X (N a) (D b))", 200) + ")\n(NP (D a) (X b))\n";
  sample.write("a.ptb", "(NP (X a) (N b))\n" + rest);
  // The second tree cannot be settled, so the signal comes while it or the third is unfinished.
  const Outcome outcome = sample.shell(R"(mkfifo rows
propgram repair -g n.pg a.ptb -j 1 --max-edits 100 --edits relabel,reorder --timeout 600 \
  --format jsonl --write b.ptb >rows &
{ read -r row; kill -INT $!; echo "$row"; cat; } <rows
wait $!)");
  CHECK(outcome.exit == 130);
  CHECK(split_fields(outcome.out, "\n").size() == 1);
  CHECK_THAT(outcome.err, ContainsSubstring("interrupted: the results hold the 1 tree that was"));
  CHECK(read_file(sample / "b.ptb") == "(NP (D a) (N b))\n" + rest);
}

}  // namespace
}  // namespace pg::test
