#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "propgram/propgram.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

const char* const agreeing_rules = R"(S -> NP[NUM=?n] VP[NUM=?n]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n] | PN[NUM=?n]
VP[NUM=?n] -> V[NUM=?n, -TR] | V[NUM=?n, +TR] NP | V[NUM=?n] 'up'
Det[NUM=sg] -> 'a'
Det -> 'the'
N[NUM=sg] -> 'dog' | 'sheep'
N[NUM=pl] -> 'dogs' | 'sheep'
PN[NUM=sg] -> 'New' 'York'
V[NUM=sg, -TR] -> 'barks'
V[NUM=pl, +TR] -> 'see'
)";

/// A line for each violation: "id: message".
std::string faults_by(const std::string& rules, const std::string& tree) {
  const TemporaryFolder folder;
  folder.write("g.fcfg", rules);
  const Outcome outcome = run(folder, {"check", "-g", "g.fcfg", "--tree", tree, "--format", "tsv"});
  std::vector<std::string> lines;
  for (const TableRow& row : rows_of(outcome.out)) {
    CHECK(row.at("kind") == "rule");
    lines.push_back(row.at("property") + ": " + row.at("message"));
  }
  CHECK(outcome.exit == (lines.empty() ? 0 : 1));
  return join(lines, "\n");
}

TEST_CASE("rule judging: a violation names the nearest rule and what differs") {
  const auto [tree, expected] = GENERATE(table<std::string, std::string>({
      {"(S (NP (Det the) (N sheep)) (VP (V barks)))", ""},
      {"(TOP (S (NP (Det The) (N sheep)) (VP (V see) (NP (PN New York)))))", ""},
      {"(VP-CLR[NUM=sg|du,other=x] (V[TR=-] barks) up)", ""},
      {"(S (NP (Det a) (N sheep)) (VP (V see) up))",
       "S: rule: S -> NP VP (g.fcfg:1) needs <NP NUM> = <VP NUM>, but <NP NUM> is sg (\"a sheep\") "
       "and <VP NUM> is pl (\"see up\")"},
      {"(VP (V see))",
       "VP: rule: VP -> V (g.fcfg:3) needs <V TR> = -, but <V TR> is + (\"see\"), not -"},
      {"(NP[NUM=pl] (Det a) (N dog))",
       "NP: rule: by NP -> Det N (g.fcfg:2), <NUM> of NP \"a dog\" is sg, but its label has pl"},
      {"(S (NP (N dogs)) (VP (V barks)))",
       "NP: rule: no rule has NP -> N; by the nearest, NP -> Det N (g.fcfg:2), Det is missing "
       "before N \"dogs\""},
      {"(NP (Det a) (N dog) (N dog))",
       "NP: rule: no rule has NP -> Det N N; by the nearest, NP -> Det N (g.fcfg:2), N \"dog\" is "
       "surplus"},
      {"(NP (N dog) (Det a))",
       "NP: rule: no rule has NP -> N Det; by the nearest, NP -> Det N (g.fcfg:2), Det \"a\" is "
       "misplaced, and belongs first"},
      {"(NP (Det a) (V barks))",
       "NP: rule: no rule has NP -> Det V; by the nearest, NP -> Det N (g.fcfg:2), V \"barks\" "
       "stands in place of N"},
      {"(DP (Det a) (N dog))",
       "_: rule: no rule has DP -> Det N; the nearest, NP -> Det N (g.fcfg:2), makes NP, not DP"},
      {"(NP (Det a) (N dgo))", "word: no rule has the word \"dgo\"; did you mean \"dog\"?"},
      {"(N barks)",
       "word: no rule has N -> \"barks\"; the nearest, V -> 'barks' (g.fcfg:9), makes V, not N"},
      {"(N[NUM=sg,NUM.TR=x] dog)",
       "word: the label of N \"dog\" gives one feature both an atom and features"},
  }));
  CHECK(faults_by(agreeing_rules, tree) == expected);
}

