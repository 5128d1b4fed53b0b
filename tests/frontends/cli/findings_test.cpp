// The commands that show violations: check and explain.

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

TEST_CASE("check prints a located line for each violation in the order of the file") {
  const Outcome outcome = Sample().shell("propgram check -g g.pg t.ptb");
  CHECK(outcome.exit == 1);
  CHECK(outcome.err.empty());
  CHECK(outcome.out == R"(t.ptb:2:5: They must agree. (gend: "le" is m, "pomme" is f) [det-noun]
t.ptb:3:23: D "le" must come before N "pomme" in NP [det-first]
t.ptb:3:23: They must agree. (gend: "pomme" is f, "le" is m) [det-noun]
t.ptb:4:25: D "la" must come before N "pomme" in NP [det-first]
)");
}

TEST_CASE("check is silent on strong models") {
  const Outcome outcome = Sample().shell("head -1 t.ptb | propgram check -g g.pg -");
  CHECK(outcome.exit == 0);
  CHECK(outcome.out.empty());
  CHECK(outcome.err.empty());
}

TEST_CASE("check gives programs the address and the daughters") {
  CHECK(Sample()
            .shell("propgram check -g g.pg --tree '(S (V é) (NP (N b) (D a)))' --format jsonl")
            .out == R"({"file":"<tree>","id":"1","line":1,"column":20,"property":"det-first",)"
                    R"("kind":"linearity","node":[2],"daughters":[2,1],)"
                    R"("message":"D \"a\" must come before N \"b\" in NP",)"
                    R"("severity":"error","word_ids":[]})"
                    "\n");
}

TEST_CASE("check reports an inadmissible leaf") {
  const Sample sample;
  const Outcome outcome = sample.shell(
      "echo 'lexicon { la: D }' >> g.pg\n"
      "propgram check -g g.pg --tree '(NP (D la) (N poire))' --format tsv");
  CHECK(outcome.exit == 1);
  CHECK_THAT(outcome.out, EndsWith("\n<tree>\t1\t1\t12\tlexicon\tlexicon\t[2]\t[]\t"
                                   "the word \"poire\" is not in the lexicon\terror\t[]\n"));
}

TEST_CASE("the lexicon is selected as any other id is") {
  const Sample sample;
  sample.write("l.pg", "include \"g.pg\"\nlexicon { la: D }\n");
  const auto ids_with = [&](const std::string& options) {
    const Outcome outcome =
        sample.shell("propgram check -g l.pg --tree '(NP (N x) (D la))' --format tsv " + options);
    CHECK(outcome.err.empty());
    std::string ids;
    for (const TableRow& row : rows_of(outcome.out)) {
      ids += row.at("property") + ' ';
    }
    return ids;
  };
  CHECK(ids_with("--only lexicon") == "lexicon ");
  CHECK(ids_with("--only lexicon,det-first") == "lexicon det-first ");
  CHECK(ids_with("--only det-first") == "det-first ");
  CHECK(ids_with("--skip lexicon") == "det-first ");
  CHECK(ids_with("--skip det-first") == "lexicon ");

  sample.write("s.pgtest",
               "grammar \"l.pg\"\nbad (NP (N x)) violates lexicon\n"
               "bad (NP (N x) (D la)) violates lexicon, det-first\n");
  CHECK(sample.shell("propgram test s.pgtest --only lexicon").out == "s.pgtest: 2 passed\n");
  CHECK_THAT(sample.shell("propgram test s.pgtest --skip lexicon").out,
             EndsWith("s.pgtest: 1 passed, 1 skipped\n"));
}

TEST_CASE("a listing stops at --max-instances and says how many it left out") {
  const std::string command = GENERATE("check", "explain");
  const Outcome outcome =
      Sample().shell("propgram " + command +
                     " -g g.pg --tree '(NP (D a) (D b) (D c))' --max-instances 2 --format tsv");
  CHECK(rows_of(outcome.out).size() == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("4 instances are left out"));
}

