#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "treebank/brackets/brackets.hpp"

namespace pg::test {
namespace {

TEST_CASE("a missing bracket costs one tree and its likely place is named") {
  const Reading reading = read_bytes("(A a)\n(S (NP (D é (N b))\n   (V c))\n(B b)\n(C c)\n");
  CHECK(reading.ids == Strings{"1", "3", "4"});
  CHECK(reading.messages == R"x(in:2:1: error: this tree is never closed: 1 ")" is missing
    2 | (S (NP (D é (N b))
      | ^^
  help: add it by line 3; "(D" at line 2, column 8 looks unclosed
)x");
}

TEST_CASE("a surplus bracket makes one damaged tree of the pieces") {
  const Reading reading = read_bytes("(A a)\n(S (NP (N é)))\n   (V c))\n(B b)\n");
  CHECK(reading.trees == Strings{"(A a)", "(B b)"});
  CHECK(reading.ids == Strings{"1", "3"});
  CHECK(reading.messages ==
        R"x(in:3:9: error: this ")" closes nothing, in the tree that begins on line 2
    3 |    (V c))
      |         ^
  help: remove a ")", or add the "(" that it should match; the tree closes early, at line 2, column 14
)x");
}

TEST_CASE("any one bracket too few or too many costs its tree alone") {
  const std::string tree =
      GENERATE(as<std::string>{}, "(S (NP (D a) (N b)) (V c))\n",
               "( (S (NP (D a)\n         (N b))\n     (V c)))\n",
               "(ROOT\n  (S\n    (NP (D a) (N b))\n    (V c)))\n\n",
               "  (S (NP (D a) (N b))\n     (V c))\n", "12\t(S (NP (D a) (N b)) (V c))\n");
  const std::string sound = read_bytes(tree).trees.at(0);
  for (std::size_t at = tree.find('('); at != std::string::npos;
       at = tree.find_first_of("()", at + 1)) {
    for (const std::size_t copies : {0, 2}) {
      const std::string spoiled = std::string(tree).replace(at, 1, copies, tree[at]);
      if (spoiled.starts_with(" (")) {
        continue;  // Out of the column, it is taken for a piece of the tree before it.
      }
      for (std::size_t place = 0; place < 3; ++place) {
        const std::string file = repeated(tree, place) + spoiled + repeated(tree, 2 - place);
        const Reading reading = read_bytes(file);
        CAPTURE(file, reading.messages);
        Strings ids{"1", "2", "3"};
        std::erase(ids, std::to_string(place + 1));
        CHECK(reading.trees == Strings{sound, sound});
        CHECK(reading.ids == ids);
        CHECK_THAT(reading.messages, ContainsSubstring(": error: "));
      }
    }
  }
}

TEST_CASE("a piece of a damaged tree is not given out because a block ends after its bracket") {
  const std::string text = "(S (N a))\n  (V b))\n" + repeated("(A a)\n", 20);
  for (std::size_t cut = 0; cut < text.size(); ++cut) {
    std::vector<Entry> entries;
    make_bracket_splitter({})->split(text.substr(0, cut), Ending::more_to_come, entries);
    CAPTURE(cut);
    CHECK((entries.empty() || entries[0].end == text.find("\n(A")));
  }
}

TEST_CASE("a title is not warned of because its lines had to be split twice") {
  const std::string text = "Title\n\u00A0(A a) (B b)" + std::string(200, ' ') + '\n';
  const std::unique_ptr<Splitter> splitter = make_bracket_splitter({});
  std::vector<Entry> entries;
  REQUIRE(splitter->split(text, Ending::more_to_come, entries) == 0);
  splitter->split(text, Ending::end_of_file, entries);
  CHECK(entries.size() == 2);
}

TEST_CASE("a first line that is half a title and half a tree is damage") {
  for (const std::string line : {"(c)))) a title\n", ") (c) a) title\n"}) {
    const Reading reading = read_bytes(line + "(A a)\n", "brackets");
    CHECK(reading.trees == Strings{"(A a)"});
    CHECK_THAT(reading.messages, ContainsSubstring("error: this \")\" closes nothing"));
  }
}

TEST_CASE("layout does not count in a sound file") {
  CHECK(sound_trees("(S\n(NP (N a))\n(V b))\n(A a) (B b)(C\nc)") ==
        Strings{"(S (NP (N a)) (V b))", "(A a)", "(B b)", "(C c)"});
}

TEST_CASE("two slips that balance each other get a warning") {
  const Reading reading = read_bytes("(S (N a)\n(S (N b)))\n");
  CHECK(reading.trees == Strings{"(S (N a) (S (N b)))"});
  CHECK(reading.messages ==
        R"x(in:1:1: warning: this tree takes in later lines that look like trees of their own
    1 | (S (N a)
      | ^
  help: if they are, a ")" is missing here and another is surplus further down; if not, indent them
)x");
}

TEST_CASE("text between trees gets a warning unless it is a comment or a tag") {
  CHECK(sound_trees("(c) 2020 Us\n(A a)\n# (X x)\n% b\n; c\n// d\n<S ID=2>\n(B b)\n</S>\n") ==
        Strings{"(A a)", "(B b)"});
  const Reading reading = read_bytes("(A a)\nChapter 2\n(B b)\n");
  CHECK(reading.ids == Strings{"1", "2"});
  CHECK(reading.messages == R"(in:2:1: warning: "Chapter 2" is outside every tree, and is skipped
    2 | Chapter 2
      | ^^^^^^^^^
  help: move it into its tree, or start the line with # if it is a comment
)");
}

}  // namespace
}  // namespace pg::test
