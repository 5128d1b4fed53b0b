#include "commands/test/snapshot.hpp"

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"

namespace pg::test {
namespace {

constexpr std::string_view recorded_grammar = R"(lexicon open { pomme: N }
NP {
  linearity D < N  @name det-first
  constituency D | N
  constituency D | N | A
}
)";

constexpr std::string_view recorded_trees = R"((NP (D la) (N pomme))
(NP (N pomme) (D la))
(NP (D une) (A[lemma=beau] belle) (V pomme))
)";

// Users have stored files like this one, so it must never be edited to suit the code.
constexpr std::string_view version_1 =
    "propgram snapshot 1\n"
    "property\tNP: constituency\t\tconstituency\tNP\tconstituency D|N\n"
    "property\tNP: constituency #2\t\tconstituency\tNP\tconstituency D|N|A\n"
    "property\tdet-first\tdet-first\tlinearity\tNP\tD < N\n"
    "tree\tla pomme\t9c16906950ad0fb0\tc1eddf3740cb0b31\t5\n"
    "tree\tpomme la\t997eb265cf600122\ta42db347cb8648b3\t4\tdet-first [] [2,1]\n"
    "tree\tune belle pomme\tbe02e711c8ba0344\t1e1bf0057575eee9\t3\tNP: constituency #2 [] [3]\tNP: "
    "constituency [] [2]\tNP: constituency [] [3]\tlexicon [3] []\n";

constexpr std::string_view version_2 =
    "propgram snapshot 2\n"
    "property\tNP: constituency\t\tconstituency\tNP\tconstituency D|N\n"
    "property\tNP: constituency #2\t\tconstituency\tNP\tconstituency D|N|A\n"
    "property\tdet-first\tdet-first\tlinearity\tNP\tD < N\n"
    "tree\tla pomme\t9c16906950ad0fb0\tc1eddf3740cb0b31\t5\n"
    "tree\tpomme la\t997eb265cf600122\ta42db347cb8648b3\t4\tdet-first @ la pomme\n"
    "tree\tune belle pomme\tbe02e711c8ba0344\t1e1bf0057575eee9\t3\tNP: constituency #2 @ "
    "NP(pomme)\tNP: constituency @ NP(belle)\tNP: constituency @ NP(pomme)\tlexicon @ pomme\n";

class Snapshots : public TemporaryFolder {
 public:
  std::string record(std::string_view grammar, std::string_view trees) const {
    write_snapshot(*load_grammar_text(std::string(grammar)), corpus(trees), *this / "s.snap",
                   settings());
    return read_file(*this / "s.snap");
  }

  SnapshotCheck check(std::string_view snapshot, std::string_view grammar,
                      std::string_view trees) const {
    return check_snapshot(*load_grammar_text(std::string(grammar)), corpus(trees),
                          write("given.snap", snapshot), settings());
  }

  /// "line:column: message".
  std::string fault_in(const std::string& snapshot) const {
    try {
      check(snapshot, recorded_grammar, recorded_trees);
    } catch (const Error& error) {
      const Diagnostic& fault = error.diagnostics().front();
      return fmt::format("{}:{}: {}", fault.position.line, fault.position.column, fault.message);
    }
    return "no fault";
  }

 private:
  static Corpus corpus(std::string_view trees) { return {{{"t.ptb", std::string(trees)}}}; }
  static SnapshotSettings settings() {
    return {1, [](const Diagnostic&) {
            }};
  }
};

TEST_CASE("a snapshot is written in version 2, and read in either version") {
  const Snapshots folder;
  CHECK(folder.record(recorded_grammar, recorded_trees) == version_2);
  const SnapshotCheck check =
      folder.check(GENERATE(version_1, version_2), recorded_grammar, recorded_trees);
  CHECK(check.holds());
  CHECK(check.edits.empty());
  CHECK(check.comparison.unchanged().trees == 3);
  CHECK(check.comparison.unchanged().fitness_before == check.comparison.unchanged().fitness_after);
}

TEST_CASE("a snapshot is the same for reordered lines and reformatted trees") {
  const std::string grammar =
      "NP { constituency D|N|A; constituency D|N; linearity D<N @name det-first }\n"
      "lexicon open { pomme: N }";
  const std::string trees =
      "( (NP\n (D une)\n (A##lemma=beau## belle)\n (V pomme)) (ID x))\n"
      "(NP (N pomme)  (D la))(NP (D la) (N pomme))";
  CHECK(Snapshots().record(grammar, trees) == version_2);
}

TEST_CASE("trees that were added or removed are counted and fail nothing") {
  const SnapshotCheck check =
      Snapshots().check(version_1, recorded_grammar,
                        "(NP (N poire) (D la))\n(NP (N pomme) (D la))\n(NP (N pomme) (D la))");
  CHECK(check.holds());
  CHECK(check.unrecorded == 2);
  CHECK(check.gone == 2);
}

