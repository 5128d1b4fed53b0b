#include "treebank/brackets/writer.hpp"

#include <random>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"
#include "helpers/trees.hpp"
#include "support/unicode.hpp"

namespace pg::test {
namespace {

/// Makes trees out of all that means something to the reader.
class HostileTrees {
 public:
  explicit HostileTrees(unsigned seed) : random_(seed) {}

  std::string text() {
    static const Strings pieces{"(",
                                ")",
                                "[",
                                "]",
                                "\\",
                                "\"",
                                " ",
                                "\t",
                                "\n",
                                "\r",
                                ",",
                                "=",
                                "|",
                                "-",
                                "#",
                                "##",
                                "*",
                                "/",
                                "0",
                                "a",
                                "é",
                                "\x1B",
                                "\\u{",
                                "}",
                                "41}",
                                "\u00A0",
                                "\uFEFF",
                                "\u0301",
                                "\u202E\u202C",
                                "-NONE-",
                                "ID",
                                "CODE",
                                "META",
                                "{ ",
                                "lemma",
                                "ROOT",
                                "<wg>",
                                "%",
                                "_",
                                {'\0'}};
    std::string text;
    for (std::size_t count = 1 + below(3); count > 0; --count) {
      text += pieces[below(pieces.size())];
    }
    return to_nfc(text);
  }

  Tree tree() {
    TreeBuilder builder;
    builder.start(labels_);
    std::uint32_t position = 0;
    do {
      for (std::size_t count = below(3); count > 0 && position < 8; --count) {
        builder.open_phrase(label(), 0);
      }
      builder.add_leaf(label(), 0, below(10) == 0 ? "" : text(), position++);
      for (std::size_t count = below(3); count > 0 && builder.depth() > 0; --count) {
        builder.close_phrase();
      }
    } while (builder.depth() > 0);
    return builder.tree();
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }

  LabelId label() {
    Avm label;
    for (std::size_t count = below(4); count > 0; --count) {
      const std::string feature = below(2) == 0 ? "cat" : text();
      label.add(feature, text());
    }
    return labels_->intern(label);
  }

  std::mt19937 random_;
  std::shared_ptr<LabelTable> labels_ = std::make_shared<LabelTable>();
};

/// Spells a tree out without the writer's help.
Strings node_by_node(const Tree& tree) {
  Strings nodes;
  for (NodeId node = 0; node < tree.size(); ++node) {
    nodes.push_back(std::to_string(tree.end(node)));
    nodes.push_back(tree.label(node).key());
    nodes.emplace_back(tree.is_leaf(node) ? tree.word(node) : "");
  }
  return nodes;
}

TEST_CASE("what is written is read back as the same tree whatever it holds") {
  for (unsigned seed = 1; seed <= 1500; ++seed) {
    HostileTrees hostile(seed);
    const Tree tree = hostile.tree();
    const Layout layout = seed % 2 == 0 ? Layout::indented : Layout::one_line;
    const std::string written = to_brackets(tree, layout);
    CAPTURE(seed, written);
    REQUIRE(node_by_node(tree_of(written)) == node_by_node(tree));

    const std::string id = hostile.text();
    const Reading reading = read_bytes(with_id(written, id, layout));
    REQUIRE(reading.messages.empty());
    REQUIRE(reading.trees == Strings{to_brackets(tree)});
    REQUIRE(reading.ids == Strings{id});
  }
}

TEST_CASE("convert writes an id unless it is the number of the tree in the output") {
  const Outcome outcome = run({"convert", "-"}, "(A a)\n( (B b) (ID 2))\n(())\n(C c)\n");
  CHECK(outcome.out == "(A a)\n( (B b) (ID 2))\n( (C c) (ID 4))\n");
}

TEST_CASE("an indented tree keeps a short phrase on one line") {
  CHECK(to_brackets(tree_of("(S (NP (D a) (N b)) (V c))"), Layout::indented) ==
        "(S\n  (NP (D a) (N b))\n  (V c))");
}

}  // namespace
}  // namespace pg::test
