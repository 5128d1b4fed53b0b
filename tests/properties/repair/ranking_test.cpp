#include "helpers/catch.hpp"
#include "helpers/trees.hpp"
#include "properties/grammar/weights.hpp"
#include "properties/repair/repairer.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

using Texts = std::vector<std::string>;

Texts ranked(const std::string& grammar_text, const std::string& tree, const RepairRequest& request,
             const Texts& like = {}) {
  const PropertyGrammar grammar = parse_grammar(grammar_text);
  const CompiledGrammar compiled(grammar);
  const Candidates candidates(grammar);
  Likelihood likelihood;
  for (const std::string& example : like) {
    likelihood.add(tree_of(example));
  }
  likelihood.model.train(1);
  Repairer repairer(compiled, candidates, likelihood, {request, RepairEngine::search, 600});
  Texts trees;
  for (const Repair& repair : repairer.repair(tree_of(tree)).best_first) {
    trees.push_back(repair.brackets);
  }
  return trees;
}

TEST_CASE("of repairs that tie the likeliest comes first") {
  const std::string grammar = "P { constituency A | B }";
  const RepairRequest request{EditKinds::parse("relabel"), 3, 5};
  CHECK(ranked(grammar, "(P (X w))", request, {"(P (A v))"}) == Texts{"(P (A w))", "(P (B w))"});
  CHECK(ranked(grammar, "(P (X w))", request, {"(P (B v))"}) == Texts{"(P (B w))", "(P (A w))"});
  CHECK(ranked(grammar, "(P (X w))", request, {"(P (A v))", "(P (B w))"}).at(0) == "(P (B w))");
}

TEST_CASE("of repairs that tie those that delete a word come last however usual they are") {
  const RepairRequest request{EditKinds::parse("reorder,delete"), 3, 5};
  CHECK(ranked("P { linearity A < B }", "(P (B b) (A a))", request, Texts(50, "(P (B b))")) ==
        Texts{"(P (A a) (B b))", "(P (B b))", "(P (A a))"});
}

TEST_CASE("a deletion still comes before a repair with more edits") {
  const RepairRequest request{EditKinds::parse("relabel,delete"), 3, 1};
  CHECK(ranked("P { constituency A | B; exclusion A >< B; uniqueness A }", "(P (A a) (X b))",
               request) == Texts{"(P (A a))"});
}

TEST_CASE("lighter violations come before fewer edits") {
  const std::string grammar = "P { uniqueness X @weight 0.1; obligation A @weight 0.5 }";
  const Texts trees = ranked(grammar, "(P (X a) (X b) (X c))", {EditKinds::parse("relabel"), 2, 6});
  REQUIRE(trees.size() == 6);
  CHECK(trees[0] == "(P (A a) (A b) (X c))");
  CHECK(trees[3] == "(P (A a) (X b) (X c))");
}

TEST_CASE("a repair with an edit that it does not need is not listed") {
  CHECK(ranked("P { obligation A; uniqueness Z }", "(P (X a) (Y b))",
               {EditKinds::parse("relabel"), 3, 9}) == Texts{"(P (A a) (Y b))", "(P (X a) (A b))"});
}

TEST_CASE("padding is noticed where the next edit builds on it") {
  CHECK(ranked("feature n = s | p\nfeature g = m | f\nP { obligation A[n=p] }", "(P (A[n=s] a))",
               {EditKinds::parse("feature"), 3, 9}) == Texts{"(P (A[n=p] a))"});
  CHECK(ranked("P { requirement B => A; linearity B < A; uniqueness Z }", "(P (B b))",
               {EditKinds::parse("insert"), 2, 9}) == Texts{"(P (B b) (A …))"});
}

TEST_CASE("weights become whole numbers in the same proportions") {
  using Weights = std::vector<std::int64_t>;
  CHECK(whole_weights(parse_grammar("P { head A @weight 0.1; head B @weight 0.3; head C }")) ==
        Weights{1, 3, 10});
  CHECK(whole_weights(parse_grammar("P { head A @weight 1000000; head B }")) ==
        Weights{1'000'000, 1});
  CHECK(whole_weights(parse_grammar("P { head A @weight 0.33333333333; head B }")) ==
        Weights{333'333, 1'000'000});
  CHECK_THROWS_WITH(whole_weights(parse_grammar("P { head A @weight 1000000000; head B }")),
                    ContainsSubstring("the weight 1 is too small beside 1000000000"));
}

}  // namespace
}  // namespace pg::test