TEST_CASE("rule judging: a gap may be absent, and a sentence may not have one") {
  const std::string rules =
      "S -> NP VP\nS/?x -> NP VP/?x\nVP/?x -> V NP/?x\nNP/NP ->\nQ -> 'who' S/NP\n"
      "NP -> 'you'\nV -> 'like'";
  CHECK(faults_by(rules, "(Q who (S (NP you) (VP (V like) (NP[]/NP[] ))))").empty());
  CHECK(faults_by(rules, "(S/NP (NP you) (VP/NP (V like)))").empty());
  CHECK_THAT(faults_by(rules, "(S (NP you) (VP (V like)))"), ContainsSubstring("a whole sentence"));
}

TEST_CASE("rule judging: a grammar with no words judges phrases alone") {
  const std::string rules = "S -> NP-SBJ VBZ\nNP-SBJ -> NN";
  CHECK(faults_by(rules, "(S (NP-SBJ-1 (NN rain)) (VBZ falls))").empty());
  CHECK_THAT(faults_by(rules, "(S (NP (NN rain)) (VBZ falls))"),
             ContainsSubstring("stands in place of NP-SBJ"));
}

TEST_CASE("rule judging: past the limit on descriptions, a tree gets an error and no verdict") {
  std::string rules = "S -> X[v=[l=n29, r=n29]]\nX[v=[l=?l, r=?r]] -> W[n=?l] W[n=?r]\n";
  for (int count = 0; count < 30; ++count) {
    rules += "W[n=n" + std::to_string(count) + "] -> 'w'\n";
  }
  const TemporaryFolder folder;
  folder.write("g.fcfg", rules);
  const Outcome outcome =
      run(folder, {"score", "-g", "g.fcfg", "--tree", "(S (X (W w) (W w)))", "--format", "tsv"});
  CHECK(outcome.exit == 2);
  CHECK(rows_of(outcome.out).empty());
  CHECK_THAT(outcome.err, ContainsSubstring(":1:1: error: the parts of S \"w w\" have too many"));
  CHECK(faults_by(rules, "(S (X (W[n=n29] w) (W w)))").empty());
  // Empty phrases without end.
  CHECK(faults_by("S -> 'a' E\nE[n=z] ->\nE[n=[s=?n]] -> E[n=?n]", "(S a)").empty());
}

TEST_CASE("rule judging: baselines, snapshots and diff outlast an edit of the rules") {
  const TemporaryFolder folder;
  folder.write("g.fcfg", agreeing_rules);
  folder.write("new.fcfg", std::string(agreeing_rules) + "NP[NUM=pl] -> N[NUM=pl]\n");
  folder.write("t.ptb", "(NP (N dogs))\n(NP (Det a) (N dogs))\n(NP (Det a) (N dog))\n");
  folder.write("s.pgtest", "grammar \"g.fcfg\"\nsnapshot \"t.ptb\" \"t.snap\"\n");
  CHECK(run(folder, {"check", "-g", "g.fcfg", "t.ptb", "--write-baseline", "b"}).exit == 0);
  CHECK(run(folder, {"check", "-g", "new.fcfg", "t.ptb", "--baseline", "b"}).exit == 0);
  CHECK(run(folder, {"test", "s.pgtest", "--update"}).exit == 0);
  CHECK(run(folder, {"test", "s.pgtest"}).exit == 0);
  const Outcome diff = run(folder, {"diff", "g.fcfg", "new.fcfg", "t.ptb"});
  CHECK_THAT(diff.out, ContainsSubstring("NP: rule (now has NP -> N)"));
  CHECK_THAT(diff.out, ContainsSubstring("Lost violations of [NP: rule]: 1 tree"));
  CHECK_THAT(run(folder, {"diff", "g.fcfg", "english", "t.ptb"}).out,
             ContainsSubstring("was rules, and is properties"));
  CHECK(run_script(folder, "cp new.fcfg g.fcfg; propgram test s.pgtest").exit == 1);
}

