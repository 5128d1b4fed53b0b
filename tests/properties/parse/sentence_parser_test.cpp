#include "properties/parse/sentence_parser.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/run.hpp"
#include "helpers/trees.hpp"
#include "properties/grammar/categories.hpp"
#include "properties/judge/instances.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

using Goal = ParseSettings::Goal;
using Texts = std::vector<std::string>;

struct Parsing {
  explicit Parsing(const std::string& text) : grammar(parse_grammar(text)) {}

  /// "word" or "word/TAG", between spaces.
  Lattice lattice(const std::string& sentence) const {
    std::vector<Word> words;
    for (std::string_view token : split_fields(sentence, " ")) {
      words.push_back({std::string(take_until(token, '/'))});
      if (!token.empty()) {
        words.back().tag = tree_of(fmt::format("({} w)", token)).label(0);
      }
    }
    return {grammar, candidates, words};
  }

  ParseResult parse(const std::string& sentence, const ParseSettings& settings = {}) {
    return parser.parse(lattice(sentence), settings);
  }

  PropertyGrammar grammar;
  CompiledGrammar compiled{grammar};
  Candidates candidates{grammar};
  SentenceParser parser{compiled};
};

Texts brackets_of(const ParseResult& result) {
  Texts trees;
  for (const ParsedTree& parsed : result.trees) {
    trees.push_back(to_brackets(parsed.tree));
  }
  return trees;
}

/// Every tree over some words with at most `depth` rows, as text.
Texts all_trees(const Parsing& parsing, const Lattice& lattice, std::size_t begin, std::size_t end,
                std::size_t depth);

Texts all_sequences(const Parsing& parsing, const Lattice& lattice, std::size_t begin,
                    std::size_t end, std::size_t depth) {
  Texts sequences = all_trees(parsing, lattice, begin, end, depth);
  for (std::size_t middle = begin + 1; middle < end; ++middle) {
    const Texts rests = all_sequences(parsing, lattice, middle, end, depth);
    for (const std::string& first : all_trees(parsing, lattice, begin, middle, depth)) {
      for (const std::string& rest : rests) {
        sequences.push_back(first + rest);
      }
    }
  }
  return sequences;
}

Texts all_trees(const Parsing& parsing, const Lattice& lattice, std::size_t begin, std::size_t end,
                std::size_t depth) {
  Texts trees;
  if (end == begin + 1) {
    for (std::size_t choice = 0; choice < lattice.parsed()[begin]->choices.size(); ++choice) {
      trees.push_back(to_brackets(lattice.tree_of({{{begin, end, nullptr, choice}}})));
    }
  }
  if (depth > 1) {
    for (const std::string& daughters : all_sequences(parsing, lattice, begin, end, depth - 1)) {
      for (const std::string& category : construction_categories(parsing.grammar)) {
        trees.push_back(fmt::format("({} {})", category, daughters));
      }
    }
  }
  return trees;
}

/// The least is the best.
using Rank = std::pair<double, std::size_t>;

Rank rank_of(Goal goal, const Verdict& verdict, const Tree& judged) {
  return goal == Goal::fitness ? Rank(-verdict.counts.fitness(), 0)
                               : Rank(verdict.weights.violated, judged.size());
}

/// For each goal, the ranks of all trees by the instance generator, best first.
std::map<Goal, std::vector<Rank>> rank_all_trees(const Parsing& parsing, const Texts& trees) {
  std::map<Goal, std::vector<Rank>> ranks{{Goal::violations, {}}, {Goal::fitness, {}}};
  for (const std::string& text : trees) {
    const Tree tree = tree_of(text);
    const JudgedTree judged = prepare_literally(parsing.grammar, tree);
    // A phrase that is ignored would take its words out of the sentence.
    if (judged.tree.size() == tree.size()) {
      const Verdict verdict = judge_literally(parsing.grammar, judged);
      for (auto& [goal, list] : ranks) {
        list.push_back(rank_of(goal, verdict, judged.tree));
      }
    }
  }
  for (auto& [goal, list] : ranks) {
    std::ranges::sort(list);
  }
  return ranks;
}

std::vector<Rank> ranks_of(const ParseResult& result, const Parsing& parsing, Goal goal) {
  std::vector<Rank> ranks;
  for (const ParsedTree& parsed : result.trees) {
    const JudgedTree judged = prepare_literally(parsing.grammar, parsed.tree);
    const Verdict verdict = judge_literally(parsing.grammar, judged);
    CHECK(verdict.counts == parsed.verdict.counts);
    ranks.push_back(rank_of(goal, verdict, judged.tree));
  }
  return ranks;
}

