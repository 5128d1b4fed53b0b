#include "properties/induce/induce.hpp"

#include <algorithm>
#include <regex>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/linting.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/induce/sample_language.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string induced_from(const std::string& trees, const induce::Settings& settings = {},
                         unsigned threads = 1) {
  induce::Induction induction(settings);
  const DiagnosticSink fail = [](const Diagnostic& diagnostic) {
    throw Error({diagnostic});
  };
  run_over_corpus({{{"trees", trees}}}, {induction.features_read(), threads, fail},
                  [&] { return induction.make_worker(); });
  return induction.grammar({"trees"});
}

/// The scorer chooses the readings, since an induced lexicon has too many to try every choice.
bool is_strong_model(const PropertyGrammar& grammar, const std::string& brackets) {
  const Tree tree = tree_of(brackets);
  const CompiledGrammar compiled(grammar);
  Scorer scorer(compiled);
  scorer.score(tree);
  return judge_literally(grammar, prepare(grammar, tree, scorer.readings())).is_strong_model();
}

bool has_kind(const PropertyGrammar& grammar, Kind kind) {
  return std::ranges::find(grammar.properties, kind, &Property::kind) != grammar.properties.end();
}

std::string repeated(const std::string& tree, std::size_t times) {
  return join(std::vector(times, tree), "\n") + '\n';
}

TEST_CASE("induce finds the properties of a known language, and no others") {
  const std::string text = induced_from(SampleLanguage(1).sentences(400));
  CAPTURE(text);
  const PropertyGrammar grammar = parse_grammar(text);
  for (const Kind kind : {Kind::constituency, Kind::obligation, Kind::uniqueness, Kind::linearity,
                          Kind::requirement, Kind::exclusion, Kind::agreement}) {
    CHECK(has_kind(grammar, kind));
  }
  CHECK(lint_messages(grammar, true).empty());
  CHECK_THAT(text, ContainsSubstring("N | M") || ContainsSubstring("M | N"));
  CHECK_THAT(text, !ContainsSubstring("tone") && !ContainsSubstring("person"));

  const std::string unseen = SampleLanguage(2).sentences(100);
  for (const std::string_view tree : split_fields(unseen, "\n")) {
    CAPTURE(tree);
    CHECK(is_strong_model(grammar, std::string(tree)));
  }
  const std::string faulty = GENERATE(
      "(NP (N x) (D x))", "(NP (D x) (D x) (N x))", "(NP (N x))", "(NP (D x) (A x))",
      "(NP (D x) (N x) (Pro x))", "(NP (D x) (N x) (V x))", "(VP (Adv x))",
      "(NP (D[num=sg] x) (M[num=pl] x))", "(NP (D[num=pl] x) (A[num=sg] x) (N[num=pl] x))",
      "(S (NP-OBJ (Pro x)) (VP (V x)))", "(S (NP-SBJ (Pro[num=sg] x)) (VP (V[num=pl] x)))");
  CAPTURE(faulty);
  CHECK_FALSE(is_strong_model(grammar, faulty));
}

TEST_CASE("the tolerance decides whether a property with counter-examples is induced") {
  const std::string reversed = "(NP (N x) (D x))";
  const std::string trees = repeated("(NP (D x) (N x))", 190) + repeated(reversed, 10);
  CHECK(is_strong_model(parse_grammar(induced_from(trees, {.tolerance = 0.04})), reversed));

  const std::string text = induced_from(trees, {.tolerance = 0.05});
  CHECK_FALSE(is_strong_model(parse_grammar(text), reversed));
  CHECK(std::regex_search(text, std::regex("D < N +@weight 1.3  # holds in 190 of 200")));
}

TEST_CASE("a property needs its minimum of support") {
  const std::string trees = repeated("(S (NP (D x) (N x)) (V x))", 30) + repeated("(S (V x))", 30);
  const std::string reversed = "(NP (N x) (D x))";
  CHECK_FALSE(is_strong_model(parse_grammar(induced_from(trees, {.min_support = 30})), reversed));
  CHECK(is_strong_model(parse_grammar(induced_from(trees, {.min_support = 31})), reversed));
}

TEST_CASE("a weight grows with support, and falls with counter-examples") {
  CHECK(induce::weight_for({998, 0}) == 3);
  CHECK(induce::weight_for({98, 0}) == 2);
  CHECK(induce::weight_for({998, 9}) == 2);
  CHECK(induce::weight_for({1, 1}) > 0);
}