TEST_CASE("explain draws the tree and quotes the words and the grammar") {
  const Outcome outcome = Sample().shell("propgram explain -g g.pg t.ptb --id 3");
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == R"(t.ptb:3 (id 3)
fitness 0.000, 0 of 2 pertinent instances satisfied, penalty 4
pomme le

      NP
  ┌───┴───┐
N ✗1,2  D ✗1,2
pomme     le

✗1 linearity [det-first], weight 3
   D "le" must come before N "pomme" in NP
   t.ptb:3:23: NP "pomme le", node [], daughters 2 and 1
   g.pg:3: linearity D < N

✗2 agreement [det-noun]
   They must agree. (gend: "pomme" is f, "le" is m)
   t.ptb:3:23: NP "pomme le", node [], daughters 2 and 1
   g.pg:4: agreement D[gend=?g] ~ N[gend=?g]

)");
}

TEST_CASE("explain keeps a quoted property in one piece") {
  const Sample sample;
  CHECK_THAT(sample.shell("COLUMNS=40 propgram explain -g g.pg t.ptb --id 2").out,
             EndsWith("   g.pg:4:\n     agreement D[gend=?g] ~ N[gend=?g]\n\n"));
  sample.write("long.pg", "feature gend\nNP { agreement D[gend=?g, leaf=+] ~ N[gend=?g, leaf=+] }");
  CHECK_THAT(sample.shell("COLUMNS=44 propgram explain -g long.pg t.ptb --id 2").out,
             EndsWith("     NP { agreement D[gend=?g, leaf=+]\n     ~ N[gend=?g, leaf=+] }\n\n"));
  sample.write("q.pg", R"(NP { uniqueness D, "\"#", "@"  # why)"
                       "\n}");
  CHECK_THAT(sample.shell("propgram explain -g q.pg --tree '(NP (D a) (D b))'").out,
             ContainsSubstring(R"(q.pg:1: NP { uniqueness D, "\"#", "@")"
                               "\n"));
}

TEST_CASE("explain --instances chooses what is listed") {
  const Sample sample;
  const std::string command = "propgram explain -g g.pg t.ptb --id 2 --instances ";
  CHECK(rows_of(sample.shell(command + "all --format tsv").out).size() == 6);
  CHECK(rows_of(sample.shell(command + "violated --format tsv").out).size() == 1);
  CHECK(sample.shell(command + "pertinent --format tsv").out ==
        "file\tid\tproperty\tkind\tnode\tdaughters\tpertinent\tsatisfied\n"
        "t.ptb\t2\tdet-first\tlinearity\t[]\t[1,2]\ttrue\ttrue\n"
        "t.ptb\t2\tdet-noun\tagreement\t[]\t[1,2]\ttrue\tfalse\n");
  CHECK_THAT(sample.shell(command + "all").out,
             ContainsSubstring("not pertinent  NP: uniqueness D, daughters 1 and 2: "
                               "N \"pomme\" is not D\n"));
}

TEST_CASE("explain chooses trees by id and by verdict") {
  const Sample sample;
  const auto headings = [&](const std::string& options) {
    return sample.shell("propgram explain -g g.pg t.ptb " + options + " | grep ^t.ptb").out;
  };
  CHECK(headings("--id last --id 1") == "t.ptb:1 (id 1)\nt.ptb:4 (id last)\n");
  CHECK(headings("--violating") == "t.ptb:2 (id 2)\nt.ptb:3 (id 3)\nt.ptb:4 (id last)\n");
  const Outcome missing = sample.shell("propgram explain -g g.pg t.ptb --id 4");
  CHECK(missing.exit == 2);
  CHECK_THAT(missing.err, ContainsSubstring("no tree that was read has the id \"4\""));
}

TEST_CASE("explain lists the edges of dependency properties") {
  const Sample sample;
  sample.write("d.pg", "NP { dependency D -> N }");
  CHECK_THAT(sample.shell("propgram explain -g d.pg t.ptb --id 1").out,
             EndsWith("dependencies\n  D \"la\" → N \"pomme\"\n\n"));
}

}  // namespace
}  // namespace pg::test