void check_against(const std::vector<Rank>& all, const Parsing& parsing, Goal goal,
                   const ParseResult& result, std::size_t top) {
  const std::vector<Rank> found = ranks_of(result, parsing, goal);
  const Texts trees = brackets_of(result);
  CAPTURE(goal, trees);
  CHECK(found == std::vector(all.begin(),
                             all.begin() + static_cast<std::ptrdiff_t>(std::min(top, all.size()))));
  CHECK(std::set(trees.begin(), trees.end()).size() == trees.size());
  CHECK(result.status == (all.empty() ? SearchStatus::none : SearchStatus::optimal));
  CHECK(result.ties == (all.empty() ? "" : std::to_string(std::ranges::count(all, all.front()))));
}

std::string random_sentence(Random& random, const RandomShape& shape, std::size_t length) {
  std::string sentence;
  for (std::size_t word = 0; word < length; ++word) {
    sentence += random.pick(shape.words) + '/';
    sentence += random.pick(shape.word_categories);
    const RandomFeature feature = random.pick(shape.closed_features);
    sentence += fmt::format("[{}={}] ", feature.name, shape.random_value(random, feature.atoms));
  }
  return sentence;
}

TEST_CASE("both objectives and the count of ties equal an enumeration of all trees") {
  RandomShape shape = GENERATE(RandomShape(), RandomShape().with_context());
  shape.closed_lexicons = false;
  shape.most_properties = 7;
  std::size_t compared = 0;
  std::size_t violating = 0;
  std::size_t with_unifying_readings = 0;
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    shape.ambiguous_words = seed % 4 == 0;
    Random random(seed);
    const std::string grammar = random_grammar(random, shape);
    const std::size_t length = random.between(1, shape.ambiguous_words ? 3 : 5);
    const std::size_t depth = length < 3 && !shape.ambiguous_words ? 4 : 3;
    const std::string sentence = random_sentence(random, shape, length);
    CAPTURE(seed, grammar, sentence);
    Parsing parsing(grammar);
    const Lattice lattice = parsing.lattice(sentence);
    // The chart doubles with each relation that it must guess, and is given up at its limit.
    if (!lattice.unknown_words().empty() || lattice.parsed().empty() ||
        CompiledGrammar(parsing.grammar).contexts().size() > 16 ||
        construction_categories(parsing.grammar).size() * lattice.parsed().size() > 10) {
      continue;
    }
    const Texts trees = all_trees(parsing, lattice, 0, lattice.parsed().size(), depth);
    if (trees.size() > (shape.ambiguous_words ? 100 : 600)) {
      continue;
    }
    const auto top = random.pick<std::size_t>({1, 1, 4, 30});
    for (const auto& [goal, all] : rank_all_trees(parsing, trees)) {
      const ParseResult result = parsing.parser.parse(lattice, {goal, depth, top, true});
      check_against(all, parsing, goal, result, top);
      violating += goal == Goal::violations && !all.empty() && all.front().first > 0 ? 1 : 0;
    }
    ++compared;
    with_unifying_readings += contains(join(trees, ""), "nth_reading") ? 1 : 0;
  }
  CHECK(compared > 150);
  CHECK(violating > 50);
  CHECK(with_unifying_readings > 20);
}

TEST_CASE("with no bound on depth the best tree is that of a generous bound") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::string grammar = random_grammar(random);
    const std::string sentence = random_sentence(random, {}, 4);
    CAPTURE(seed, grammar, sentence);
    Parsing parsing(grammar);
    if (!parsing.lattice(sentence).unknown_words().empty()) {
      continue;
    }
    const ParseResult free = parsing.parse(sentence, {.top = 3, .counts_ties = true});
    const ParseResult bound = parsing.parse(sentence, {.depth = 12, .top = 3, .counts_ties = true});
    CHECK(free.ties == bound.ties);
    REQUIRE(free.trees.size() == bound.trees.size());
    for (std::size_t rank = 0; rank < free.trees.size(); ++rank) {
      CHECK(free.trees[rank].verdict.weights.violated ==
            bound.trees[rank].verdict.weights.violated);
      CHECK(free.trees[rank].tree.size() == bound.trees[rank].tree.size());
    }
  }
}

