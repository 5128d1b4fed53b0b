#include "treebank/limits.hpp"

#include <map>

#include "helpers/catch.hpp"
#include "helpers/formats.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg::test {
namespace {

TEST_CASE("a tree may be as deep as the limit and no deeper") {
  const std::string format = GENERATE(from_range(format_samples())).format;
  CAPTURE(format);
  CHECK(sound_trees(deep_file(format, limits::depth)).size() == 1);

  const Reading reading = read_bytes(deep_file(format, limits::depth + 1));
  CHECK(reading.trees.empty());
  CHECK_THAT(reading.messages,
             ContainsSubstring("error: this tree is deeper than the limit of 2,000 levels\n"));
}

TEST_CASE("a tree with too many nodes is refused") {
  const std::string format = GENERATE(from_range(format_samples())).format;
  CAPTURE(format);
  const Reading reading = read_bytes(wide_file(format, limits::nodes));
  CHECK(reading.trees.empty());
  CHECK_THAT(reading.messages,
             StartsWith("in:1:1: error: this tree has more than the limit of 100,000 nodes\n"));
}

TEST_CASE("a tree may have as many nodes as the limit") {
  CHECK(sound_trees(wide_file("brackets", limits::nodes - 1)).size() == 1);
  CHECK(sound_trees(wide_file("export", limits::nodes - 1)).size() == 1);
}

TEST_CASE("a tree far too deep costs that tree alone") {
  const Reading reading = read_bytes("(A a)\n" + deep_file("brackets", 100'000) + "(B b)\n");
  CHECK(reading.trees == Strings{"(A a)", "(B b)"});
  CHECK(reading.ids == Strings{"1", "3"});
  CHECK_THAT(reading.messages, StartsWith("in:2:8001: error: this tree is deeper than the limit"));
}

TEST_CASE("a tree with too many bytes costs that tree alone") {
  const std::string word(limits::bytes + (std::size_t{1} << 20U), 'a');
  const Reading reading = read_bytes("(A a)\n(S (N " + word + "))\n(B b)\n");
  CHECK(reading.trees == Strings{"(A a)", "(B b)"});
  CHECK(reading.ids == Strings{"1", "3"});
  CHECK_THAT(reading.messages,
             StartsWith("in:2:1: error: this tree is larger than the limit of 64 MB\n"));
}

TEST_CASE("a phrase of endless unindented words is one damaged tree") {
  std::string file = "(S\n";
  for (std::size_t word = 0; word < 5 * limits::nodes; ++word) {
    file += "(N a)\n";
  }
  const Reading reading = read_bytes(file);
  CHECK(reading.trees.empty());
  CHECK_THAT(reading.messages, StartsWith("in:1:1: error: "));
}

TEST_CASE("a file of trees that never end is given up in every format") {
  const std::multimap<std::string, std::string> openings{
      {"brackets", "(ROOT (N a)\n"}, {"brackets", "(S (N a)\n"}, {"conllu", "# sent_id = a\n"},
      {"export", "#BOS 1\n"},        {"tiger", "<s>\n"},         {"alpino", "<alpino_ds>\n"},
      {"lowfat", "<sentence>\n"}};
  for (const auto& opening : openings) {
    CAPTURE(opening.first);
    const std::string file = repeated(opening.second, limits::unclosed_trees_in_a_row + 50);
    ChunkReader chunks(Corpus{{{"in", file}}, &treebank_format(opening.first)});
    Entry last;
    for (Chunk chunk; chunks.next(chunk);) {
      last = chunk.entries.at(chunk.entries.size() - 1);
    }
    CHECK(last.number == limits::unclosed_trees_in_a_row + 1);
    CHECK(last.remark.value().message ==
          "the limit of 100,000 unclosed trees in a row is passed, so the rest of the file is not "
          "read");
  }
}

TEST_CASE("a huge nest of unindented brackets that is cut short is not scanned for each line") {
  const Reading reading = read_bytes("(A a)\n" + repeated("(S\n", 4 * limits::nodes + 100));
  CHECK(reading.trees == Strings{"(A a)"});
  CHECK_THAT(reading.messages, StartsWith("in:2003:1: error: this tree is deeper than the limit"));
  CHECK(split(reading.messages, '\n').size() < 500);
}

TEST_CASE("very deep and very wide trees work in the commands that read trees") {
  const bool deep = GENERATE(true, false);
  const TemporaryFolder folder;
  const std::string tree = deep ? deep_file("brackets", 1900) : wide_file("brackets", 20'000);
  folder.write("big.ptb", tree);
  folder.write("g.pg", "NP { obligation D; uniqueness N }");

  const Outcome score = run(folder, {"score", "-g", "g.pg", "big.ptb", "--format", "tsv"});
  CHECK(score.exit == 0);
  CHECK(rows_of(score.out).at(0).at("violated") == (deep ? "1899" : "399980001"));

  const Outcome check = run(folder, {"check", "-g", "g.pg", "big.ptb", "--format", "tsv"});
  CHECK(check.exit == 1);
  CHECK(rows_of(check.out).size() == (deep ? 1899 : 1001));

  const Outcome explain = run(folder, {"explain", "-g", "g.pg", "big.ptb"});
  CHECK(explain.exit == 0);
  CHECK_THAT(explain.out, ContainsSubstring("obligation D"));

  const Outcome convert = run(folder, {"convert", "big.ptb"});
  CHECK(convert.exit == 0);
  CHECK((convert.out == replaced(tree, ")(", ") (")));
}

}  // namespace
}  // namespace pg::test
