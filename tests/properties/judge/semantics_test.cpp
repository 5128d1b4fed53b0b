// Expected values worked out by hand, which hold the generator itself to the definition.

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

PropertyGrammar with_features(const std::string& statements) {
  return parse_grammar(
      "feature num = sg | pl\nfeature pers = 1 | 2 | 3\nfeature case\n"
      "value pers local = 1 | 2\nvalue cat Nominal = N | Pro\n" +
      statements);
}

Verdict verdict_on(const std::string& statements, const std::string& tree) {
  const PropertyGrammar grammar = with_features(statements);
  return judge_literally(grammar, prepare_literally(grammar, tree_of(tree)));
}

/// "satisfied/pertinent".
std::string ratio_on(const std::string& statements, const std::string& tree) {
  const Counts counts = verdict_on(statements, tree).counts;
  return fmt::format("{}/{}", counts.satisfied(), counts.pertinent);
}

bool matches_node(const std::string& pattern, const std::string& node) {
  return ratio_on("X { obligation " + pattern + " }", "(X " + node + ")") == "1/1";
}

/// The labels of the judged tree, in preorder.
std::string labels_after(const std::string& statements, const std::string& tree) {
  const Tree judged = prepare_literally(with_features(statements), tree_of(tree)).tree;
  std::vector<std::string> labels;
  for (NodeId node = 0; node < judged.size(); ++node) {
    labels.push_back(judged.label(node).text());
  }
  return join(labels, " ");
}

TEST_CASE("each form of pattern matches one node and not its near miss") {
  const std::vector<std::array<std::string, 3>> cases{
      {"N", "(N a)", "(n a)"},
      {"N | Pro", "(Pro a)", "(P a)"},
      {"Nominal", "(Pro a)", "(Nominal a)"},
      {"(N|Pro)[num=sg]", "(N[num=sg] a)", "(N[num=pl] a)"},
      {"N | Pro[num=sg]", "(N[num=pl] a)", "(Pro[num=pl] a)"},
      {"_[num:sg]", "(V[num=sg] a)", "(V a)"},
      {"N[pers=1|2]", "(N[pers=1|2] a)", "(N[pers=2|3] a)"},
      {"N[pers=local]", "(N[pers=2] a)", "(N[pers=local] a)"},
      {"N[num=sg|pl]", "(N a)", "(N[num=du] a)"},
      {"N[case=nom|acc]", "(N[case=acc] a)", "(N a)"},
      {"N[num!=sg]", "(N[num=sg|pl] a)", "(N[num=sg] a)"},
      {"N[num!=sg]", "(N a)", "(V a)"},
      {"N[num]", "(N[num=sg|pl] a)", "(N a)"},
      {"N[!num]", "(N a)", "(N[num=sg] a)"},
      {"N[num=sg, pers=3]", "(N[num=sg,pers=3] a)", "(N[num=sg] a)"},
      {"PP[func=LOC]", "(PP-LOC-CLR a)", "(PP-CLR a)"},
      {"PP[func!=LOC]", "(PP-CLR a)", "(PP-LOC-CLR a)"},
      {"_[morph=Nom|Acc]", "(N[morph=Nom|Sg] a)", "(N[morph=Dat|Sg] a)"},
      {"_[word=Été]", "(N Été)", "(N été)"},
      {"_[lower=e\u0301te\u0301]", "(N ÉTÉ)", "(N ete)"},
      {"_[word=l’]", "(D l’)", "(D l')"},
      {R"(_[word="\"#"])", R"((P "#))", "(P #)"},
      {"_[leaf=+]", "(N a)", "(N (N a))"},
      {"_[cat!=N]", "(V a)", "(N a)"},
      {"\"head\"", "(head a)", "(Head a)"},
      {"\"_\"", "(_ a)", "(N a)"},
      {"PRP$ | -LRB- | 名詞", "(名詞 a)", "(PRP a)"},
  };
  for (const auto& row : cases) {
    CAPTURE(row[0]);
    CHECK(matches_node(row[0], row[1]));
    CHECK_FALSE(matches_node(row[0], row[2]));
  }
}