TEST_CASE("rule judging: the other views of a treebank") {
  const TemporaryFolder folder;
  folder.write("rules.txt", agreeing_rules);
  folder.write("t.ptb", "(NP (Det a) (N dogs))\n(NP (Det a) (N dogs))\n(NP (Det the) (N dog))\n");
  const auto out_of = [&](const std::string& command) {
    return run_script(folder, "propgram " + command + " -g rules.txt t.ptb").out;
  };
  CHECK_THAT(out_of("check --group"), ContainsSubstring("2 violations at 2 nodes: NP -> Det N"));
  CHECK_THAT(out_of("check --rank"), ContainsSubstring("fails at 2 of 3 nodes"));
  CHECK_THAT(out_of("convert"), ContainsSubstring("(NP[NUM=sg] (Det the) (N[NUM=sg] dog))"));
  CHECK_THAT(out_of("explain --id 1 --format svg"), ContainsSubstring("[NP: rule]"));
  CHECK_THAT(out_of("explain --instances all"), ContainsSubstring("by Det -> 'a' (rules.txt:4)"));
  CHECK_THAT(out_of("report"), ContainsSubstring("some rule licenses it"));
  CHECK(rows_of(out_of("score --summary --format tsv")).at(0).at("pertinent") == "9");
  CHECK(rows_of(out_of("score --summary --format tsv --skip word")).at(0).at("pertinent") == "3");
  CHECK(rows_of(out_of("score --summary --format tsv --only rule")).at(0).at("violated") == "2");
}

TEST_CASE("rule judging: what needs properties points to import") {
  const TemporaryFolder folder;
  folder.write("g.fcfg", agreeing_rules);
  folder.write("file.pg", "include \"g.fcfg\"");
  folder.write("name.pg", "include \"uther\"");
  const std::string command =
      GENERATE("repair -g g.fcfg --tree '(N a)'", "report -g uther --tree '(N a)' --repair",
               "lint g.fcfg", "diff english g.fcfg", "lint file.pg", "lint name.pg");
  const Outcome outcome = run_script(folder, "propgram " + command);
  // Without Z3, that is the first thing that a repair lacks.
  const bool lacks_solver = contains(command, "repair") && !has_z3();
  CAPTURE(command);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(lacks_solver ? "needs the Z3" : "`propgram import "));
}

TEST_CASE("rule judging: Uther behaves as the paper says, and a suite's sentences can fail") {
  const Outcome paper = run({"test", project_file("grammars/uther.pgtest")});
  CAPTURE(paper.out);
  CHECK(paper.exit == 0);

  const TemporaryFolder folder;
  const auto outcome_of = [&](const std::string& line) {
    folder.write("s.pgtest", "grammar \"uther\"\n" + line);
    return run(folder, {"test", "s.pgtest"});
  };
  CHECK_THAT(outcome_of("good \"Uther sleep\"").out, ContainsSubstring("<NP agr> = <VP agr>"));
  CHECK(outcome_of("bad \"Uther sleeps\"").exit == 1);
  CHECK(outcome_of("bad \"Uther sleep\" violates \"NP: rule\"").exit == 1);
  CHECK(outcome_of("rank \"Uther sleep\" > \"Uther sleeps\"").exit == 1);
  CHECK(outcome_of("bad \"Merlin sleeps\"").exit == 2);
}

TEST_CASE("rule judging: the library loads and parses rules") {
  const propgram::Tree tree = propgram::Tree::parse("(S (NP Uther) (VP (V sleep)))");
  const propgram::Verdict verdict = propgram::Grammar::load("uther").judge(tree);
  CHECK(verdict.pertinent == 4);
  CHECK(verdict.violations.at(0).kind == "rule");
  CHECK(propgram::Grammar::from_string("S -> NP VP\nVP -> V").judge(tree).violated == 0);
}

}  // namespace
}  // namespace pg::test
