#include "rules/import/import_rules.hpp"

#include <set>

#include "helpers/catch.hpp"
#include "helpers/linting.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/parse/word_reader.hpp"
#include "rules/import/random_rules.hpp"
#include "rules/parse/rule_parser.hpp"
#include "rules/syntax/read_rules.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

using Notation = rules::RuleGrammar::Notation;

rules::RuleGrammar rules_in(const std::string& text, const std::string& name) {
  return rules::parse_rules(SourceText{name, text},
                            name.ends_with(".patr") ? Notation::patr : Notation::nltk);
}

std::string imported_from(const std::string& text, const std::string& name = "g.fcfg") {
  return importing::import_rules(rules_in(text, name)).text;
}

bool is_model_of(const PropertyGrammar& grammar, const std::string& brackets) {
  return judge_literally(grammar, prepare_literally(grammar, tree_of(brackets))).is_strong_model();
}

TEST_CASE("import gives the paper's two rules its seven properties") {
  const std::string text = imported_from("NP -> D N | N\n", "np.cfg");
  std::vector<std::string> ids;
  for (const Property& property : parse_grammar(text).properties) {
    ids.push_back(property.id);
  }
  CHECK(ids == std::vector<std::string>{"NP: constituency", "NP: obligation N", "NP: uniqueness D",
                                        "NP: uniqueness N", "NP: D < N", "D: constituency",
                                        "N: constituency"});
  CHECK_THAT(text, ContainsSubstring("# NP -> D N\n# NP -> N\n# Exact.\nNP {\n"));
}

TEST_CASE("import keeps a terminal of several words, and a sentence finds it") {
  const PropertyGrammar grammar = parse_grammar(imported_from(
      "S -> N N\nN -> 'New York' | 'New York City' | 'ice cream' | 'ice' | 'a' | 'a a'"));
  const WordReader reader(grammar, false);
  const auto words_in = [&](const std::string& sentence) {
    std::vector<std::string> forms;
    if (const ReadWords read = reader.read(sentence); read.lattice) {
      std::ranges::transform(read.lattice->words(), std::back_inserter(forms), &Word::form);
    }
    return join(forms, "|");
  };
  CHECK(words_in("Ice  cream New York") == "Ice cream|New York");
  CHECK(words_in("New York City ice a a") == "New York City|ice|a|a");
  CHECK(words_in("ice York").empty());
}

/// Returns how many trees it judged.
std::size_t check_guarantee(const rules::RuleGrammar& source, const PropertyGrammar& grammar,
                            Random& random) {
  const unification::Vocabulary vocabulary(source);
  unification::RuleParser parser(source);
  std::set<std::string> trees;
  for (const DerivedTree& tree : random_trees_of(source, random)) {
    if (tree.sentence.empty()) {
      continue;
    }
    trees.insert(tree.brackets);
    if (tree.sentence.size() < 10 && random.one_in(3)) {
      const auto parse =
          parser.parse(vocabulary.read(tree.sentence), {.top = 4, .explains = false});
      for (const unification::ParseTree& printed : parse.trees) {
        trees.insert(printed.brackets());
      }
    }
  }
  const CompiledGrammar compiled(grammar);
  Scorer scorer(compiled);
  for (const std::string& brackets : trees) {
    // The scorer chooses the readings, since these sentences are too long to try every choice.
    const Tree tree = tree_of(brackets);
    scorer.score(tree);
    if (!judge_literally(grammar, prepare(grammar, tree, scorer.readings())).is_strong_model()) {
      FAIL("no strong model: " << brackets);
    }
  }
  return trees.size();
}

TEST_CASE("import keeps every tree of random rules a strong model, and passes lint") {
  const std::string name = GENERATE("g.cfg", "g.fcfg", "g.patr");
  constexpr std::uint64_t seeds = 100;
  std::size_t trees = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const std::string text =
        name == "g.patr" ? random_patr_rules(random) : random_nltk_rules(random, name == "g.fcfg");
    rules::RuleGrammar source;
    try {
      source = rules_in(text, name);
    } catch (const Error&) {
      continue;  // some rule contradicts itself
    }
    source.start = {};
    const std::string imported = importing::import_rules(source).text;
    CAPTURE(seed, text, imported);
    const PropertyGrammar grammar = parse_grammar(imported);
    trees += check_guarantee(source, grammar, random);
    const std::string findings = lint_messages(grammar, seed < 4);
    INFO(findings);
    REQUIRE(findings.empty());
  }
  CHECK(trees > 20 * seeds);
}

/// Each letter is a daughter.
using Phrases = std::set<std::string>;

bool has_in_order(const std::string& phrase, char first, char second) {
  const std::size_t at = phrase.find(first);
  return at != std::string::npos && phrase.find(second, at + 1) != std::string::npos;
}

/// Whether it meets every property of the six kinds that all the rules meet.
bool is_in_closure(const std::string& phrase, const Phrases& given) {
  for (std::size_t at = 0; at < phrase.size(); ++at) {
    bool is_complete = false;
    std::string followers = phrase.substr(at + 1);
    for (const std::string& rule : given) {
      is_complete = is_complete || (rule.find(phrase[at]) != std::string::npos &&
                                    rule.find_first_not_of(phrase) == std::string::npos);
      std::erase_if(followers, [&](char next) { return has_in_order(rule, phrase[at], next); });
    }
    if (!is_complete || !followers.empty()) {
      return false;
    }
  }
  return true;
}

std::string spaced(const std::string& phrase, const std::string& before, const std::string& after) {
  std::string text;
  for (const char daughter : phrase) {
    text.append(before).append(1, daughter).append(after);
  }
  return text;
}

