#include <map>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

TEST_CASE("a folder is read in name order and one line says what was skipped") {
  const TemporaryFolder folder;
  folder.write("bank/b.MRG", "(B b)");
  folder.write("bank/a/z.ptb.gz", gzipped("(A a)"));
  folder.write("bank/c.psd", "(C (D d) (E *))");
  folder.write("bank/._b.MRG", "junk");
  folder.write("bank/notes.txt", "(X x)");
  const Outcome outcome = run(folder, {"convert", "bank"});
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == "(A a)\n( (B b) (ID 1))\n( (C (D d)) (ID 1))\n");
  CHECK(outcome.err ==
        "bank: note: skipped 2 files without a treebank's extension: ._b.MRG and notes.txt\n");
}

TEST_CASE("a link to a folder above is not followed") {
  const TemporaryFolder folder;
  folder.write("bank/a.ptb", "(A a)");
  const Outcome outcome = run_script(folder, "ln -s . bank/loop && propgram convert bank");
  CHECK(outcome.out == "(A a)\n");
  CHECK(outcome.err == "bank/loop: note: skipped this link to a folder that contains it\n");
}

TEST_CASE("a folder with no treebank is an error") {
  const TemporaryFolder folder;
  const Outcome empty = run_script(folder, "mkdir bank && propgram convert bank");
  CHECK(empty.exit == 2);
  CHECK_THAT(empty.err, StartsWith("bank: error: the folder is empty\n"));
  folder.write("bank/a.txt", "(A a)");
  CHECK_THAT(run(folder, {"convert", "bank"}).err,
             ContainsSubstring("bank: error: the folder holds no treebank file\n"));
}

TEST_CASE("a missing file costs that file") {
  const TemporaryFolder folder;
  folder.write("trees.ptb", "(A a)");
  const Outcome outcome = run(folder, {"convert", "tres.ptb", "trees.ptb"});
  CHECK(outcome.exit == 2);
  CHECK(outcome.out == "(A a)\n");
  CHECK(outcome.err ==
        "tres.ptb: error: cannot open the file: no such file or directory\n"
        "  help: did you mean \"trees.ptb\"?\n");
}

TEST_CASE("standard input and a tree given directly have names") {
  CHECK_THAT(run({"convert", "-"}, "(A (B b)").err, StartsWith("<stdin>:1:1: error: "));
  CHECK_THAT(run({"convert", "--tree", "(A (B b)"}).err, StartsWith("<tree>:1:1: error: "));
}

TEST_CASE("what is no treebank is named for what it is") {
  const std::map<std::string, std::string> messages{
      {"", "the file is empty: it holds no tree"},
      {" \n# nothing yet\n", "the file is empty: it holds no tree"},
      {gzipped(""), "the file is empty: it holds no tree"},
      {"NP {\n  obligation N\n}\n", "this is a grammar, where a treebank was expected"},
      {"feature num = sg | pl\n", "this is a grammar, where a treebank was expected"},
      {"grammar \"g.pg\"\ngood (NP (N a))\n",
       "this is a test suite, where a treebank was expected"},
      {"The cat (a tabby) sleeps.\n", "this looks like plain text, and holds no tree"},
      {"<?xml version='1.0'?><TEI><p/></TEI>",
       "this is XML of an unknown kind, with the root <TEI>"},
      {"%PDF-1.7\n(A a)", "this is a PDF, not a text file"},
      {"PK\x03\x04",
       "this is a zip archive (or a Word or Excel file, which is one), not a text file"},
      {gzipped(gzipped("(A a)")), "this is a gzip file inside a gzip file, not a text file"},
      {repeated("\x01\x02(A a)", 50), "this is a binary file, not a text file"},
  };
  for (const auto& mistake : messages) {
    const Reading reading = read_bytes(mistake.first);
    CHECK(reading.trees.empty());
    CHECK_THAT(reading.messages, StartsWith("in: error: " + mistake.second + '\n'));
  }
}

TEST_CASE("a wrong format is an error that names the right one") {
  CHECK(read_bytes("(A a)\n", "tiger").messages ==
        "in: error: the file holds no tree in the format tiger\n  help: it looks like brackets\n");
  CHECK_THAT(run({"convert", "--from", "conll", "-"}).err,
             ContainsSubstring("did you mean \"conllu\"?"));
}

TEST_CASE("warnings of one kind are shown ten times and then counted") {
  const Outcome outcome = run({"convert", "-"}, "(A a)\n" + repeated("(())\n", 25));
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.err, ContainsSubstring("<stdin>:11:1: warning: "));
  CHECK_THAT(outcome.err,
             EndsWith("<stdin>:12:1: warning: this entry holds no tree, as when a parser fails, "
                      "and is skipped (and 14 more of this kind)\n"));
}

}  // namespace
}  // namespace pg::test