TEST_CASE("each kind counts the instances that its definition gives") {
  const std::string tree = "(X (D a) (N b) (D c) (D d))";
  CHECK(ratio_on("X { obligation D, V }", tree) == "1/2");
  CHECK(ratio_on("X { head N, D, V }", tree) == "1/3");
  CHECK(ratio_on("X { constituency D, V }", tree) == "3/4");
  CHECK(ratio_on("X { constituency none }", tree) == "0/4");
  CHECK(ratio_on("X { requirement D => V }", tree) == "0/3");
  CHECK(ratio_on("X { requirement N => N }", tree) == "1/1");
  CHECK(ratio_on("X { uniqueness D }", tree) == "0/6");
  CHECK(ratio_on("X { uniqueness N }", tree) == "0/0");
  CHECK(ratio_on("X { linearity D < N }", tree) == "1/3");
  CHECK(ratio_on("X { linearity D < D }", tree) == "3/6");
  CHECK(ratio_on("X { exclusion N >< V }", tree) == "3/3");
  CHECK(ratio_on("X { exclusion N >< D }", tree) == "6/9");
  CHECK(ratio_on("X { dependency D -> N }", tree) == "3/3");
}

TEST_CASE("every property has instances at every node") {
  const std::string tree = "(X (D a) (N b) (D c))";
  CHECK(verdict_on("Y { head N; constituency N; uniqueness N }", tree).instances == 4 + 3 + 6);
  CHECK(verdict_on("Y { head N }", tree).counts.fitness() == 1);
  CHECK(ratio_on("D { obligation N }\nD { constituency none }", tree) == "0/2");
  CHECK(ratio_on("X { head N }\n_[leaf=-] { head V }", tree) == "1/2");
}

TEST_CASE("a variable needs one atom that all its occurrences share") {
  const std::string two = "X { agreement A[pers=?p] ~ B[pers=?p] }";
  CHECK(ratio_on(two, "(X (A[pers=1|2] a) (B[pers=2|3] b))") == "1/1");
  CHECK(ratio_on(two, "(X (A[pers=1|2] a) (B[pers=3] b))") == "0/1");
  CHECK(ratio_on(two, "(X (A a) (B[pers=3] b))") == "1/1");
  CHECK(ratio_on(two, "(X (A[pers=4] a) (B[pers=4] b) (B[pers=5] b))") == "1/2");

  const std::string three = "X[pers=?p] { agreement A[pers=?p] ~ B[pers=?p] }";
  CHECK(ratio_on(three, "(X[pers=1|3] (A[pers=1|2] a) (B[pers=2|3] b))") == "0/1");
  CHECK(ratio_on(three, "(X[pers=2|3] (A[pers=1|2] a) (B[pers=2|3] b))") == "1/1");
}

TEST_CASE("the first alternative that matches supplies the variables") {
  const std::string tree = "(X (A[num=sg] a) (B[num=pl] b))";
  CHECK(ratio_on("X { agreement A | _[num=?n] ~ B[num=?n] }", tree) == "1/1");
  CHECK(ratio_on("X { agreement _[num=?n] | A ~ B[num=?n] }", tree) == "0/1");
}

TEST_CASE("weights change the weighted fitness alone") {
  const Verdict verdict = verdict_on("X { head A @weight 3; head B }", "(X (A a))");
  CHECK(verdict.counts.fitness() == 0.5);
  CHECK(verdict.weights.fitness() == 0.75);
}

