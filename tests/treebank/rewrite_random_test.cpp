#include <algorithm>
#include <map>

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/random_source.hpp"
#include "helpers/reading.hpp"
#include "properties/repair/neighbours.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/kept_corpus.hpp"
#include "treebank/kept_tree.hpp"
#include "treebank/rewrite.hpp"

namespace pg::test {
namespace {

constexpr std::string_view editing_grammar = R"(
feature num = sg | pl
feature Case = Acc | Nom
feature "misc.Note" = a | b
NP { obligation N[func=obj] | "-LRB-" | V[xpos=v, func="nmod:poss"] }
PP { obligation P }
lexicon open {
  a: D[lemma=x, num=sg]
  b: D[lemma=x, num=pl] | N[lemma=y]
  "0": N[lemma=y]
}
)";

/// Applies an edit of a random kind at a random place, if there is one.
void edit_at_random(EditableTree& tree, Random& random) {
  const EditKinds one_kind = EditKinds::parse(edit_names.at(random.below(edit_names.size())));
  const NodeId place = random.pick(tree.preorder());
  std::vector<Edit> edits;
  for_each_edit(
      tree, one_kind,
      [&](const Reach& reach) { return reach.first == place || reach.second == place; },
      [&](const Edit& edit) {
        edits.push_back(edit);
        return true;
      });
  if (!edits.empty()) {
    tree.apply(random.pick(edits));
  }
}

/// What the tree lacks, and no edit may lose.
std::map<std::string_view, std::size_t> count_asides(std::string_view text) {
  std::map<std::string_view, std::size_t> counts;
  for (const std::string_view aside : {"-NONE-", "(CODE", "(ID ", "(E)", "*T*", "# text"}) {
    for (std::size_t at = text.find(aside); at != npos; at = text.find(aside, at + 1)) {
      ++counts[aside];
    }
  }
  return counts;
}

void check_entry(const Sentence& sentence, const EditableTree& edited) {
  const std::string_view entry = sentence.source.text();
  const TreebankFormat& format = *sentence.file.format;
  const std::string expected = to_brackets(edited.to_tree());
  const std::string text = rewrite_entry(entry, format, edited).value_or("not written");
  CAPTURE(entry, expected, text);
  const Reading reading =
      read_corpus({.treebanks = {{"in", text}}, .format = &format, .dialect = format.dialect});
  if (sentence.tree.annotations().empty_elements) {
    KeptTree kept(sentence);
    kept.entry = text;
    REQUIRE(to_brackets(KeptTreeReader(sentence.tree.annotations()).read(kept)) == expected);
  } else {
    REQUIRE(reading.trees == Strings{expected});
  }
  REQUIRE(reading.ids.front() == (sentence.given_id.empty() ? "1" : sentence.given_id));
  REQUIRE(count_asides(text) == count_asides(entry));
  REQUIRE((!edited.edits().empty() || text == entry));
  const std::string line = one_line_brackets(entry, format, edited);
  REQUIRE(!contains(line, "\n"));
  REQUIRE((format.name != "brackets" || count_asides(line) == count_asides(entry)));
}

/// Returns how many edits of each kind were made.
std::map<EditKind, int> check_random_edits(const Corpus& corpus, int most_trees, bool keeps_empty) {
  const PropertyGrammar grammar =
      parse_grammar(std::string(editing_grammar) + (keeps_empty ? "keep empty" : ""));
  const Candidates candidates(grammar);
  Random random(1);
  std::map<EditKind, int> made;
  const auto check = [&](const Sentence& sentence) {
    if (!sentence.tree.empty()) {
      EditLabels labels(grammar, candidates);
      EditableTree edited(sentence.tree, labels);
      for (std::size_t tries = random.below(12); tries > 0; --tries) {
        edit_at_random(edited, random);
      }
      check_entry(sentence, edited);
      std::ranges::for_each(edited.edits(), [&](const Edit& edit) { ++made[edit.kind]; });
    }
    return --most_trees > 0;
  };
  KeptCorpus(corpus).read(
      FeatureFilter::everything({.empty_elements = keeps_empty}), [](const Diagnostic&) {}, check);
  return made;
}

std::string untidy_daughters(Random& random, std::size_t depth) {
  std::string text;
  for (std::size_t count = random.between(1, 4); count > 0; --count) {
    text += random.pick<std::string>({" ", " ", "\n    ", "\n\t\t", "  "});
    if (depth > 0 && random.one_in(2)) {
      text += '(' + random.pick<std::string>({"NP-SBJ-1", "PP=2", " S[num=sg]-X", "VP"});
      text += untidy_daughters(random, depth - 1) + ')';
    } else {
      text += random.pick<std::string>(
          {"(D a)", "(N##num=pl|g=f## b)", "(N-OBJ b (lemma y))", "(V[a=1, num=pl] two words )",
           "c", "(-LRB- \\()", "(X \\ )", "(-NONE- *T*-1)", "(NP (-NONE- *))", "(CODE x)", "(E)"});
    }
  }
  return text;
}

TEST_CASE("random edits of untidy brackets are written as the edited tree") {
  Random random(7);
  std::string text;
  for (int tree = 0; tree < 1500; ++tree) {
    const std::string daughters = untidy_daughters(random, 2);
    text += random.pick<std::string>({"(S" + daughters + ")\n", "( (S" + daughters + ") (ID i))\n",
                                      "( (P p)" + daughters + " (ID i) )\n"});
  }
  const auto [format, bare_brackets] = GENERATE(table<std::string, std::string>(
      {{"brackets", "empty"}, {"psd", "empty"}, {"brackets", "word"}}));
  Corpus corpus = corpus_read_with({.format = format, .bare_brackets = bare_brackets});
  corpus.treebanks.push_back({"in", bare_brackets == "word" ? replaced(text, "(E)", "(w)") : text});
  std::map<EditKind, int> made = check_random_edits(corpus, 1500, GENERATE(false, true));
  for (std::size_t kind = 0; kind < edit_names.size(); ++kind) {
    CHECK(made[static_cast<EditKind>(kind)] > 50);
  }
}

TEST_CASE("random edits of real treebanks are written as the edited tree") {
  const std::optional<std::string> path =
      shared_file(GENERATE("corpora/gum/gum.ptb", "corpora/sequoia/sequoia.mrg", "corpora/icepahc",
                           "corpora/greynir/dev", "corpora/ud-english-ewt/en_ewt-ud-dev.conllu",
                           "corpora/ud-french-parisstories/fr_parisstories-ud-dev.conllu"));
  if (!path) {
    return;
  }
  std::map<EditKind, int> made = check_random_edits({{{*path}}}, 200, GENERATE(false, true));
  for (const EditKind kind : {EditKind::relabel, EditKind::feature, EditKind::move}) {
    CHECK(made[kind] > 20);
  }
}

}  // namespace
}  // namespace pg::test
