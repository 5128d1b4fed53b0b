#include "helpers/catch.hpp"
#include "helpers/nltk.hpp"
#include "helpers/random_source.hpp"
#include "rules/grammar/application.hpp"
#include "rules/syntax/reading_rules.hpp"

namespace pg::test::nltk_reading {
namespace {

using Lines = RuleFile::Lines;

RuleFile fcfg(const std::string& text) {
  return {"g.fcfg", text};
}

/// Whether a word of the category `made` can be the daughter `wanted`.
bool fits(const std::string& wanted, const std::string& made) {
  const RuleFile file = fcfg("Top -> " + wanted + '\n' + made + " -> 'w'");
  REQUIRE(file.faults.empty());
  const auto word = rules::apply(file.grammar.rules[1], std::vector<Description>(1));
  const std::vector daughters{std::get<Description>(word)};
  return std::holds_alternative<Description>(rules::apply(file.grammar.rules[0], daughters));
}

/// It has no `[]`, which refuses an atom only in NLTK.
std::string random_category(Random& random, int depth) {
  const bool has_name = depth == 0 || random.one_in(2);
  std::string text = has_name ? random.pick({"A", "A", "A", "A", "B", "?t"}) : "";
  Lines features;
  for (const std::string feature : {"f", "g", "cat", "slash"}) {
    if (!random.one_in(feature.size() == 1 ? 2 : 6)) {
      continue;
    }
    const bool is_nested = depth < 2 && random.one_in(2);
    const std::string value = is_nested ? random_category(random, depth + 1)
                                        : random.pick({"?x", "?x", "?y", "2", "'2'", "A", "False"});
    features.push_back(join(Lines{feature, value}, "="));
  }
  text += '[' + (features.empty() ? "+h" : join(features, ", ")) + ']';
  return depth < 2 && random.one_in(5) ? text + '/' + random_category(random, depth + 1) : text;
}

TEST_CASE("NLTK: a plain grammar") {
  const RuleFile file("g.cfg",
                      "# A comment \\\n%start S/NP\nA->B 'x' \"'s\" | \\\n  'y' |\n"
                      "S/NP -> A^<B> A-1 A # another\nB -> '#' | '[?]' | 'cafe\u0301'");
  CHECK(file.lines() == Lines{"A -> B 'x' \"'s\"", "A -> 'y'", "A ->", "S/NP -> A^<B> A-1 A",
                              "B -> '#'", "B -> '[?]'", "B -> 'caf\u00e9'"});
  CHECK(matrix_text(file.grammar.start) == "[cat=S/NP]");
  CHECK(file.grammar.rules.at(1).place.line == 4);
  CHECK(file.warnings.size() == 2);
}

TEST_CASE("NLTK: variables become equations between named constituents") {
  CHECK(fcfg("S -> NP[NUM=?n] VP[NUM=?n, +FIN]").lines() ==
        Lines{"S -> NP VP: <NP NUM> = <VP NUM>, <VP FIN> = +"});
  CHECK(
      fcfg("N[A=?a] -> N[A=?a] 'and' N[A=?a] | Pro[A=?a]").lines() ==
      Lines{"N -> N_1 'and' N_2: <N A> = <N_1 A>, <N_1 A> = <N_2 A>", "N -> Pro: <N A> = <Pro A>"});
  CHECK(fcfg("?c -> ?c 'and' ?c[-W]").lines() ==
        Lines{"X -> X_1 'and' X_2: <X cat> = <X_1 cat>, <X_1 cat> = <X_2 cat>, <X_2 W> = -"});
}

TEST_CASE("NLTK: the kinds of values") {
  const auto [written, matrix] = GENERATE(table<std::string, std::string>({
      {"A[f=(1)[g=x], h->(1),]", "[cat=A, f=(1)[g=x], h->(1)]"},
      {"(1)A[self->(1)]", "(1)[cat=A, self->(1)]"},
      {"A[ f = B[g=?x] , h=?x ]", "[cat=A, f=[cat=B, g=(1)[]], h->(1)]"},
      {R"(A[f='a b', g=u"it\'s", h=''])", R"([cat=A, f="a b", g="it's", h=""])"},
      {"A[f=007, g=True, h=False, i=None]", "[cat=A, f=7, g=+, h=-, i=None]"},
      {"A[f=3, g='3', h='4']", R"([cat=A, f=3, g="'3'", h=4])"},
      {"A[f=(b, a), g={b, a, b}, h=(/)]", R"x([cat=A, f="(b, a)", g="{a, b}", h="()"])x"},
      {"A[f=[x, [g=y]]]", "[cat=A, f=[1=x, 2=[g=y], length=2]]"},
      {"A[cat=x, slash=y]/B", "[cat=A, cat_=x, slash=[cat=B], slash_=y]"},
      {"[*type*=A, *slash*=B]", "[cat=A, slash=[cat=B]]"},
      {"[cat=A]", "[cat=A]"},
      {"Ñ[género=común]", "[cat=Ñ, género=común]"},
  }));
  const RuleFile file = fcfg(written + " -> 'w'");
  CHECK(file.matrix() == "[0=" + matrix + ']');
  CHECK(matrix_text(file.grammar.start) == matrix);
}

TEST_CASE("NLTK: a category without a slash does not match one with it") {
  CHECK_FALSE(fits("VP", "VP/NP"));
  CHECK_FALSE(fits("VP/?x", "VP"));
  CHECK_FALSE(fits("VP/NP", "VP/NP/PP"));
  CHECK_FALSE(fits("A[f=?x, g=?x]", "A[f=B[+h], g=B[+h]/C]"));
  CHECK(fits("VP/?x", "VP/NP[+WH]"));
  // The default is stated only where a slash could come.
  CHECK(fcfg("S[AGR=[N=sg]] -> S/NP").matrix() ==
        "[0=[AGR=[N=sg], cat=S, slash=-], 1=[cat=S, slash=[cat=NP]]]");
}

TEST_CASE("NLTK: random categories match just where they do in NLTK") {
  Random random(1);
  Lines pairs;
  for (int count = 0; count < 1500; ++count) {
    const std::string wanted = random_category(random, 0);
    pairs.push_back(wanted + '\t' + random_category(random, 0));
  }
  const TemporaryFolder folder;
  folder.write("pairs", join(pairs, "\n"));
  const auto answers = ask_nltk(folder, "categories.py pairs");
  if (!answers) {
    return;
  }
  REQUIRE(answers->size() == pairs.size());
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const std::vector<std::string_view> sides = split(pairs[at], '\t');
    CAPTURE(pairs[at]);
    CHECK(fits(std::string(sides[0]), std::string(sides[1])) == (answers->at(at) == "True"));
  }
  CHECK(std::ranges::count(*answers, "True") > 300);
  CHECK(std::ranges::count(*answers, "False") > 300);
}

TEST_CASE("NLTK: a feature with lambda terms is left out everywhere, with one warning") {
  const RuleFile file = fcfg(
      "S[SEM=?s] -> V[SEM=?s, N=sg, H=[Q=?q, P=3]]\n"
      "V[SEM=<\\x.(a(x) -> b(x))>] -> 'v'\n"
      "V[SEM=<p <-> q>, H=[Q=(?a + B)]] -> 'w'\nV[SEM=plain] -> 'x'");
  CHECK(file.lines() ==
        Lines{"S -> V: <V N> = sg, <V H P> = 3", "V -> 'v'", "V -> 'w'", "V -> 'x'"});
  REQUIRE(file.warnings.size() == 1);
  CHECK_THAT(file.warnings[0], StartsWith("2:3 `SEM=<") && ContainsSubstring("without Q and SEM"));
}

TEST_CASE("NLTK: what is probably a slip, or is not used, gets a warning") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"S -> 'a' [0.5] | 'b' [.5]", "1:10 `[0.5]` probabilities are not used"},
      {"S -> 'a' dog", R"(1:10 `dog` no rule or word makes the category "dog" (if it is a word)"},
      {"S -> 'a' | S [N=sg]", "1:14 `[` after a space, these brackets are a daughter"},
      {"S -> 'a' | ''", "1:12 `''` this word is empty"},
      {"% start A\n% start S\nS -> 'a'", "2:9 `S` this replaces the start category of line 1"},
  }));
  const RuleFile file("g.cfg", text);
  REQUIRE(file.warnings.size() == 1);
  CHECK_THAT(file.warnings.front(), StartsWith(expected));
}

