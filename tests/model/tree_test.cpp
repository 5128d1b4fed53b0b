#include "model/tree.hpp"

#include "helpers/catch.hpp"
#include "helpers/trees.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

using Numbers = std::vector<std::uint32_t>;

TEST_CASE("nodes are numbered in preorder and addressed from 1") {
  const Tree tree = tree_of("(S (NP (D a) (N b)) (VP (V c)))");
  CHECK(tree.daughters(0) == Numbers{1, 4});
  CHECK(tree.daughters(2).empty());
  CHECK(tree.leaves(1) == Numbers{2, 3});
  CHECK(tree.word(5) == "c");
  CHECK(tree.offset(4) == 20);
  CHECK(Addresses(tree).of(0).empty());
  CHECK(Addresses(tree).of(3) == Numbers{1, 2});
  CHECK(Addresses(tree).of(5) == Numbers{2, 1});
}

TEST_CASE("the leaves of a discontinuous tree come in the order of the sentence") {
  const Tree tree = tree_of(
      "#BOS 1\na A -- -- 500\nb B -- -- 501\nc C -- -- 500\n"
      "#500 X -- -- 501\n#501 S -- -- 0\n#EOS 1\n");
  REQUIRE(to_brackets(tree) == "(S (X (A a) (C c)) (B b))");
  CHECK(tree.leaves(0) == Numbers{2, 4, 3});
}

TEST_CASE("a copy loses the refused nodes and the phrases that they leave empty") {
  const Tree source = tree_of("(S (NP (X (N a))) (VP (V b) (X c)))");
  const auto labels = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(labels);
  builder.copy(source, [&](NodeId node) {
    const Avm& label = source.label(node);
    return label.category() == "X" ? std::nullopt : std::optional(labels->intern(label));
  });
  CHECK(to_brackets(builder.tree()) == "(S (VP (V b)))");
}

TEST_CASE("equal labels share a number") {
  const Tree tree = tree_of("(S (N[a=x,b=y|z] c) (N[b=z|y,a=x] d) (N[a=x,b=y] e))");
  CHECK(tree.label_id(1) == tree.label_id(2));
  CHECK(tree.label_id(1) != tree.label_id(3));
}

}  // namespace
}  // namespace pg::test
