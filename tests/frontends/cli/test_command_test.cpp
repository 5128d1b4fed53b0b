#include "frontends/cli/test_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("test passes and fails each kind of expectation") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"good (NP (D a) (N b))", ""},
      {"good (NP (N b) (D a))", R"(a strong model, found a tree that violates "det-first")"},
      {"bad (NP (N b) (D a))", ""},
      {"bad (NP (D a) (N b))", "expected a violation, found a strong model"},
      {"bad (NP (N b) (D a)) violates det-first", ""},
      {R"(bad (NP (N b) (D a)) violates "NP:D<N")", ""},
      {R"(bad (NP (N b) (D a) (D c)) violates "NP: uniqueness D", det-first)", ""},
      {"bad (NP (N b) (D a) (D c)) violates det-first",
       R"(found a tree that violates "NP: uniqueness D" and "det-first")"},
      {"bad (NP (N b) (D a)) violates det-first, det-noun", R"(, and not "det-noun")"},
      {"bad (NP (D a) (N b)) violates det-first", R"(only "det-first", found a strong model)"},
      {"rank (NP (D a) (N b)) > (NP (N b) (D a)) > (NP (N[gend=f] b) (D[gend=m] a))", ""},
      {"rank (NP (N b) (D a)) > (NP (D a) (N b))", "than tree 2, found fitness 1/2 < 2/2"},
      // The weights differ, and a rank does not look at them.
      {"rank (X x) > (NP (D[gend=m] a) (N[gend=f] b)) > (NP (N b) (D a))",
       "expected tree 2 to be fitter than tree 3, found fitness 1/2 = 1/2"},
  }));
  CAPTURE(std::get<0>(row));
  const SuiteSample sample(std::get<0>(row));
  const bool passes = std::get<1>(row).empty();
  const Outcome outcome = sample.test("--format tsv");
  CHECK(outcome.exit == (passes ? 0 : 1));
  const TableRow result = rows_of(outcome.out).at(0);
  CHECK(result.at("status") == (passes ? "passed" : "failed"));
  CHECK_THAT(result.at("message"), EndsWith(std::get<1>(row)));
}

TEST_CASE("test explains a failure as explain does at its place in the suite") {
  const SuiteSample sample("good (NP (N b)\n         (D a))");
  sample.write("same.ptb", "\n     (NP (N b)\n         (D a))");
  const Outcome outcome = sample.test();
  CHECK_THAT(outcome.out, StartsWith("s.pgtest:2:1: failed\n"
                                     "    2 | good (NP (N b)\n"
                                     "    3 |          (D a))\n"
                                     "  expected: a strong model\n"));
  const Outcome explained = sample.shell(
      "propgram explain -g g.pg same.ptb | sed -e 's/same.ptb/s.pgtest/' -e 's/^./  &/'");
  CHECK_THAT(explained.out, ContainsSubstring("s.pgtest:3:10"));
  CHECK_THAT(outcome.out, EndsWith(explained.out + "s.pgtest: 0 passed, 1 failed\n"));
}

TEST_CASE("test takes an inadmissible tree to violate the lexicon") {
  const SuiteSample sample(R"(bad (NP (N b)) violates lexicon
grammar "words.pg"
good (NP (N a))
bad (NP (N b)) violates lexicon
bad (NP (N b))
good (NP (N b))
bad (NP (N b) (D b)) violates det-first)");
  sample.write("words.pg", "include \"g.pg\"\nlexicon { a: N }\n");
  CHECK(sample.column("status") == "error passed passed passed failed failed");
  CHECK_THAT(sample.test().err, ContainsSubstring("g.pg has no lexicon"));
}

