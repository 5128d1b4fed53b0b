// The parsers read ordinary text from marks, and all else a byte at a time. Here each entry is read
// both ways, and with every instruction set.

#include "treebank/marks.hpp"

#include <fmt/core.h>

#include "helpers/instruction_sets.hpp"
#include "helpers/random_source.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/balance.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/format.hpp"

namespace pg::test {
namespace {

using Pieces = std::vector<std::string>;

std::string usual_or_odd(Random& random, const Pieces& usual, const Pieces& odd) {
  return random.pick(random.one_in(12) ? odd : usual);
}

std::string random_layout(Random& random) {
  return usual_or_odd(random, {" ", " ", "\n   "},
                      {"", "\t", "\f", "\n", "\u00A0", " \u00A0", " stray ", std::string(70, ' ')});
}

std::string random_node(Random& random, std::size_t depth) {
  std::string text =
      "(" + usual_or_odd(random, {"S", "NP", "N", "NP-SBJ", "NP-SBJ1", "NP-SBJ-1"},
                         {"", " NP", "-NONE-", "CODE", "ID", "lemma", "N[a=b]", "N[a=b, c=d]",
                          "N[a", "N\\(", "N\x01", "É", "N##a=b##", "A-VERY-LONG-LABEL"});
  if (depth > 0 && !random.one_in(3)) {
    for (std::size_t daughters = random.below(5); daughters > 0; --daughters) {
      text += random_layout(random);
      text += random_node(random, depth - 1);
    }
  } else {
    text += random_layout(random);
    text += usual_or_odd(random, {"a", "word", "été", "0", "*T*"},
                         {"", "a b", "a ", "[", "a[", "\\)", "a\\(", "1\\/2", "«", "a\u00A0b",
                          "e\u0301", "\x02", "a (lemma b)", "\\u{20}", "a)", "(", "\\"});
  }
  return text + ")";
}

std::string random_sentence(Random& random) {
  const std::size_t words = random.between(1, 6);
  Pieces lines{
      usual_or_odd(random, {"# sent_id = a", "# text = a b"}, {"#\t\t\t\t\t\t\t\t\t", ""})};
  for (std::size_t word = 1; word <= words; ++word) {
    Pieces columns{std::to_string(word),
                   "mot",
                   "lemme",
                   random.pick({"NOUN", "DET"}),
                   "_",
                   "_",
                   std::to_string(random.below(word)),
                   "det",
                   "_",
                   "_"};
    columns[5] = usual_or_odd(random, {"_", "Number=Sing", "Case=Acc,Nom"}, {"Foreign", "func=x"});
    columns[7] = usual_or_odd(random, {"det", "obl:mod"}, {"_"});
    if (random.one_in(5)) {
      const std::size_t column = random.below(columns.size());
      columns[column] = random.pick({"", " ", "a b", "1-2", " " + columns[column],
                                     columns[column] + " ", columns[column] + "\t", "\f"});
    }
    lines.push_back(join(columns, usual_or_odd(random, {"\t"}, {" ", "\t", "\t "})));
  }
  return join(lines, "\n");
}

/// All that a parser makes of the first `size` bytes of a chunk.
std::string outcome(Parser& parser, std::string_view chunk, std::size_t size) {
  Locator locator(chunk);
  Parsed parsed;
  try {
    if (!parser.parse(EntryText(chunk, locator, {0, size}), parsed)) {
      return "no tree";
    }
  } catch (const Damage& damage) {
    return fmt::format("damage at {}: {}", damage.remark.offset, damage.remark.message);
  }
  std::string text = "tree " + parsed.id;
  const Tree& tree = parsed.builder.tree();
  for (NodeId node = 0; node < tree.size(); ++node) {
    text +=
        fmt::format("\n{} to {} at {}", tree.label(node).text(), tree.end(node), tree.offset(node));
    if (tree.is_leaf(node)) {
      text += fmt::format(": {} {}", tree.word(node), tree.position(node));
    }
  }
  for (const Remark& warning : parsed.warnings) {
    text += fmt::format("\nwarning at {}: {}", warning.offset, warning.message);
  }
  return text;
}

TEST_CASE("marks are the offsets of the bytes asked for, up to the very end") {
  Random random(1);
  Marks marks;
  for (std::size_t size = 0; size < 300; ++size) {
    const std::size_t odds = random.between(1, 10);
    std::string text;
    std::vector<std::uint32_t> spaces;
    for (std::uint32_t at = 0; at < size; ++at) {
      text += random.one_in(odds) ? ' ' : 'x';
      if (text.back() == ' ') {
        spaces.push_back(at);
      }
    }
    with_each_instruction_set([&] {
      const auto found = with_vectors([&]<class Block>() {
        return marks.find<Block>(text, [](const Block& block) { return block.equal(' '); });
      });
      REQUIRE(std::vector(found.begin(), found.end()) == spaces);
    });
  }
}

TEST_CASE("brackets are read from marks as they are a byte at a time") {
  const auto [name, bare_brackets] =
      GENERATE(table<std::string, BareBrackets>({{"brackets", BareBrackets::refused},
                                                 {"brackets", BareBrackets::word},
                                                 {"psd", BareBrackets::empty}}));
  const TreebankFormat& format = treebank_format(name).in_dialect({bare_brackets});
  const auto plain = format.make_parser(FeatureFilter::everything());
  const auto marked = format.make_parser(FeatureFilter::everything());
  std::size_t trees = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const std::string entry = random_node(random, 3);
    CAPTURE(format.name, seed, entry);
    // An entry with nothing after it in its chunk gets no marks.
    const std::string expected = outcome(*plain, entry, entry.size());
    trees += expected.starts_with("tree") ? 1 : 0;
    with_each_instruction_set(
        [&] { REQUIRE(outcome(*marked, entry + " (S (N a))", entry.size()) == expected); });
  }
  CHECK(trees > (bare_brackets == BareBrackets::empty ? 1000 : 700));
}

TEST_CASE("CoNLL-U is read from marks as it is a byte at a time") {
  const TreebankFormat& format = treebank_format("conllu");
  const auto marked = format.make_parser(FeatureFilter::everything());
  const std::string too_large = "\n#" + std::string(Marks::largest_entry, '-');
  std::size_t trees = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const std::string entry = random_sentence(random);
    CAPTURE(seed, entry);
    // A new parser has seen no label, and a sentence that large gets no marks.
    const std::string expected = outcome(*format.make_parser(FeatureFilter::everything()),
                                         entry + too_large, entry.size() + too_large.size());
    trees += expected.starts_with("tree") ? 1 : 0;
    with_each_instruction_set([&] { REQUIRE(outcome(*marked, entry, entry.size()) == expected); });
  }
  CHECK(trees > 300);
}

TEST_CASE("a bracket's match is found in blocks where a count of each byte finds it") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const std::string text = random_node(random, 4) + "\n(S" + std::string(random.below(99), ' ');
    CAPTURE(seed, text);
    std::size_t end = 1;
    std::size_t depth = 1;
    for (; end < text.size() && depth > 0; end += unit_size(text, end)) {
      depth += text[end] == '(' ? 1 : 0;
      depth -= text[end] == ')' ? 1 : 0;
    }
    with_each_instruction_set([&] {
      Balance balance(0);
      balance.scan(text, npos);
      REQUIRE(balance.closed() == (depth == 0));
      REQUIRE(balance.end() == end);
      REQUIRE(balance.saw_flush_bracket() == contains(text.substr(0, end), "\n("));
    });
  }
}

}  // namespace
}  // namespace pg::test