TEST_CASE("import finds the strongest properties, and tells the truth about exactness") {
  // No shortest new phrase has more than four daughters here.
  std::vector<std::string> all{""};
  for (std::size_t at = 0; all[at].size() < 4; ++at) {
    for (const char daughter : std::string("ABCD")) {
      all.push_back(all[at] + daughter);
    }
  }
  all.erase(all.begin());
  std::size_t exact = 0;
  constexpr std::uint64_t seeds = 60;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Phrases given;
    std::string text;
    for (std::size_t left = random.between(1, 5); left > 0; --left) {
      const std::string& phrase = all[random.below(random.one_in(2) ? 20 : 84)];
      given.insert(phrase);
      text += "M ->" + spaced(phrase, " ", "") + '\n';
    }
    const std::string imported = imported_from(text, "g.cfg");
    CAPTURE(seed, imported);
    const PropertyGrammar grammar = parse_grammar(imported);
    std::vector<std::string> shortest;
    for (const std::string& phrase : all) {
      const bool is_accepted = is_model_of(grammar, "(M" + spaced(phrase, " (", " x)") + ')');
      if (is_accepted != is_in_closure(phrase, given)) {
        FAIL(phrase << (is_accepted ? " is accepted" : " is refused"));
      }
      if (is_accepted && !given.contains(phrase) &&
          (shortest.empty() || phrase.size() == shortest.front().size())) {
        shortest.push_back(phrase);
      }
    }
    exact += shortest.empty() ? 1 : 0;
    CHECK(contains(imported, "# Exact.") == shortest.empty());
    CHECK(std::ranges::count_if(shortest, [&](const std::string& phrase) {
            return contains(imported, "also accepts M ->" + spaced(phrase, " ", "") + '\n');
          }) == (shortest.empty() ? 0 : 1));
  }
  CHECK(exact > 5);
  CHECK(exact < seeds - 5);
}

TEST_CASE("import narrows an agreement by a constant, and drops one that no constant saves") {
  const std::string words =
      "V[T=cop, N=sg] -> 'is'\nV[T=tr, N=sg] -> 'sees'\nNP[N=sg] -> 'it'\nNP[N=pl] -> 'them'\n";
  const PropertyGrammar narrowed =
      parse_grammar(imported_from("VP -> V[T=cop, N=?n] NP[N=?n] | V[T=tr] NP\n" + words));
  CHECK(is_model_of(narrowed, "(VP (V sees) (NP them))"));
  CHECK_FALSE(is_model_of(narrowed, "(VP (V is) (NP them))"));

  const std::string dropped = imported_from("VP -> V[N=?n] NP[N=?n] | V NP NP\n" + words);
  CHECK_THAT(dropped, ContainsSubstring("# Dropped from line 1, <V N> = <NP N>: elsewhere V and NP "
                                        "need not agree in N\n"));
  CHECK_THAT(dropped, !ContainsSubstring("agreement"));
}

TEST_CASE("import does not take the union of unlike conjuncts for their generalization") {
  const PropertyGrammar grammar =
      parse_grammar(imported_from("Rule S -> NP V: <NP per> = <V per>.\n"
                                  "Rule NP -> NP_1 C NP_2: <NP per> = <NP_1 per> ⊓ <NP_2 per>.\n"
                                  "Word I: <cat> = NP <per> = 1.\nWord you: <cat> = NP <per> = 2.\n"
                                  "Word and: <cat> = C.\nWord is: <cat> = V <per> = 3.\n",
                                  "g.patr"));
  CHECK(is_model_of(grammar, "(S (NP (NP you) (C and) (NP I)) (V is))"));
  CHECK_FALSE(is_model_of(grammar, "(S (NP (NP you) (C and) (NP you)) (V is))"));
}

TEST_CASE("import's guarantee leaves out printed values that conjuncts get only from above") {
  const PropertyGrammar grammar = parse_grammar(imported_from(
      "Rule S -> P_1 P_2: <P_1 f> = <P_2 f> <P_1 g> = u <P_2 g> = v.\n"
      "Rule P -> A_1 A_2: <P f> = <A_1 f> ⊓ <A_2 f> <A_1 f> = <P g> <A_2 f> = <P g>.\n"
      "Word a: <cat> = A.\nWord b: <cat> = A <f> = {u v}.\n",
      "g.patr"));
  CHECK(is_model_of(grammar, "(S (P (A a) (A a)) (P (A a) (A a)))"));
  CHECK_FALSE(
      is_model_of(grammar, "(S (P[g=u] (A[f=u] a) (A[f=u] a)) (P[g=v] (A[f=v] a) (A[f=v] a)))"));
}

TEST_CASE("import matches a terminal in any case, unless the rules have that spelling too") {
  const PropertyGrammar grammar =
      parse_grammar(imported_from("PP -> 'to' N | 'may' N\nN -> 'May'\n", "g.cfg"));
  CHECK(is_model_of(grammar, "(PP To (N May))"));
  CHECK_FALSE(is_model_of(grammar, "(PP May (N May))"));
}

TEST_CASE("import claims nothing of a rule with too many nullable daughters") {
  const std::string text =
      imported_from("S ->" + spaced(std::string(20, 'A'), " ", "") + "\nA -> 'a' |\n", "g.cfg");
  CHECK_THAT(text, ContainsSubstring("# Not known to be exact: the rules are too varied.\nS {\n}"));
  CHECK(is_model_of(parse_grammar(text), "(S (A a) (A a))"));
}

}  // namespace
}  // namespace pg::test
