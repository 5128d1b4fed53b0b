#include "rules/parse/rule_parser.hpp"

#include <set>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/reading.hpp"
#include "output/matrix_folding.hpp"
#include "output/rule_parses.hpp"
#include "rules/parse/random_rules.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

class RuleParsing {
 public:
  explicit RuleParsing(const std::string& text, const std::string& name = "g.fcfg")
      : grammar_(rule_grammar_of(name, text)), vocabulary_(grammar_), parser_(grammar_) {}

  unification::Sentence read(const std::string& text) const { return vocabulary_.read(text); }

  unification::RuleParse parse(const std::string& text,
                               const unification::RuleParseSettings& settings = {}) {
    const unification::Sentence sentence = read(text);
    REQUIRE(sentence.errors.empty());
    return parser_.parse(sentence, settings);
  }

  Strings trees(const std::string& text) {
    Strings brackets;
    for (const unification::ParseTree& tree : parse(text).trees) {
      brackets.push_back(tree.brackets());
    }
    return brackets;
  }

  std::string miss(const std::string& text) {
    const unification::RuleParse result = parse(text);
    REQUIRE(result.status == SearchStatus::none);
    return result.miss ? result.miss->text(grammar_) : "";
  }

 private:
  rules::RuleGrammar grammar_;
  unification::Vocabulary vocabulary_;
  unification::RuleParser parser_;
};

std::string sample_grammar(const std::string& name) {
  return read_file(project_file("tests/rules/parse/grammars/" + name));
}

TEST_CASE("rule parsing counts more trees than it lists") {
  RuleParsing parsing("S -> S S | 'a'", "g.cfg");
  const unification::RuleParse result = parsing.parse(repeated("a ", 41), {.top = 3});
  CHECK(result.count == "2622127042276492108820");
  CHECK(number_of_trees(result) == "2,622,127,042,276,492,108,820 trees");
  CHECK(result.trees.size() == 3);
  const Strings trees = parsing.trees(repeated("a ", 8));
  CHECK(std::set(trees.begin(), trees.end()).size() == 429);
}

TEST_CASE("rule parsing gives one order whatever it has parsed before") {
  RuleParsing fresh(sample_grammar("agreement.fcfg"));
  RuleParsing used(sample_grammar("agreement.fcfg"));
  used.parse("otters know this sheep");
  const std::string sentence = "the sheep heard that the sheep heard the sheep";
  CHECK(fresh.trees(sentence).size() == 8);
  CHECK(used.trees(sentence) == fresh.trees(sentence));
}

TEST_CASE("rule parsing merges rules that are the same once they are filled in") {
  const std::string words = "\nB[f=p] -> 'a'\nB[f=p] -> 'a'\nB -> 'b'";
  RuleParsing overlapping("S[f=?x] -> B[f=?x]\nS[f=p] -> B[f=p]" + words);
  CHECK(overlapping.parse("a").count == "1");
  CHECK(overlapping.parse("b").count == "2");
  CHECK(RuleParsing("S -> B\nS -> B[f=p]" + words).parse("a").count == "2");
  CHECK(RuleParsing("S[f=?x] -> 'a'\nS[f=?y] -> 'a'").parse("a").count == "1");
}

TEST_CASE("rule parsing finds cycles only where a tree can use them") {
  RuleParsing parsing("S -> A | 'b' | B 'c' 'c'\nA -> S E | 'a'\nE ->\nB -> B | 'b'", "g.cfg");
  CHECK(parsing.parse("a").is_infinite);
  CHECK(parsing.trees("a") == Strings{"(S (A a))"});
  CHECK(RuleParsing("S -> 'b'\nB -> B | 'b'", "g.cfg").parse("b").count == "1");
}

TEST_CASE("rule parsing is not lost among many cycles") {
  const auto each_over_each = [](int categories) {
    std::string text;
    for (int pair = 0; pair < categories * categories; ++pair) {
      text += fmt::format("A{} -> A{}\n", pair / categories, pair % categories);
    }
    return text;
  };
  CHECK(RuleParsing(each_over_each(20) + "A0 -> 'a'").trees("a") == Strings{"(A0 a)"});
  // From A0 to A4, through none to all of the other three in any order.
  CHECK(RuleParsing(each_over_each(5) + "A4 -> 'a'").trees("a").size() == 1 + 3 + 6 + 6);
}

TEST_CASE("rule parsing does not try every empty sister of a phrase that leads nowhere") {
  // E has 2^40 trees, and beside none of them may S stand below itself.
  RuleParsing parsing("S -> E T | 'a'\nT -> S\nE -> " + repeated("F ", 40) + "\nF -> G |\nG ->",
                      "g.cfg");
  CHECK(parsing.trees("a") == Strings{"(S a)"});
  CHECK(parsing.parse("a").status == SearchStatus::optimal);
}

TEST_CASE("rule parsing stops at a tree that is too large to build") {
  std::string text = "S -> 'a' E0\nE40 ->\n";
  for (int level = 0; level < 40; ++level) {
    text += fmt::format("E{0} -> E{1} E{1}\n", level, level + 1);
  }
  const unification::RuleParse result = RuleParsing(text, "g.cfg").parse("a");
  CHECK(result.count == "1");
  CHECK(result.obstacle == "one of its trees takes more than 1,000,000 steps to build");
}