TEST_CASE("the papers' sentences get their expected violations and fitness") {
  const std::vector<TableRow> rows = rows_of(read_file(data_file("cases/parses.tsv")));
  REQUIRE(rows.size() == 12);
  for (const TableRow& row : rows) {
    CAPTURE(row.at("sentence"));
    Parsing parsing(read_file(data_file("cases/" + row.at("grammar"))));
    const std::size_t depth = std::stoul(row.at("depth"));
    const auto counts_of = [&](Goal goal) {
      return parsing.parse(row.at("sentence"), {goal, depth}).trees.at(0).verdict.counts;
    };
    CHECK(counts_of(Goal::violations).violated == std::stoul(row.at("fewest_violations")));
    const std::vector<std::string_view> ratio = split(row.at("best_fitness"), '/');
    const Counts fittest = counts_of(Goal::fitness);
    CHECK(fittest.satisfied() * parse_index(ratio[1]).value_or(0) ==
          fittest.pertinent * parse_index(ratio[0]).value_or(0));
  }
}

TEST_CASE("the French chart has its 36 edges") {
  Parsing parsing(read_file(data_file("cases/french-chart.pg")));
  std::vector<PhrasalEdge> expected;
  for (const TableRow& row : rows_of(read_file(data_file("cases/french-chart.edges.tsv")))) {
    expected.push_back({row.at("cat"), std::stoul(row.at("first")), std::stoul(row.at("last"))});
  }
  const Lattice lattice = parsing.lattice("la nuit la plus sombre a une fin lumineuse");
  CHECK(expected.size() == 36);
  CHECK(parsing.parser.list_edges(lattice, {}, 0).edges == expected);
  CHECK(parsing.parser.list_edges(lattice, {}, 1).edges.size() > 36);
}

TEST_CASE("a hard property is never violated") {
  Parsing parsing("start P\nP { constituency A; obligation B @weight 5 }\nlexicon { a: A | B }");
  CHECK(brackets_of(parsing.parse("a")) == Texts{"(P (B a))"});
  CHECK(brackets_of(parsing.parse("a", {.hard = {true, false}})) == Texts{"(P (A a))"});
  CHECK(parsing.parse("a", {.hard = {true, true}}).status == SearchStatus::none);
}

TEST_CASE("a parse does not mix two readings that unify") {
  Parsing parsing(R"(feature f; feature g; start P
                     P { constituency A; obligation A[f=x, g=y] }
                     lexicon { a: A[f=x] | A[g=y] })");
  const ParseResult result = parsing.parse("a", {.depth = 2, .top = 5});
  CHECK(brackets_of(result) ==
        Texts{"(P (A[f=x,nth_reading=1] a))", "(P (A[g=y,nth_reading=2] a))"});
  for (const ParsedTree& parsed : result.trees) {
    CHECK(parsed.verdict.counts.violated == 1);
  }
}

TEST_CASE("a leaf names its reading only where its features do not") {
  Parsing parsing(R"(feature f; start P
                     P { obligation A[f=x] @weight 2; obligation A[!f] }
                     lexicon { a: A | A[f=x] })");
  const Texts bare{"(P (A[nth_reading=1] a))"};
  const ParseResult result = parsing.parse("a", {.depth = 2, .top = 5, .counts_ties = true});
  CHECK(brackets_of(result) == Texts{"(P (A[f=x] a))", bare.front()});
  CHECK(result.ties == "1");
  CHECK(brackets_of(parsing.parse("a", {.depth = 2, .hard = {false, true}})) == bare);
  CHECK(brackets_of(parsing.parse("a/A[nth_reading=1]", {.depth = 2, .top = 5})) == bare);
  // A number that names no reading is passed over.
  CHECK(parsing.parse("a/A[nth_reading=3]", {.depth = 2, .top = 5}).trees.size() == 2);
}

TEST_CASE("a leaf keeps its reading where map overwrites the feature that shows it") {
  Parsing parsing(R"(feature f; start P; map T -> A[f=x|y]
                     P { obligation A[f=y] }
                     lexicon { a: A[f=x] | A[f=y] })");
  const ParseResult result = parsing.parse("a/T", {.depth = 2, .top = 5, .counts_ties = true});
  REQUIRE(result.trees.size() == 2);
  CHECK(result.trees[0].verdict.counts.violated == 0);
  CHECK(result.trees[1].verdict.counts.violated == 1);
  CHECK(result.ties == "1");
}

TEST_CASE("words whose readings unify are counted as they are listed, however many there are") {
  Parsing parsing(R"(feature num = sg|pl; feature gend = m|f; start S
                     S { constituency N; obligation N[num=sg] }
                     lexicon { x: N[num=sg] | N[gend=m] })");
  for (ParseSettings settings : {ParseSettings{}, ParseSettings{.goal = Goal::fitness, .depth = 2},
                                 ParseSettings{.hard = {true, false}}}) {
    settings.top = 8;
    settings.counts_ties = true;
    const ParseResult three = parsing.parse("x x x", settings);
    const Texts trees = brackets_of(three);
    CHECK(three.ties == "7");
    CHECK(std::set(trees.begin(), trees.end()).size() == 8);
    CHECK(three.trees.at(6).verdict.counts.violated == 0);
    CHECK(three.trees.at(7).verdict.counts.violated == 1);
    const ParseResult forty = parsing.parse(join(Texts(40, "x"), " "), settings);
    CHECK(forty.status == SearchStatus::optimal);
    CHECK(forty.trees.size() == 8);
    CHECK(forty.ties == std::to_string((std::uint64_t{1} << 40U) - 1));
  }
}