TEST_CASE("test reports every error of a suite and runs the rest") {
  const SuiteSample sample(R"(bad (NP (N b) (D a)) violates det-frist, det-nuon
good (NP (D a) (N b)
gud (NP (N[gend=] b))
good "la pomme"
rank (NP (N b)) > "pomme la"
good (NP (D a) (N b)))");
  const Outcome outcome = sample.test();
  CHECK(outcome.exit == 2);
  CHECK(outcome.out == "s.pgtest: 1 passed, 5 errors\n");
  for (const std::string part :
       {"s.pgtest:2:31: error: no property of g.pg has the id \"det-frist\"",
        "did you mean \"det-first\"?", "did you mean \"det-noun\"?",
        "s.pgtest:3:6: error: this tree is never closed", "s.pgtest:4:1: error: expected",
        "s.pgtest:5:7: error: the grammar has no lexicon: expected word/TAG",
        "s.pgtest:6:20: error: the grammar has no lexicon", "      |       ^^\n"}) {
    CHECK_THAT(outcome.err, ContainsSubstring(part));
  }
}

TEST_CASE("test never passes what it cannot run") {
  const auto row = GENERATE(table<std::string, std::string>({
      {": > x", "x: error: the suite is empty"},
      {"echo '# nothing' > x", "x: error: the suite is empty"},
      {"echo 'grammar \"g.pg\"' > x", "x:1:1: error: no test follows"},
      {"echo 'good (NP (N a))' > x", "x:1:1: error: no grammar is named"},
      {"mkdir x", "x: error: the folder holds no test suite"},
      {"true", "x: error: cannot open the file"},
      {"cp g.pg x", "this is a grammar, where a test suite was expected"},
      {"cp t.ptb x", "this is a treebank, where a test suite was expected"},
      {"sed s/g.pg/gg.pg/ s.pgtest > x", "x:1:9: error: gg.pg: cannot open the file"},
      {"echo 'NP { uniqeness D }' > h.pg; sed s/g.pg/h.pg/ s.pgtest > x", "h.pg:1:6: error:"},
  }));
  CAPTURE(std::get<0>(row));
  const SuiteSample sample("good (NP (D a) (N b))");
  const Outcome text = sample.shell(std::get<0>(row) + "; propgram test x s.pgtest");
  CHECK(text.exit == 2);
  CHECK_THAT(text.err, ContainsSubstring(std::get<1>(row)));
  CHECK_THAT(text.out, StartsWith("x: 0 passed, "));
  CHECK_THAT(text.out, ContainsSubstring("\ns.pgtest: 1 passed\n"));

  const Outcome tap = sample.shell("propgram test x --format tap");
  CHECK(tap.exit == 2);
  CHECK_THAT(tap.out, ContainsSubstring("\nnot ok 1 - x"));
  CHECK_FALSE(contains(tap.out, "\nok"));
  const Outcome junit = sample.shell("propgram test x --format junit");
  CHECK(junit.exit == 2);
  CHECK_THAT(junit.out, ContainsSubstring("<error message="));
  CHECK_FALSE(contains(junit.out, "/>"));
}

TEST_CASE("test reads folders in name order and grammars beside their suites") {
  const SuiteSample sample("good (NP (D a) (N b))");
  const std::string test = "good (NP (D a) (N b))\n";
  sample.write("d/b.pgtest", "grammar \"../g.pg\"\n" + test);
  sample.write("d/a/c.pgtest", "grammar \"../../g.pg\"\n" + test + test);
  sample.write("d/notes.txt", "not a suite");
  const Outcome outcome = sample.shell("ln -s .. d/a/up; propgram test d - < s.pgtest");
  CHECK(outcome.exit == 0);
  CHECK(outcome.out ==
        "d/a/c.pgtest: 2 passed\nd/b.pgtest: 1 passed\n<stdin>: 1 passed\n3 suites: 4 passed\n");
}

TEST_CASE("test reads a suite as people save it") {
  const SuiteSample sample("bad (NP (N thé)\n (D a)) violates det-first");
  const std::string saving =
      GENERATE("sed 's/$/\\r/'", "iconv -f UTF-8 -t UTF-16", "tr '\\n' '\\r'");
  CAPTURE(saving);
  const Outcome outcome = sample.shell(saving + " < s.pgtest | propgram test - --format tsv");
  CHECK(outcome.exit == 0);
  CHECK(rows_of(outcome.out).at(0).at("test") == "bad (NP (N thé) (D a)) violates det-first");
}

TEST_CASE("a grammar or suite in Windows-1252 opens whole after the command in its error") {
  const Sample folder;
  folder.write("old.pg", "NP { obligation _[word=\"\x9Cuf\"] @name caf\xE9 }\n");
  folder.write("old.pgtest",
               "grammar \"g.pg\"\ngood (NP (N \x9Cuf))\nbad (NP (N a)) violates caf\xE9\n");
  const std::string command = "iconv -f WINDOWS-1252 -t UTF-8";
  for (const auto& [arguments, place] :
       {std::pair{"lint old.pg", "old.pg:1:25: error"}, {"test old.pgtest", "old.pgtest:2:13"}}) {
    const Outcome refused = folder.shell(std::string("propgram ") + arguments);
    CHECK(refused.exit == 2);
    CHECK_THAT(refused.err, StartsWith(place) && ContainsSubstring(command));
  }
  CHECK(
      folder.shell(command + " old.pg > g.pg; " + command + " old.pgtest | propgram test -").out ==
      "<stdin>: 2 passed\n");
}

TEST_CASE("test warns of trees that do not fit the grammar") {
  CHECK_THAT(SuiteSample("good (NP (N[gend=fme] b))").test().err,
             ContainsSubstring("s.pgtest:2:10: warning: gend=fme is outside"));
  CHECK_THAT(SuiteSample("good (np (n b))").test().err,
             ContainsSubstring("no node matches a construction"));
}

TEST_CASE("test skips what --only and --skip leave no way to check") {
  const SuiteSample sample(R"(bad (NP (N b) (D a)) violates det-first
bad (NP (N b) (D a) (D c)) violates det-first, "NP: uniqueness D"
bad (NP (N b) (D a) (D c)) violates det-first
good (NP (N b) (D a))
bad (NP (N b) (D a)))");
  CHECK(sample.column("status") == "passed passed failed failed passed");
  CHECK(sample.column("status", "--skip det-first") == "skipped passed failed passed failed");
  CHECK(sample.column("status", "--only linearity") == "passed passed passed failed passed");
  const Outcome unknown = sample.test("--only det-frist");
  CHECK(unknown.exit == 2);
  CHECK_THAT(unknown.err, ContainsSubstring("did you mean \"det-first\"?"));
}

TEST_CASE("test --coverage merges the suites that share a grammar") {
  const SuiteSample sample("good (NP (D a) (N b))");
  sample.write("g.pg", R"(NP { linearity D < N
  uniqueness D
  dependency D -> N
  obligation N }
N { constituency none }
VP { head V; dependency V -> NP }
)");
  sample.write("d/t.pgtest", R"(grammar "../g.pg"
bad (NP (D a) (D a))
bad (NP (N (X b)) (D a)))");
  CHECK(sample.test("--coverage").out == R"(s.pgtest: 1 passed

g.pg: the tests cover 1 of 7 properties
g.pg:1: no test violates "NP: D < N"
g.pg:2: no test violates "NP: uniqueness D"
g.pg:4: no test violates "NP: obligation N"
g.pg:5: no test violates "N: constituency"
g.pg:6: no test violates or satisfies "VP: head V"
g.pg:6: no test satisfies "VP: V -> NP"
)");
  const Outcome merged = sample.test("d --coverage");
  CHECK(merged.exit == 0);
  CHECK_THAT(merged.out, EndsWith(R"(g.pg: the tests cover 5 of 7 properties
g.pg:6: no test violates or satisfies "VP: head V"
g.pg:6: no test satisfies "VP: V -> NP"
)"));
  const Outcome rows = sample.test("d --coverage --format jsonl");
  CHECK_THAT(rows.err, ContainsSubstring("g.pg:6: note: no test satisfies"));
  CHECK(rows.out == sample.test("d --format jsonl").out);
}

TEST_CASE("test -o writes the report and spares the inputs") {
  const SuiteSample sample("good (NP (N b) (D a))\ngrammar \"faulty.pg\"\ngood (A a)");
  sample.write("faulty.pg", "include \"part.pg\"\n");
  sample.write("part.pg", "NP {\n");
  CHECK(sample.test("-o report").out.empty());
  CHECK(read_file(sample / "report") == sample.test().out);
  for (const std::string input : {"s.pgtest", "g.pg", "faulty.pg", "part.pg"}) {
    const std::string before = read_file(sample / input);
    CHECK_THAT(sample.test("-o " + input).err, ContainsSubstring("will not be overwritten"));
    CHECK(read_file(sample / input) == before);
  }
}

TEST_CASE("test refuses wrong usage") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"", "no suite is given"},
      {"- -", "standard input can be read only once"},
      {"s.pgtest --format junti", "did you mean \"junit\"?"},
      {"s.pgtest --update --only NP", "cannot be used together"},
      {"s.pgtest --update --skip NP", "cannot be used together"},
  }));
  const Outcome outcome = SuiteSample("good (A a)").shell("propgram test " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(std::get<1>(row)));
}

}  // namespace
}  // namespace pg::test