TEST_CASE("NLTK: a fault is located, and the lines after it are read") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"S NP VP", R"(1:3 `NP` expected "->", but found "NP")"},
      {"S -> NP[NUM=sg VP", R"(1:16 `VP` expected "," or "]")"},
      {"S[NUM=sg -> NP", "1:2 `[` this bracket is not closed"},
      {"S -> NP[NUM=]", "1:13 `]` expected a value"},
      {"S -> NP[NUM]", R"(1:12 `]` expected "=" after the feature "NUM")"},
      {"S -> NP[N=a, N=b]", R"(1:14 `N=b` the feature "N" is given twice)"},
      {"S[A=(1)[]] -> NP[A->(1)]", "1:21 `(1)` no value before this one"},
      {"S[A=(1)[], B=(1)[]] ->", "1:14 `(1)` this category already has this tag"},
      {"S -> 'a \\", "1:6 `'a \\` this quote is not closed"},
      {"S[SEM=<a] -> 'a'", "1:7 `<` this lambda term is not closed"},
      {"S -> (A) \\\n B", "1:6 `(` NLTK's notation has no optional daughters"},
      {"S -> A B -> C", "1:10 `-` this rule has a second arrow"},
      {"| A", "1:1 `|` this line starts with"},
      {"% begin S", R"(1:3 `begin` expected "start")"},
      {"S -> A/", "1:8 `` expected a category, but the line ends"},
      {"S -> A" + join(Lines(5000, "/A"), ""), "1:206 `A` this is nested more than 100 deep"},
  }));
  CAPTURE(text);
  const Lines faults = fcfg(text + "\nA -> 'a'\nA -> $").faults;
  REQUIRE(faults.size() == 2);
  CHECK_THAT(faults[0], StartsWith(expected));
  CHECK_THAT(faults[1], ContainsSubstring(":6 `$`"));
}