TEST_CASE("with no tolerance every training tree is a strong model, and lint finds nothing") {
  std::size_t properties = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    // Few distinct trees, each several times, hold many regularities.
    std::vector<std::string> trees(random.between(2, 12));
    std::ranges::generate(trees, [&] { return random_tree(random); });
    const induce::Settings settings{random.between(1, 4), 0, seed % 2 == 0};
    const std::string text = induced_from(repeated(join(trees, "\n"), 12), settings);
    CAPTURE(seed, trees, text);
    const PropertyGrammar grammar = parse_grammar(text);
    for (const std::string& tree : trees) {
      CHECK(is_strong_model(grammar, tree));
    }
    CHECK(lint_messages(grammar, seed < 4).empty());
    properties += grammar.properties.size();
  }
  CHECK(properties > 200);
}

TEST_CASE("under a high tolerance the induced properties do not contradict each other") {
  Random random(GENERATE(2119, 2209, 2284));
  std::vector<std::string> trees(random.between(2, 12));
  std::ranges::generate(trees, [&] { return random_tree(random); });
  const std::string text = induced_from(repeated(join(trees, "\n"), 12), {random.between(1, 4), 1});
  CAPTURE(text);
  CHECK(lint_messages(parse_grammar(text), true).empty());
}

TEST_CASE("a misspelt category is not learnt, even if it recurs") {
  const auto with_object = [](const std::string& category) {
    return fmt::format("(S (NP (D x) (N x)) (VP (V x) ({} (N x))))", category);
  };
  const std::string trees = repeated(with_object("NP"), 12'000) + repeated(with_object("NPP"), 40) +
                            repeated(with_object("NAME"), 40);
  const PropertyGrammar grammar = parse_grammar(induced_from(trees));
  CHECK_FALSE(is_strong_model(grammar, with_object("NPP")));
  CHECK(is_strong_model(grammar, with_object("NAME")));
}

TEST_CASE("the induced grammar is the same for any number of threads") {
  const std::string trees = SampleLanguage(3).sentences(5000);
  const induce::Settings settings{.with_lexicon = true};
  CHECK(induced_from(trees, settings, 3) == induced_from(trees, settings, 1));
}

TEST_CASE("induce quotes the names that the language would misread") {
  const std::vector<std::string> trees{
      R"((head (none[a:b=#] "x\y") ([cat=_] #) ([] bare) ([cat=A|B] from)))",
      R"((head (none[a:b=;] {) ([cat="a->b"] }) (Nomnal x) (Nominal x)))"};
  const std::string text = induced_from(repeated(join(trees, "\n"), 20), {.with_lexicon = true});
  CAPTURE(text);
  const PropertyGrammar grammar = parse_grammar(text);
  CHECK(is_strong_model(grammar, trees[0]));
  CHECK(is_strong_model(grammar, trees[1]));
  CHECK_FALSE(is_strong_model(grammar, "(head (other x))"));
  CHECK(lint_messages(grammar, false).empty());
  CHECK_THROWS_WITH(induced_from(repeated(R"((S (N a\u{A}b)))", 20), {.with_lexicon = true}),
                    ContainsSubstring("holds a line break"));
}

TEST_CASE("the induced lexicon has each word's readings, the commonest first") {
  const std::string trees = repeated("(S (N[lemma=dog,num=pl] dogs) (V[lemma=run] run))", 20) +
                            repeated("(S (N[lemma=run,num=sg] run) (V[lemma=dog] dogs) (. .))", 10);
  CHECK_THAT(induced_from(trees, {.with_lexicon = true}),
             EndsWith("lexicon open {\n"
                      "  .: .\n"
                      "  dogs: N[lemma=dog, num=pl] | V[lemma=dog]\n"
                      "  run: V[lemma=run] | N[lemma=run, num=sg]\n"
                      "}\n"));
  CHECK_THAT(induced_from(trees), !ContainsSubstring("lexicon"));
}

TEST_CASE("induce finds agreement in the morph tags of TIGER") {
  const auto phrase = [](const std::string& first, const std::string& second) {
    return fmt::format("(NP (ART[morph={}|Sg] x) (NN[morph={}|Sg] x))", first, second);
  };
  const PropertyGrammar grammar = parse_grammar(
      induced_from(repeated(phrase("Nom", "Nom"), 20) + repeated(phrase("Dat", "Dat"), 20)));
  CHECK(is_strong_model(grammar, phrase("Dat", "Dat")));
  CHECK_FALSE(is_strong_model(grammar, phrase("Dat", "Nom")));
}

TEST_CASE("a phrase with 20,000 daughters is learnt from, and stays a strong model") {
  const std::string wide = "(NP " + repeated("(D[num=sg] x) (N[num=pl] x)", 10'000) + ")\n";
  const std::string text = induced_from(SampleLanguage(4).sentences(200) + wide, {.tolerance = 0});
  CAPTURE(text);
  CHECK(is_strong_model(parse_grammar(text), "(NP (D[num=sg] x) (N[num=pl] x) (D x) (N x))"));
}

}  // namespace
}  // namespace pg::test
