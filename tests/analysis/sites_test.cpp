#include "analysis/regress/sites.hpp"

#include <algorithm>
#include <map>

#include "helpers/catch.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/run.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/preparation.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

/// Checks `after` against the baseline of `before`, and gives the counts: "NEW KNOWN GONE".
std::string counts_after_edit(const std::string& grammar, const std::string& before,
                              const std::string& after) {
  const TemporaryFolder folder;
  folder.write("g.pg", grammar);
  folder.write("before", before);
  folder.write("after", after);
  return run_script(folder, R"(propgram check -g g.pg before --write-baseline b
propgram check -g g.pg after --baseline b 2>&1 | grep 'in the baseline' | grep -o '[0-9]\+' | xargs echo -n)")
      .out;
}

constexpr const char* one_object = "_ { uniqueness _[func=obj] }";
constexpr const char* noun_phrases = "NP { linearity D < N; obligation D }";

std::string named_him_bob(const char* version) {
  return read_file(data_file(std::string("regress/baseline-") + version + ".conllu"));
}

std::string with_replaced(std::string text, std::string_view part, std::string_view by) {
  return text.replace(text.rfind(part), part.size(), by);
}

TEST_CASE("a site names an instance by its words") {
  const Tree tree =
      tree_of(R"((S (NP (NP (D the) (N a#b)) (P of)) (VP (V[func=head] the) (N +))))");
  const JudgedTree judged = prepare_literally({}, tree);
  Sites sites(tree, judged);
  CHECK(sites.of(0, {2, 1}) == "the#2 the");
  CHECK(sites.of(1, {}) == "NP#2(the)");
  CHECK(sites.of(2, {2}) == "NP(a%23b)");
  CHECK(sites.of(4, {}) == "a%23b");
  CHECK(sites.of(6, {2, 1}) == "[the#2] %2B the#2");
}

/// The offsets of each instance's nodes, by its number of daughters and its site.
auto sites_in(const Tree& source, const JudgedTree& as_judged) {
  Sites sites(source, as_judged);
  const Tree& judged = as_judged.tree;
  std::map<std::pair<std::size_t, std::string>, std::vector<std::uint32_t>> named;
  std::size_t instances = 0;
  for (NodeId node = 0; node < judged.size(); ++node) {
    const LocalTree local(judged, node);
    for (const Kind kind : {Kind::obligation, Kind::constituency, Kind::linearity}) {
      for_each_instance({.kind = kind}, local, [&](Daughters pair) {
        const std::vector offsets{judged.offset(node), judged.offset(local.at(pair.i)),
                                  judged.offset(local.at(pair.j))};
        named.emplace(std::pair(pair.as_list().size(), sites.of(node, pair)), offsets);
        ++instances;
        return true;
      });
    }
  }
  CHECK(named.size() == instances);
  return named;
}

TEST_CASE("no two instances of a tree share a site, and an ignore changes none") {
  const PropertyGrammar ignoring = parse_grammar("ignore A");
  int shortened = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const std::string text = random_tree(random);
    CAPTURE(seed, text);
    const Tree tree = tree_of(text);
    const JudgedTree judged = prepare_literally(ignoring, tree);
    shortened += !judged.tree.empty() && judged.tree.size() < tree.size() ? 1 : 0;
    CHECK(
        std::ranges::includes(sites_in(tree, prepare_literally({}, tree)), sites_in(tree, judged)));
  }
  CHECK(shortened > 20);
}

TEST_CASE("a baseline knows a violation after an edit elsewhere in its tree") {
  CHECK(counts_after_edit(one_object, named_him_bob("before"), named_him_bob("after")) == "0 2 0");
  const std::string tree = "(S (A so) (NP (N owl) (D the)) (VP (V sees) (NP (N mice)) (P at)))";
  const std::string edited =
      GENERATE("(S (X (A so) (NP (N owl) (D the))) (VP (V sees) (NP (N mice)) (P at)))",
               "(S (NP (A so) (N owl) (D the)) (VP (V sees) (NP (N mice) (P at))))",
               "(S (A so) (NP (N owl) (D the)) (V sees) (X (NP (N mice)) (P at)))");
  CAPTURE(edited);
  CHECK(counts_after_edit(noun_phrases, tree, edited) == "0 2 0");
}

TEST_CASE("a baseline knows a violation after another word has changed") {
  const std::string before = named_him_bob("before");
  const std::string reworded = with_replaced(before, "Then\t", "Later\t");
  CHECK(counts_after_edit(one_object, before, reworded) == "0 2 0");
  CHECK(counts_after_edit(one_object, before, with_replaced(before, "Bob\tBob", "Rob\tRob")) ==
        "2 0 2");
  // "Bob" becomes the second of its kind.
  CHECK(counts_after_edit(one_object, before, with_replaced(before, "Then\t", "Bob\t")) == "0 2 0");

  const std::string long_tree =
      "(S (NP (N owl)) (W a) (W b) (W c) (W d) (W e) (W f) (W g) (W h) (W i))";
  CHECK(counts_after_edit(noun_phrases, long_tree, with_replaced(long_tree, "(S", "(S (W z)")) ==
        "0 1 0");
}

TEST_CASE("a baseline does not hide the same violation in another sentence") {
  const std::string before = named_him_bob("before");
  const std::string reworded = with_replaced(before, "Then\t", "Later\t");
  CHECK(counts_after_edit(one_object, before, with_replaced(reworded, "f1", "f2")) == "2 0 2");
  CHECK(counts_after_edit(one_object, before, reworded + before) == "2 2 0");
  CHECK(counts_after_edit(one_object, before, with_replaced(reworded, "we\twe", "I\tI")) ==
        "2 0 2");
  CHECK(counts_after_edit(noun_phrases, "(S (NP (N owl)) (V sits) (A very) (A still))",
                          "(S (NP (N owl)) (V lies) (A very) (A still))") == "1 0 1");
}

TEST_CASE("a baseline does not hide a violation on other words of the same sentence") {
  // The same words, a second time.
  CHECK(counts_after_edit(noun_phrases, "(S (NP (N owl) (D the)) (X (N owl) (D the)))",
                          "(S (X (N owl) (D the)) (NP (N owl) (D the)))") == "1 0 1");
  // The same address.
  CHECK(counts_after_edit(noun_phrases, "(S (X (W a) (W b)) (NP (N c)))",
                          "(S (W a) (NP (N b)) (W c))") == "1 0 1");
  // Another phrase with the same first word.
  CHECK(counts_after_edit(noun_phrases, "(NP (NP (N owl)) (D the))", "(NP (NP (D owl)) (N the))") ==
        "1 0 1");
}

TEST_CASE("a diff shows only what a new ignore changes") {
  const TemporaryFolder folder;
  folder.write("old.pg", "NP { linearity D < N @name order; constituency D | N @name parts }\n");
  folder.write("new.pg", "include \"old.pg\"\nignore P\n");
  folder.write("t.ptb", "(S (P -) (NP (N a) (D b)))\n(S (P -) (NP (P -) (N c) (D d)))\n");
  const Outcome outcome = run(folder, {"diff", "old.pg", "new.pg", "t.ptb", "--format", "jsonl"});
  CHECK_THAT(outcome.out, StartsWith(R"({"file":"t.ptb","id":"2")"));
  CHECK_THAT(outcome.out, EndsWith("\"gained\":[],\"lost\":[\"parts\"]}\n"));
}

}  // namespace
}  // namespace pg::test