TEST_CASE("NLTK: a grammar needs a rule, and one for its start") {
  CHECK_THAT(fcfg("% start S\n").faults.at(0), ContainsSubstring("the grammar is empty"));
  CHECK_THAT(fcfg("% start T\nS -> 'a'").faults.at(0),
             StartsWith("1:9 `T` no rule makes the start"));
}

TEST_CASE("a grammar's notation is told by its name, or else by its first statement") {
  using Notation = rules::RuleGrammar::Notation;
  CHECK(rules::notation_of("G.PATR", "") == Notation::patr);
  CHECK(rules::notation_of("g.fcfg.gz", "") == Notation::nltk);
  CHECK_FALSE(rules::notation_of("g.pg", "S -> NP VP"));
  for (const char* head : {"; c\nRule S -> A", "Rule {one} S -> A", "Let A be B", "Word a: N",
                           "S -> NP VP:\n <S a> = <NP a>"}) {
    CHECK(rules::notation_of("g.txt", head) == Notation::patr);
  }
  for (const char* head : {"# c\r\nS -> A", "%start S", "S[A=?a]/B -> A", "\xEF\xBB\xBFS->'<a>'"}) {
    CHECK(rules::notation_of("g.txt", head) == Notation::nltk);
  }
  for (const char* head : {"", "start S", "NP { head N }", "Word { head N }", "Rule {head N}",
                           "map NN -> N", "(S (N a))"}) {
    CAPTURE(head);
    CHECK_FALSE(rules::notation_of("g.txt", head));
  }
}

}  // namespace
}  // namespace pg::test::nltk_reading
