#include "propgram/propgram.hpp"

#include <future>
#include <sstream>

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

template <class Call>
std::vector<propgram::Diagnostic> faults_of(Call call) {
  try {
    call();
  } catch (const propgram::Error& error) {
    return error.diagnostics();
  }
  return {};
}

TEST_CASE("the API runs the example of its header") {
  const std::string grammar_path = project_file("grammars/french-fig1.pg");
  const std::string treebank_path = project_file("treebanks/french.ptb");
  std::ostringstream out;

  const auto grammar = propgram::Grammar::load(grammar_path);
  propgram::Treebank treebank(treebank_path);
  while (const auto tree = treebank.next()) {
    for (const propgram::Violation& violation : grammar.judge(*tree).violations) {
      out << violation.location.line << ": " << violation.message << '\n';
    }
  }

  CHECK_THAT(out.str(), StartsWith("29: A determiner agrees with its noun. "
                                   "(gend: \"le\" is masc, \"pomme\" is fem)\n32: "));
  CHECK_FALSE(treebank.next());
}

TEST_CASE("the API gives counts and located violations") {
  const auto grammar =
      propgram::Grammar::from_string("NP { linearity D < N @weight 3; obligation N }");
  const propgram::Verdict verdict =
      grammar.judge(propgram::Tree::parse("\n(S (V é)\n   (NP (N b) (D a)))"));
  CHECK(verdict.words == 3);
  CHECK(verdict.instances == 9);
  CHECK(verdict.pertinent == 2);
  CHECK(verdict.satisfied == 1);
  CHECK(verdict.violated == 1);
  CHECK(verdict.fitness == 0.5);
  CHECK(verdict.weighted == 0.25);
  CHECK(verdict.penalty == 3);
  CHECK(verdict.admissible);
  REQUIRE(verdict.violations.size() == 1);
  const propgram::Violation& violation = verdict.violations.front();
  CHECK(violation.property == "NP: D < N");
  CHECK(violation.kind == "linearity");
  CHECK(violation.node == std::vector<std::uint32_t>{2});
  CHECK(violation.daughters == std::vector<std::uint32_t>{2, 1});
  CHECK(violation.location.line == 3);
  CHECK(violation.location.column == 14);
}

TEST_CASE("the API throws every fault of a grammar") {
  const auto faults =
      faults_of([] { propgram::Grammar::from_string("NP {\n  obligaton N\n  linearity D N\n}"); });
  REQUIRE(faults.size() == 2);
  CHECK(faults[0].location.line == 2);
  CHECK_THAT(faults[0].help, ContainsSubstring("obligation"));
  CHECK(faults[1].location.line == 3);
  CHECK(faults_of([] { propgram::Grammar::load("absent.pg"); }).size() == 1);
}

TEST_CASE("the API passes on the warnings of a grammar in a string") {
  std::vector<std::string> warned;
  propgram::Grammar::from_string(
      "NP -> N | Undefined\nN -> 'tea'\n",
      [&](const propgram::Diagnostic& warning) { warned.push_back(warning.message); });
  REQUIRE(warned.size() == 1);
  CHECK_THAT(warned.front(), ContainsSubstring("Undefined"));
}

TEST_CASE("the API reads trees as its options say") {
  CHECK_THROWS_AS(propgram::Tree::parse("(N (tea))"), propgram::Error);
  CHECK(propgram::Tree::parse("(N (tea))", {.bare_brackets = "word"}).brackets() == "(N tea)");
  const TemporaryFolder folder;
  folder.write("old.txt", "th\xE9\tN\t0\n");
  propgram::Treebank treebank(folder / "old.txt", {},
                              {.encoding = "LATIN1", .columns = "FORM UPOS HEAD"});
  CHECK(treebank.next().value().brackets() == "(NP (N[func=head] thé))");
  CHECK_THROWS_AS(propgram::Treebank("-", {}, {.columns = "FORM"}), propgram::Error);
}

TEST_CASE("the API parses exactly one tree") {
  const std::string text = GENERATE("", "(A a) (B b)", "(A (B b)");
  CHECK_THROWS_AS(propgram::Tree::parse(text), propgram::Error);
}

TEST_CASE("the API goes on after a damaged tree and passes warnings on") {
  const TemporaryFolder folder;
  std::vector<std::uint64_t> warned;
  propgram::Treebank treebank(
      folder.write("t.ptb", "(A a)\n(B (C c)\n(())\n(D d)\n"),
      [&](const propgram::Diagnostic& warning) { warned.push_back(warning.location.line); });
  CHECK(treebank.next().value().id() == "1");
  CHECK(faults_of([&] { treebank.next(); }).at(0).location.line == 2);
  CHECK(treebank.next().value().id() == "4");
  CHECK(warned == std::vector<std::uint64_t>{3});
  CHECK_FALSE(treebank.next());

  propgram::Treebank absent(folder / "absent.ptb");
  CHECK_THROWS_AS(absent.next(), propgram::Error);
  CHECK_FALSE(absent.next());
}

TEST_CASE("the API has trees that outlive their treebank and serve several threads") {
  const Sample sample;
  std::vector<propgram::Tree> trees;
  for (propgram::Treebank treebank(sample.path()); const auto tree = treebank.next();) {
    trees.push_back(*tree);
  }
  REQUIRE(trees.size() == 4);
  CHECK(trees[1].brackets() == "(NP (D[gend=m] le) (N[gend=f] pomme))");
  CHECK(trees[1].location().file == sample / "t.ptb");

  const auto grammar = propgram::Grammar::load(sample / "g.pg");
  const auto count_violations = [&] {
    std::size_t count = 0;
    for (const propgram::Tree& tree : trees) {
      count += grammar.judge(tree).violations.size();
    }
    return count;
  };
  auto other = std::async(std::launch::async, count_violations);
  CHECK(count_violations() == 4);
  CHECK(other.get() == 4);
}

}  // namespace
}  // namespace pg::test
