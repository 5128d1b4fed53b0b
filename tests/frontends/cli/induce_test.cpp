#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

TEST_CASE("too little data gets a message from induce, and no grammar") {
  const TemporaryFolder folder;
  const Outcome outcome = run(folder, {"induce", "--tree", "(NP (D a) (N b))", "-o", "g.pg"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("too little data to induce a grammar: in 1 tree, the "
                                            "commonest phrase, \"NP\", occurs 1 time"));
  CHECK_THAT(outcome.err, ContainsSubstring("lower --min-support"));
  CHECK_FALSE(std::filesystem::exists(folder / "g.pg"));
  CHECK_THAT(run({"induce", "--tree", "(N a)"}).err, ContainsSubstring("1 tree with no phrase"));
}

TEST_CASE("induce learns from the sound trees of a damaged treebank, and exits with 2") {
  const TemporaryFolder folder;
  const Outcome outcome = run_script(
      folder, "{ yes '(NP (D a) (N b))' | head -n 30; echo '(NP (D a'; } | propgram induce -");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("<stdin>:31:"));
  CHECK_THAT(outcome.out, StartsWith("# Induced from 30 trees of <stdin>\n"));
  CHECK_THAT(outcome.out, ContainsSubstring("D < N"));
}

TEST_CASE("real treebanks are strong models of what is induced from them with no tolerance") {
  const std::string name = GENERATE("sequoia", "ud-french-parisstories", "alpino/cdb", "macula",
                                    "icepahc", "greynir/dev");
  const auto treebank = shared_file("corpora/" + name);
  if (!treebank) {
    return;
  }
  CAPTURE(name);
  const TemporaryFolder folder;
  REQUIRE(run(folder, {"induce", *treebank, "--tolerance", "0", "--lexicon", "-o", "g.pg"}).exit ==
          0);
  CHECK(run(folder, {"check", "-g", "g.pg", *treebank}).exit == 0);
  const Outcome linted =
      run(folder, {"lint", "g.pg", *treebank, "--ignore", "redundant,unsatisfiable"});
  CHECK(linted.out.empty());
  CHECK(linted.exit == 0);
}

}  // namespace
}  // namespace pg::test