TEST_CASE("start can test a projected feature") {
  Parsing parsing(
      "feature f\nstart P[f=y]\nP { project f from A; head A }\nlexicon { a: A[f=x] | A[f=y] }");
  CHECK(brackets_of(parsing.parse("a")) == Texts{"(P (A[f=y] a))"});
}

TEST_CASE("ignored words stay in the tree and tags stay as they were given") {
  Parsing parsing(
      "start S\nignore X\nmap NN -> N\nS { constituency P; head P }\nP { constituency N }");
  CHECK(brackets_of(parsing.parse("-/X a/NN ,/X b/N ./X")) ==
        Texts{"(S (X -) (P (NN a) (X ,) (N b)) (X .))"});
  CHECK(parsing.parse("./X").status == SearchStatus::none);
}

TEST_CASE("an open lexicon lets an unknown word take a lexical category") {
  const std::string grammar =
      "start P\nP { constituency D | N; head N; linearity D < N }\nlexicon ";
  CHECK(brackets_of(Parsing(grammar + "open { a: D }").parse("a wug")) ==
        Texts{"(P (D a) (N wug))"});
  CHECK(Parsing(grammar + "{ a: D }").lattice("a wug a/N").unknown_words() ==
        std::vector<std::size_t>{1, 2});
}

TEST_CASE("ties are counted past 64 bits") {
  Parsing parsing("P { constituency A | B }\nlexicon { a: A | B }");
  CHECK(parsing.parse(join(Texts(70, "a"), " "), {.counts_ties = true}).ties ==
        "1180591620717411303424");
}

TEST_CASE("chunks are the fewest sound phrases and leave a word alone only where they must") {
  Parsing parsing("NP { constituency D | N; head N; linearity D < N }");
  CHECK(brackets_of(parsing.parser.chunk(parsing.lattice("a/D b/N c/V d/N"), {})) ==
        Texts{"(NP (D a) (N b))", "(V c)", "(NP (N d))"});
}

TEST_CASE("a sentence that is too long or too slow gets a status that says so") {
  Parsing parsing("P { uniqueness A }");
  const ParseResult long_one = parsing.parse(join(Texts(most_words_parsed + 1, "a/A"), " "));
  CHECK(long_one.status == SearchStatus::undecided);
  CHECK(long_one.obstacle == "it has more than the limit of 200 words");
  CHECK(parsing.parse(join(Texts(100, "a/A"), " "), {.timeout = 0}).obstacle == "time ran out");
  // One step can take long in a large grammar, so even the first looks at the deadline.
  CHECK(parsing.parse("a/A").status == SearchStatus::optimal);
  CHECK(parsing.parse("b/B", {.timeout = 0}).obstacle == "time ran out");
  CHECK_THROWS_AS(Automaton(parsing.compiled, {}, Deadline(0)), ParseGivenUp);
}

TEST_CASE("a parse follows relations to words, sisters and ancestors") {
  Parsing parsing(R"(start S; lexicon { an: D; owl: N; pear: N; fell: V }
                     S  { constituency NP | V; head NP; head V[previous(_[!previous(_)])] }
                     NP { constituency D | N; head N; restriction _[ancestor(S)] }
                     D  { restriction _[word-after(_[word=/^[aeiou]/])] })");
  const ParseResult good = parsing.parse("an owl fell", {.counts_ties = true});
  CHECK(brackets_of(good) == Texts{"(S (NP (D an) (N owl)) (V fell))"});
  CHECK(good.ties == "1");
  CHECK(good.trees.at(0).verdict.counts.violated == 0);
  CHECK(parsing.parse("an pear fell").trees.at(0).verdict.counts.violated == 1);
  CHECK(parsing.parse("fell an owl").trees.at(0).verdict.counts.violated == 1);
  // Alone, an NP has no S above it.
  CHECK(parsing.parser.list_edges(parsing.lattice("owl fell"), {}, 0).edges ==
        std::vector<PhrasalEdge>{{"S", 1, 2}});
}

}  // namespace
}  // namespace pg::test
