#include "properties/repair/neighbours.hpp"

#include <set>

#include "helpers/catch.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

using Trees = std::set<std::string>;

class Neighbourhood {
 public:
  Neighbourhood(const std::string& grammar, const std::string& tree)
      : grammar_(parse_grammar(grammar)), source_(tree_of(tree)) {}

  Trees by(std::string_view edits) {
    Trees found;
    const auto any = [](const Reach&) {
      return true;
    };
    for_each_edit(tree_, EditKinds::parse(edits), any, [&](const Edit& edit) {
      CHECK(is_possible(tree_, edit));
      tree_.apply(edit);
      found.insert(to_brackets(tree_.to_tree()));
      tree_.undo();
      return true;
    });
    CHECK(to_brackets(tree_.to_tree()) == to_brackets(source_));
    return found;
  }

  /// Tries each node at each place, and keeps the trees whose words are still in order.
  Trees by_any_move() {
    Trees found;
    for (NodeId node = 1; node < tree_.size(); ++node) {
      for (NodeId mother = 0; mother < tree_.size(); ++mother) {
        const bool is_inside = mother >= node && mother < source_.end(node);
        if (!is_inside && !tree_.is_leaf(mother) && mother != tree_.mother(node) &&
            tree_.daughters(tree_.mother(node)).size() > 1) {
          try_each_index(node, mother, found);
        }
      }
    }
    return found;
  }

 private:
  void try_each_index(NodeId node, NodeId mother, Trees& found) {
    for (std::uint32_t index = 0; index <= tree_.daughters(mother).size(); ++index) {
      tree_.apply({EditKind::move, node, mother, index});
      std::vector<NodeId> words = tree_.preorder();
      std::erase_if(words, [this](NodeId one) { return !tree_.is_leaf(one); });
      if (std::ranges::is_sorted(words)) {
        found.insert(to_brackets(tree_.to_tree()));
      }
      tree_.undo();
    }
  }

  PropertyGrammar grammar_;
  Tree source_;
  Candidates candidates_{grammar_};
  EditLabels labels_{grammar_, candidates_};
  EditableTree tree_{source_, labels_};
};

TEST_CASE("a phrase takes phrase categories and a leaf lexical ones") {
  CHECK(Neighbourhood("map Z -> A\nP | Q { head A }\nB { constituency none }", "(P-X (A a))")
            .by("relabel") == Trees{"(Q[func=X] (A a))", "(P[func=X] (B a))", "(P[func=X] (Z a))"});
}

TEST_CASE("a leaf that the lexicon knows takes its readings") {
  CHECK(
      Neighbourhood("feature n = s | p\nP { head C }\nlexicon { a: A[n=s] | B }", "(P (A[n=p] a))")
          .by("relabel") == Trees{"(P (A[n=s] a))", "(P (B a))"});
}

TEST_CASE("a feature takes another atom unless it is the word or the lemma") {
  const std::string grammar = "feature n = s | p\nP { head A[word=b, lemma=c] }";
  CHECK(Neighbourhood(grammar, "(P[n=s] (A[n=s] a))").by("feature") ==
        Trees{"(P[n=s] (A[n=p] a))", "(P[n=p] (A[n=s] a))"});
}

TEST_CASE("the edits of shape leave no phrase empty") {
  Neighbourhood around("P { head A }", "(S (A a) (T (B b)))");
  CHECK(around.by("wrap") == Trees{"(S (P (A a)) (T (B b)))", "(S (A a) (P (T (B b))))",
                                   "(S (P (A a) (T (B b))))", "(S (A a) (T (P (B b))))"});
  CHECK(around.by("unwrap") == Trees{"(S (A a) (B b))"});
  CHECK(around.by("move") == Trees{"(S (T (A a) (B b)))"});
  CHECK(around.by("reorder") == Trees{"(S (T (B b)) (A a))"});
  CHECK(around.by("delete") == Trees{"(S (T (B b)))"});
  CHECK(around.by("insert").size() == 5);
  CHECK(around.by("insert").contains("(S (A a) (T (B b) (A …)))"));
}

TEST_CASE("a word is inflected and inserted from the lexicon") {
  Neighbourhood around(
      "feature g = m | f\nP { head D }\nlexicon { le: D[g=m, lemma=le]; la: D[g=f, lemma=le]; un: "
      "D[lemma=un] }",
      "(P (D[g=m] Le))");
  CHECK(around.by("inflect") == Trees{"(P (D[g=f,lemma=le] La))"});
  CHECK(around.by("insert").size() == 6);
}

TEST_CASE("the moves are all those that keep the order of the words") {
  std::size_t moves = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const std::string tree = random_tree(random, RandomShape::plain());
    CAPTURE(tree);
    Neighbourhood around("P { head A }", tree);
    const Trees expected = around.by_any_move();
    CHECK(around.by("move") == expected);
    moves += expected.size();
  }
  CHECK(moves > 200);
}

TEST_CASE("a dependency tree has the edits that its format can hold") {
  Neighbourhood around("ADPP { head X[func=head]; uniqueness _[func=\"a:b\"] }",
                       "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n"
                       "2\tb\t_\tX\t_\t_\t1\tdep\t_\t_\n"
                       "3\tc\t_\tX\t_\t_\t2\tdep\t_\t_\n");
  const std::string a = "(XP[func=root] (X[func=head] a) ";
  const std::string b = "(XP[func=dep] (X[func=head] b)";
  CHECK(around.by("move") == Trees{a + b + ") (XP[func=dep] (X[func=head] c)))"});
  CHECK(around.by("relabel").size() == 3);
  CHECK(around.by("relabel").contains(a + b + " (ADPP[func=dep] (ADP[func=head] c))))"));
  CHECK(around.by("feature").size() == 2);
  CHECK(around.by("feature").contains(a + b + " (XP[func=a|a:b] (X[func=head] c))))"));
  CHECK(around.by("wrap,unwrap,reorder,inflect,insert,delete").empty());
}

}  // namespace
}  // namespace pg::test