TEST_CASE("maps apply in order and replace what they name") {
  CHECK(labels_after("map A -> B[num=pl]; map B -> C", "(A[num=sg,pers=1] a)") ==
        "C[num=pl,pers=1]");
  CHECK(labels_after("map B -> C; map A -> B", "(A a)") == "B");
  CHECK(labels_after("map _[func=LOC] -> _[func=ADV]", "(PP-LOC-CLR a)") == "PP[func=ADV]");
  CHECK(labels_after("map A->_[!num]", "(A[num=sg,pers=1] a)") == "A[pers=1]");
  CHECK(labels_after("map A -> _[word=Z]; map _[lower=z] -> B", "(A a)") == "B");
}

TEST_CASE("ignore follows the maps and takes emptied phrases with it") {
  CHECK(labels_after("ignore P; map Q -> P", "(X (A a) (Y (Z (Q q))) (P (B b)))") == "X A");
  CHECK(labels_after("ignore P; map P -> Q", "(X (P p))") == "X Q");
  CHECK(verdict_on("ignore P, Q", "(X (P p) (Q q))").words == 0);
  CHECK(verdict_on("ignore P; lexicon { a: A }", "(X (A a) (P p))").admissible);
}

TEST_CASE("a leaf becomes one of its unifications with the lexicon") {
  const std::string lexicon =
      "lexicon { fish: N[num=sg, pers=3] | N[num=pl, pers=3] | V[num=pl]; Fish: Name }";
  CHECK(labels_after(lexicon, "(N fish)") == "N[num=sg,pers=3]");
  CHECK(labels_after(lexicon + "\nX { obligation N[num=pl] }", "(X (N fish))") ==
        "X N[num=pl,pers=3]");
  CHECK(labels_after(lexicon, "(N[num=sg] fish)") == "N[num=sg,pers=3]");
  CHECK(labels_after(lexicon, "(V FISH)") == "V[num=pl]");
  CHECK(labels_after(lexicon, "(V[num=sg] fish)") == "V[num=sg]");
  CHECK_FALSE(verdict_on(lexicon, "(V[num=sg] fish)").admissible);
  CHECK_FALSE(verdict_on(lexicon, "(N Fish)").admissible);
  CHECK(verdict_on(lexicon, "(Name Fish)").admissible);
}

TEST_CASE("an open lexicon admits unknown words and still checks the known") {
  CHECK_FALSE(verdict_on("lexicon { a: A }", "(A b)").is_strong_model());
  CHECK(verdict_on("lexicon open { a: A }", "(A b)").is_strong_model());
  CHECK_FALSE(verdict_on("lexicon open { a: A }", "(B a)").admissible);
  CHECK(verdict_on("lexicon { a: A }\nlexicon { a: B }", "(X (A a) (B a))").admissible);
}

TEST_CASE("project passes up the union of the matching daughters") {
  const auto mother = [](const std::string& statements, const std::string& tree) {
    const std::string labels = labels_after(statements, tree);
    return labels.substr(0, labels.find(' '));
  };
  const std::string heads = "X { project num=pl from CC; project num, pers from N | X }";
  CHECK(mother(heads, "(X (X (N[num=sg] a)) (D[pers=1] b))") == "X[num=sg]");
  CHECK(mother(heads, "(X (N[num=sg,pers=1] a) (CC b) (N[pers=3] c))") == "X[num=pl,pers=1|3]");
  CHECK(mother(heads, "(X (N[num=sg] a) (N b))") == "X");
  CHECK(mother(heads, "(X[num=sg] (CC a))") == "X[num=sg]");
  CHECK(mother("X { project num from A; project num from B }", "(X (A a) (B[num=sg] b))") == "X");
  CHECK(mother("X { project num from A }\nX[num] { project pers=1 from A }", "(X (A[num=sg] a))") ==
        "X[num=sg]");
  CHECK(mother(heads + "lexicon { a: N[num=pl] }", "(X (N a))") == "X[num=pl]");
  CHECK(ratio_on(heads + "\nX[num=pl] { head V }", "(X (CC a))") == "0/1");
}

}  // namespace
}  // namespace pg::test