TEST_CASE("rule parsing shows a slash only where there is one") {
  RuleParsing parsing("S -> A[f=p] S/A\nS/A -> 'b'\nA -> 'a'\nS -> 'c'");
  const unification::RuleParse result = parsing.parse("a b");
  Strings shown;
  for (const unification::ParseTree::Node& node : result.trees.at(0).nodes) {
    shown.push_back(node.label->features());
  }
  CHECK(shown == Strings{"[]", "[f=p]", "[slash=[cat=A]]"});
  CHECK(result.trees[0].nodes[0].label->matrix() == "[cat=S, slash=-]");
  CHECK(contains(parsing.miss("a c"), "is - on one side and [cat=A] on the other"));

  RuleParsing own("Rule S -> A: <S slash> = -.\nWord a: A.", "g.patr");
  CHECK(own.parse("a").trees.at(0).nodes[0].label->features() == "[slash=-]");
}

TEST_CASE("rule parsing writes empty phrases and bare words so that they are read back") {
  RuleParsing parsing("S -> '(' E A[f=[g=p]] 'New York'\nE[h=q] ->\nA -> 'a'");
  const unification::RuleParse result = parsing.parse("(A New York");
  REQUIRE(result.trees.size() == 1);
  const unification::ParseTree& tree = result.trees.front();
  CHECK(tree.brackets() == R"((S \( (E[h=q]) (A[f.g=p] A) ([] New York)))");
  CHECK(sound_trees(tree.brackets()) == Strings{to_brackets(tree.tree())});
  CHECK(tree.count_local_trees() == 2);
}

TEST_CASE("rule parsing takes a token as it stands before it splits or lowers it") {
  const RuleParsing parsing("S -> 'May' | 'may' | 'dog' | 'U.S.' | '.' | 'New York'", "g.cfg");
  CHECK(parsing.read("May may Dog. U.S.").words == Strings{"May", "may", "Dog", ".", "U.S."});
  CHECK(RuleParsing("S -> A | B\nA -> 'May'\nB -> 'may'").trees("May") == Strings{"(S (A May))"});
  const std::vector<Remark> errors = parsing.read("dogg York").errors;
  REQUIRE(errors.size() == 2);
  CHECK(errors[0].find_help() == R"(did you mean "dog"?)");
  CHECK(errors[1].offset == 5);
  CHECK(errors[1].find_help() == R"(did you mean "New York"?)");
}

TEST_CASE("rule parsing stops descriptions that grow without end") {
  const std::string growing = GENERATE("A[f=[g=?x]] -> A[f=?x]", "A[f=[g=?x]] -> E A[f=?x] E",
                                       "A[f=[g=?x]] -> A[f=?x]\nA[f=[h=?x]] -> A[f=?x]",
                                       "E[f=[g=?x, h=?y]] -> E[f=?x] E[f=?y]");
  CAPTURE(growing);
  RuleParsing parsing("S -> A\nA[f=p] -> 'a'\nE[f=p] ->\n" + growing);
  const unification::RuleParse result = parsing.parse("a");
  CHECK(result.status == SearchStatus::undecided);
  REQUIRE(result.growing != nullptr);
  CHECK(result.growing->place.line >= 4);
  CHECK_THAT(result.obstacle, StartsWith(result.growing->text) && ContainsSubstring("limit of"));
}

TEST_CASE("rule parsing lets descriptions grow with the sentence") {
  RuleParsing parsing("S[f=[g=?x]] -> S[f=?x] 'a'\nS[f=p] -> 'b'");
  CHECK(parsing.parse("b" + repeated(" a", 300), {.top = 0}).count == "1");
}

TEST_CASE("rule parsing stops when it is asked to") {
  const std::atomic<bool> stop = true;
  const unification::RuleParse result =
      RuleParsing("S -> S S | 'a'", "g.cfg").parse(repeated("a ", 60), {.stop = &stop});
  CHECK(result.status == SearchStatus::undecided);
  CHECK(result.obstacle == "time ran out");
}

TEST_CASE("rule parsing looks at the deadline within one step that many rules take") {
  std::string rules = "S -> A B\nA -> 'a'\n";
  for (int number = 0; number < 300; ++number) {
    rules += fmt::format("S[f=v{}] -> A B\n", number);
  }
  RuleParsing parsing(rules + "B -> 'b'");
  CHECK(parsing.parse("a", {.timeout = 0}).obstacle == "time ran out");
  CHECK(parsing.parse("a b").count == "301");
}

TEST_CASE("rule parsing blames the equation that keeps a sentence from its tree") {
  RuleParsing agreement(sample_grammar("agreement.fcfg"));
  CHECK_THAT(agreement.miss("the otter heard that this otters know rain"),
             StartsWith("NP -> Det N (g.fcfg:4)") && ContainsSubstring("AGR NUM> is"));
  CHECK_THAT(agreement.miss("this otter dives rain"), ContainsSubstring("<V SUBCAT> is intrans"));
  CHECK_THAT(agreement.miss("this otters"), StartsWith("NP -> Det N"));
  CHECK(agreement.miss("the the").empty());
  CHECK(RuleParsing("% start S[f=p]\nS[f=q] -> 'a'").miss("a") ==
        "the grammar's start asks for <f> = p: <f> is q in the whole phrase");
}

TEST_CASE("rule parsing folds a wide matrix between its features") {
  const std::string matrix = R"([a=[b=c, d="[e, \"f"], long=[g=h, i=[j=k], l=mmmmmmmm]])";
  CHECK(fold_matrix(matrix, 2, 80) == matrix);
  CHECK(fold_matrix(matrix, 2, 28) == R"([a=[b=c, d="[e, \"f"],
   long=[g=h,
         i=[j=k],
         l=mmmmmmmm]])");
}

}  // namespace
}  // namespace pg::test
