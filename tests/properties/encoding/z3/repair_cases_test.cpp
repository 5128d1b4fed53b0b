#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/repair_oracle.hpp"
#include "helpers/trees.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

RepairSettings z3_with(std::string_view edits, std::size_t max_edits, std::size_t top = 1) {
  return {{EditKinds::parse(edits), max_edits, top}, RepairEngine::z3, 600};
}

/// The status, and then each repair.
Strings outcome_of(const std::string& grammar_text, const std::string& tree,
                   const RepairSettings& settings) {
  const PropertyGrammar grammar = parse_grammar(grammar_text);
  const CompiledGrammar compiled(grammar);
  const Candidates candidates(grammar);
  const Likelihood likelihood;
  const Repairs found = Repairer(compiled, candidates, likelihood, settings).repair(tree_of(tree));
  Strings outcome{name_of(found.status)};
  for (const Repair& repair : found.best_first) {
    outcome.push_back(repair.brackets);
  }
  return outcome;
}

TEST_CASE("the encoding finds the padding that makes a tree fitter") {
  // Deleting the B removes a violation, but also the one instance that is satisfied.
  const std::string grammar =
      "S { obligation Z; requirement B => Z; dependency B -> C; dependency A -> C }\n"
      "lexicon { a: A; b: B; c: C }";
  RepairSettings settings = z3_with("insert,delete", 2);
  settings.engine = GENERATE(RepairEngine::z3, RepairEngine::both);
  CHECK(check_against_brute_force(grammar, "(S (B b) (C c))", settings) == 2);
  settings.request.max_edits = 1;
  CHECK(check_against_brute_force(grammar, "(S (B b) (C c))", settings) == 0);
}

TEST_CASE("the encoding inflects a word") {
  const std::string grammar =
      "feature num = sg | pl\n"
      "NP { agreement D[num=?n] ~ N[num=?n] }\n"
      "lexicon { this: D[num=sg,lemma=this]; these: D[num=pl,lemma=this]; cats: N[num=pl] }";
  const std::string tree = "(NP (D This) (N cats))";
  CHECK(check_against_brute_force(grammar, tree, z3_with("inflect", 2)) == 1);
  CHECK(outcome_of(grammar, tree, z3_with("inflect", 2)).back().find("These") != std::string::npos);
}

TEST_CASE("the encoding sets no feature by way of another category that takes it") {
  const std::string grammar =
      "feature num = sg | pl\n"
      "_[lemma=top] { obligation P[num=pl] }\n"
      "P { project num from B }\n"
      "Q { dependency A -> A }";
  const std::string tree = "(Q[lemma=top,num=sg] (P (A a)))";
  CHECK(check_against_brute_force(grammar, tree, z3_with("feature", 3)) == 0);
  // The word cannot become a B, since the lexicon has no such reading.
  const std::string closed = grammar + "\nlexicon { a: A }";
  CHECK(check_against_brute_force(closed, tree, z3_with("relabel,feature", 3)) == 0);
}

TEST_CASE("the encoding gives several different repairs and no padded ones") {
  const std::string grammar = "S { uniqueness A; constituency A | B | C }";
  const Strings outcome = outcome_of(grammar, "(S (A a) (A b) (B c))", z3_with("relabel", 3, 9));
  CHECK(outcome == Strings{"optimal", "(S (A a) (B b) (B c))", "(S (A a) (C b) (B c))",
                           "(S (B a) (A b) (B c))", "(S (C a) (A b) (B c))"});
}

TEST_CASE("the encoding finds the one tie that keeps every word among many that do not") {
  // Each pair is mended by deleting either word, or by one change of order.
  const std::string tree = "(S" + repeated(" (P (B b) (A a))", 3) + ")";
  CHECK(outcome_of("P { linearity A < B }", tree, z3_with("reorder,delete", 3)) ==
        Strings{"optimal", "(S" + repeated(" (P (A a) (B b))", 3) + ")"});
}

TEST_CASE("the encoding picks the same tie whatever its thread has done before") {
  const std::string grammar = "S { uniqueness A }\nP { obligation A | B | C | D | E | F | G }";
  const std::string tree = "(S (A a) (A b) (A c) (P (B d)))";
  const Strings first = outcome_of(grammar, tree, z3_with("all", 2));
  CHECK(first.size() == 2);
  for (const std::string other : {"(S (A a) (A b))", "(P (S (A a) (B c) (A b)))"}) {
    CHECK(outcome_of(grammar, other, z3_with("tree", 2, 3)).size() == 4);
    CHECK(outcome_of(grammar, tree, z3_with("all", 2)) == first);
  }
}

TEST_CASE("the encoding proves nothing of what it cannot finish") {
  const std::string grammar = "S { uniqueness A; linearity A < B }";
  const Strings undecided{"undecided"};
  RepairSettings settings = z3_with("all", 3);
  SECTION("too many daughters") {
    const std::size_t daughters = GENERATE(1'400, 20'000);
    CHECK(outcome_of(grammar, "(S" + repeated(" (A a)", daughters) + ")", settings) == undecided);
  }
  SECTION("too many levels") {
    const std::string tree = repeated("(S ", 1'900) + "(A a) (A a)" + repeated(")", 1'900);
    CHECK(outcome_of(grammar, tree, settings) == undecided);
  }
  SECTION("too many words to insert") {
    // Words of one reading count as one unless the grammar tells them apart.
    std::string lexicon = "\nB[word=w1] { constituency none }\nlexicon {\na: A\n";
    for (int word = 0; word < 20'001; ++word) {
      lexicon += "w" + std::to_string(word) + ": B\n";
    }
    CHECK(outcome_of(grammar + lexicon + "}", "(S (A a) (A a))", settings) == undecided);
  }
  SECTION("the stop flag") {
    const std::atomic<bool> stop = true;
    settings.stop = &stop;
    CHECK(outcome_of(grammar, "(S (A a) (A a))", settings) == undecided);
  }
}

}  // namespace
}  // namespace pg::test
