#include "analysis/suite/read_suite.hpp"
#include "grammar/fitter.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

Suite suite_from(const std::string& text) {
  return parse_suite({"dir/s.pgtest", text}, [](const Diagnostic&) {});
}

/// "line:column: message (help)" for each error.
std::vector<std::string> suite_errors(const Suite& suite) {
  std::vector<std::string> errors;
  for (const Statement& statement : suite.statements) {
    for (const Diagnostic& error : statement.errors) {
      errors.push_back(place_name("", error.position).substr(1) + ": " + error.message + " (" +
                       error.help + ")");
    }
  }
  return errors;
}

TEST_CASE("the marks of a treebank's comments are words in a suite's trees") {
  const std::string mark = GENERATE("#", ";;", "%", "//", "/*", "*x*");
  const std::string gap = GENERATE(" ", "\n", "\n    ");
  CAPTURE(mark, gap);
  const Suite suite =
      suite_from("grammar \"g.pg\"\ngood (S (N a)" + gap + mark + " b (N c)) # a comment )\n");
  REQUIRE(suite_errors(suite).empty());
  const Tree& tree = std::get<Tree>(suite.statements.at(1).examples.at(0).content);
  REQUIRE(tree.leaves(0).size() == 4);
  CHECK(tree.word(2) == mark);
}

TEST_CASE("a suite's statements may span lines") {
  const Suite suite = suite_from(R"suite(grammar "g.pg"  # a comment (
bad (NP (N a)
# (D b))
    # between the parts of a test
    violates one,
      "NP: D < N"
rank (A a) > (B b)
  > "a \"sentence\"" >
  (C c)
snapshot "../t.ptb" "/t.snap")suite");
  CHECK(suite_errors(suite).empty());
  REQUIRE(suite.statements.size() == 4);
  CHECK(suite.statements[0].files.at(0).text == "dir/g.pg");

  const Statement& bad = suite.statements[1];
  CHECK(std::get<Tree>(bad.examples.at(0).content).leaves(0).size() == 3);
  REQUIRE(bad.violates.size() == 2);
  CHECK(bad.violates[1].text == "NP: D < N");
  CHECK(bad.violates[1].place.position == Position{6, 7});

  REQUIRE(suite.statements[2].examples.size() == 4);
  CHECK(std::get<std::string>(suite.statements[2].examples[2].content) == "a \"sentence\"");
  CHECK(suite.statements[3].files.at(0).text == "dir/../t.ptb");
  CHECK(suite.statements[3].files.at(1).text == "/t.snap");
}

TEST_CASE("in a suite's tree the marks of the suite are words") {
  const Suite suite = suite_from(R"suite(grammar "g.pg"
rank (S (A #) (B ") (C >) (D[f="a, b"] violates) (E \))
 good (F x)) > (S (G #)) # (
)suite");
  CHECK(suite_errors(suite).empty());
  const Tree& tree = std::get<Tree>(suite.statements.at(1).examples.at(0).content);
  std::vector<std::string_view> words;
  for (const NodeId leaf : tree.leaves(0)) {
    words.push_back(tree.word(leaf));
  }
  CHECK(join(words, " ") == "# \" > violates ) good x");
}

TEST_CASE("a faulty line of a suite gets one located error and spares the next test") {
  const auto row = GENERATE(table<std::string, std::string, std::string>({
      {"god (A a)", "2:1: expected grammar, good, bad, rank or snapshot", "mean \"good\"?"},
      {"(A a)\n(B b)", "2:1: expected grammar, good, bad, rank or snapshot", "each test starts"},
      {"good", "2:5: expected a tree in brackets", "found the end of the line"},
      {"good la pomme", "2:6: expected a tree in brackets", "found \"la\""},
      {"good \"la pomme", "2:6: expected a tree in brackets", "no closing quote"},
      {"good ()", "2:6: these brackets hold no tree", "write it as"},
      {"good (A (B b)\n\n# why", "2:6: this tree is never closed", "add it by line 2"},
      {"good (A (B b)))", "2:15: this \")\" closes nothing", "line 2"},
      {"good (A (B b)) (C c))", "2:16: expected the end of the line", "remove a \")\""},
      {"good (A\n  (é[f=] b))", "3:6: a value is missing", "give the value"},
      {"good (A a) violates x", "2:12: expected the end of the line", "only a `bad` test"},
      {"bad (A a) violate x", "2:11: expected the end of the line", "mean \"violates\"?"},
      {"bad (A a) violates", "2:19: expected a property's id", "the end of the line"},
      {"bad (A a) violates x,", "2:22: expected a property's id", "the end of the line"},
      {"bad (A a) violates x y", "2:22: expected the end of the line", "with commas"},
      {"bad (A a) violates NP: D < N", "2:20: a property's text must be in", "\"NP: D < N\""},
      {"rank (A a)", "2:11: expected \">\"", "rank TREE > TREE"},
      {"rank (A a) < (B b)", "2:12: expected \">\"", "found \"<\""},
      {"rank (A a) >", "2:13: expected a tree in brackets", "the end of the line"},
      {"snapshot \"t.ptb\"", "2:17: expected the path of a snapshot", "dev.snap"},
      {"snapshot \"\" \"s\"", "2:10: expected the path of a treebank", "dev.ptb"},
      {"grammar \"h.pg\"", "1:1: no test follows this grammar", "the next `grammar`"},
  }));
  CAPTURE(std::get<0>(row));
  // The comment's bracket would close a tree that was allowed to run on.
  const Suite suite = suite_from("grammar \"g.pg\"\n" + std::get<0>(row) + "\ngood (Z z) # 1)\n");
  const std::vector<std::string> errors = suite_errors(suite);
  REQUIRE(errors.size() == 1);
  CHECK_THAT(errors[0], StartsWith(std::get<1>(row)));
  CHECK_THAT(errors[0], ContainsSubstring(std::get<2>(row)));
  CHECK(suite.text_of(suite.statements.back().place) == "good (Z z)");
}

TEST_CASE("a suite that is cut off anywhere still has a test or an error") {
  const std::string whole = R"suite(grammar "g.pg"
bad (NP (N[f="é"] \)) (D \\)) violates a, "b"
rank (A a) > "b"
snapshot "t" "s")suite";
  for (std::size_t size = 0; size <= whole.size(); ++size) {
    CAPTURE(size);
    const Statement last = suite_from(whole.substr(0, size)).statements.back();
    CHECK((last.is_test() || !last.errors.empty()));
  }
}

TEST_CASE("ranks compare fitness exactly") {
  constexpr std::uint64_t huge = std::uint64_t{1} << 62U;
  const Counts fitter{huge, huge / 2 - 1};
  const Counts half{huge, huge / 2};
  REQUIRE(fitter.fitness() == half.fitness());
  CHECK(is_fitter(fitter, half));
  CHECK_FALSE(is_fitter(half, fitter));
  CHECK_FALSE(is_fitter(half, {2, 1}));
  CHECK(is_fitter(Counts{0, 0}, {100, 1}));
  CHECK_FALSE(is_fitter(Counts{0, 0}, {3, 0}));
  CHECK_FALSE(is_fitter(Counts{3, 0}, {0, 0}));
}

}  // namespace
}  // namespace pg::test