TEST_CASE("an edited tree is compared with the record of its sentence") {
  const SnapshotCheck check =
      Snapshots().check(GENERATE(version_1, version_2), recorded_grammar, "(NP (A la) (N pomme))");
  CHECK(check.comparison.tally(ChangedTree::Change::newly_rejected).trees == 1);
  CHECK(check.unrecorded == 0);
}

TEST_CASE("a snapshot follows a renamed property and notices a removed one") {
  const SnapshotCheck check = Snapshots().check(
      GENERATE(version_1, version_2),
      "lexicon open { pomme: N }\nNP { linearity D < N @name order; constituency D|N|A }",
      recorded_trees);
  CHECK(check.comparison.changed().trees == 1);
  CHECK(check.comparison.gained().empty());
  REQUIRE(check.comparison.lost().size() == 1);
  CHECK(check.comparison.lost().begin()->second.examples.at(0).cause.count == 2);
}

TEST_CASE("a snapshot holds after an ignore that moves its violations") {
  const Snapshots folder;
  const std::string grammar = "NP { linearity D < N; obligation A }\n";
  const std::string tree = "(S (P -) (NP (P -) (N pomme) (P -) (D la)))";
  CHECK(folder.check(folder.record(grammar, tree), grammar + "ignore P", tree).holds());
}

TEST_CASE("a change past the limit of a listing is still a change") {
  std::string tree = "(P";
  for (int daughter = 0; daughter < 1200; ++daughter) {
    tree += " (A a)";
  }
  tree += " (B b))";
  const Snapshots folder;
  const std::string snapshot = folder.record("P { constituency C }", tree);
  CHECK_THAT(snapshot, ContainsSubstring("\tP: constituency @ +201\t"));
  CHECK(folder.check(snapshot, "P { constituency C | D }", tree).holds());
  CHECK_FALSE(folder.check(snapshot, "P { constituency C | B }", tree).holds());
}

TEST_CASE("the snapshots of random grammars are read back whole") {
  const Snapshots folder;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::string grammar = random_grammar(random);
    std::string trees;
    for (int count = 0; count < 5; ++count) {
      trees += random_tree(random) + '\n';
    }
    CAPTURE(seed, grammar, trees);
    const SnapshotCheck check = folder.check(folder.record(grammar, trees), grammar, trees);
    CHECK(check.edits.empty());
    CHECK(check.comparison.unchanged().trees == 5);
    CHECK(check.comparison.unchanged().fitness_before ==
          check.comparison.unchanged().fitness_after);
  }
}

TEST_CASE("a malformed snapshot gets a located error") {
  const Snapshots folder;
  const std::string start = "propgram snapshot 1\n";
  const std::string tree = start + "tree\tx\t0123456789abcdef\t0123456789abcdef\t";
  CHECK(folder.fault_in("") ==
        R"(1:1: this is no snapshot: expected "propgram snapshot 2" on the first line)");
  CHECK_THAT(folder.fault_in("propgram baseline 1\n"), StartsWith("1:1: this is no snapshot"));
  CHECK(folder.fault_in("propgram snapshot 3\n") ==
        "1:19: this snapshot has version 3, and this propgram reads versions 1 to 2");
  CHECK(folder.fault_in(start + "<<<<<<< HEAD\n") == "2:1: a merge has left its conflict here");
  CHECK(folder.fault_in(start + "tree\tx\n") ==
        "2:1: a tree's line has at least 5 cells, and this one has 2");
  CHECK(folder.fault_in(start + "tree\tx\t12\t12\t1\n") ==
        R"(2:8: expected a fingerprint of 16 hexadecimal digits, found "12")");
  CHECK(folder.fault_in(tree + "-1\n") ==
        R"(2:42: expected the number of satisfied instances, found "-1")");
  CHECK(folder.fault_in(tree + "1\tp [] []\n") ==
        R"(2:44: no line of this file records the property "p")");
  CHECK(folder.fault_in(tree + "1\tlexicon [0] []\n") ==
        R"(2:53: expected a number from 1, found "0")");
  CHECK(folder.fault_in("propgram snapshot 2" + tree.substr(start.size() - 1) +
                        "1\tlexicon [1] []") ==
        R"(2:44: expected a violation such as "det-first @ la pomme", found "lexicon [1] []")");
  CHECK(folder.fault_in(tree + "1\n") == "0:0: the snapshot knows no tree of t.ptb");
}

TEST_CASE("a snapshot replaces neither another file nor a good one from a damaged treebank") {
  const Snapshots folder;
  folder.write("s.snap", "my notes\n");
  CHECK_THROWS_WITH(folder.record(recorded_grammar, recorded_trees),
                    ContainsSubstring("will not be overwritten"));
  folder.write("s.snap", version_1);
  CHECK_THROWS_WITH(folder.record(recorded_grammar, "(NP (N a))\n(NP (N b)"),
                    ContainsSubstring("read whole"));
  CHECK(read_file(folder / "s.snap") == version_1);
}

}  // namespace
}  // namespace pg::test
