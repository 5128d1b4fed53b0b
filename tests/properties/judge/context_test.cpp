// What each condition on context means, and says when it fails, in cases with known answers.

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/trees.hpp"
#include "model/node_names.hpp"
#include "output/messages.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

/// The nodes that match by the definition, as `N "dog", V "barks"`. The scorer must count as many.
std::string nodes_matching(const std::string& pattern, const std::string& tree_text,
                           const std::string& statements = "") {
  const PropertyGrammar grammar = parse_grammar(statements + '\n' + pattern + " { restriction _ }");
  const CompiledGrammar compiled(grammar);
  const Tree source = tree_of(tree_text, compiled.annotations());
  const Tree judged = prepare_literally(grammar, source).tree;
  std::vector<std::string> names;
  for (NodeId node = 0; node < judged.size(); ++node) {
    if (grammar.constructions.back().pattern.matches(judged.label(node))) {
      names.push_back(name_node(judged, node));
    }
  }
  CHECK(Scorer(compiled).score(source).counts.pertinent == names.size());
  return join(names, ", ");
}

std::string messages_on(const std::string& grammar_text, const std::string& tree_text) {
  const PropertyGrammar grammar = parse_grammar(grammar_text);
  const CompiledGrammar compiled(grammar);
  const Tree tree = tree_of(tree_text, compiled.annotations());
  Scorer scorer(compiled);
  scorer.score(tree);
  std::vector<std::string> messages;
  for (const WordedFinding& finding : describe(compiled, scorer.findings())) {
    messages.push_back(finding.message);
  }
  return join(messages, "\n");
}

constexpr const char* clause = "(S (NP (D an) (A old) (N owl)) (VP (V ate) (NP (N mice))) (P .))";

// The arc from "hearing" to "there" passes over the root.
constexpr const char* crossing_clause =
    "# sent_id = s1\n# genre = news\n"
    "1\thearing\thearing\tNOUN\t_\t_\t2\tnsubj\t2:nsubj|4:nsubj:xsubj\t_\n"
    "2\tseems\tseem\tVERB\t_\t_\t0\troot\t0:root\t_\n"
    "3\tthere\tthere\tADV\t_\t_\t1\tadvmod\t2:advmod\t_\n"
    "4\tdue\tdue\tADJ\t_\t_\t2\txcomp\t2:xcomp:be|4.1:conj\t_\n";

TEST_CASE("each relation leads to the nodes that it names") {
  const auto [pattern, nodes] = GENERATE(table<std::string, std::string>({
      {"N[mother(NP[mother(VP)])]", R"(N "mice")"},
      {"_[!mother(_)]", R"(S "an old owl ate mice .")"},
      {"_[ancestor(VP), leaf=+]", R"(V "ate", N "mice")"},
      {"_[daughter(V)]", R"(VP "ate mice")"},
      {"(VP|NP)[descendant(N), !daughter(D)]", R"(VP "ate mice", NP "mice")"},
      {"_[sister(D)]", R"(A "old", N "owl")"},
      {"_[previous(_[!previous(_)])]", R"(A "old", VP "ate mice", NP "mice")"},
      {"_[next(N)]", R"(A "old")"},
      {"_[word-before(N[lower=owl])]", R"(VP "ate mice", V "ate")"},
      {"_[word-after(P)]", R"(VP "ate mice", NP "mice", N "mice")"},
      {"_[word=/^o/, word!=/l$/]", R"(A "old")"},
      {"_[discontinuous=+] | _[crosses(_)] | _[enhanced=+]", ""},
  }));
  CAPTURE(pattern);
  CHECK(nodes_matching(pattern, clause) == nodes);
}

TEST_CASE("relations see the judged tree") {
  CHECK(nodes_matching("VP[!next(_)]", clause, "ignore P") == R"(VP "ate mice")");
  CHECK(nodes_matching("V[next(Object)]", clause, "map NP -> Object") == R"(V "ate")");
  CHECK(nodes_matching("V[next(_[num=pl])]", clause, "feature num; NP { project num=pl from N }") ==
        R"(V "ate")");
}

TEST_CASE("a relation sees what the readings of a word have in common") {
  const std::string lexicon =
      "feature num; feature case; lexicon open { sheep: N[num=sg, case=nom] | N[num=pl] }";
  const std::string tree = "(NP (D the) (N sheep))";
  CHECK(nodes_matching("D[next(N[num=sg])] | D[next(N[case])]", tree, lexicon).empty());
  CHECK(nodes_matching("D[next(N[num=sg|pl])]", tree, lexicon) == R"(D "the")");
}

TEST_CASE("a regular expression must match every atom, but only some tag") {
  const std::string tree = "(S (A[case=nom|acc] a) (B[case=nom|neu] b) (C-SBJ-TMP c) (D a/b))";
  CHECK(nodes_matching("_[case=/^n/]", tree, "feature case") == R"(B "b")");
  CHECK(nodes_matching("_[leaf=+, case!=/^n/]", tree, "feature case") ==
        R"(A "a", C "c", D "a/b")");
  CHECK(nodes_matching("_[func=/^T/]", tree) == R"(C "c")");
  CHECK(nodes_matching(R"(_[word=/^.\/[^#"]$/])", tree) == R"(D "a/b")");
  CHECK(nodes_matching("_[word=/^e\u0301.$/]", "(S (A \u00e9\u00e0))") == "A \"\u00e9\u00e0\"");
}

TEST_CASE("dependency trees have crossings, secondary edges and metadata") {
  const auto [pattern, nodes] = GENERATE(table<std::string, std::string>({
      {"_[discontinuous=+]", R"(NOUNP "hearing there")"},
      {"_[crosses(_[func=root])]", R"(ADVP "there")"},
      {"_[crosses(ADVP)]", R"(VERBP "hearing seems there due", ADJP "due")"},
      {"_[enhanced=-]", R"(ADVP "there", ADV "there")"},
      {"_[secondary-daughter(_, nsubj)]", R"(ADJP "due")"},
      {"_[secondary-daughter(_, nsub | obj)]", ""},
      {"_[secondary-mother(VERBP)]", R"(ADVP "there")"},
      {"_[leaf=+, !same(lemma, lower)]", R"(VERB "seems")"},
      {"VERB[meta.genre=news, meta.id=s1, !meta.author]", R"(VERB "seems")"},
  }));
  CAPTURE(pattern);
  CHECK(nodes_matching(pattern, crossing_clause) == nodes);
}

TEST_CASE("export and TIGER-XML have secondary edges") {
  const std::string text = GENERATE(
      "#BOS 7\ner\tPPER\t--\tSB\t500\tSB\t501\nkam\tV\t--\tHD\t500\nsah\tV\t--\tHD\t501\n"
      "#500\tS\t--\tCJ\t502\n#501\tS\t--\tCJ\t502\n#502\tCS\t--\t--\t0\n#EOS 7\n",
      R"(<corpus><body><s id="7"><graph><terminals>
         <t id="a" word="er" pos="PPER"><secedge label="SB" idref="y"/></t>
         <t id="b" word="kam" pos="V"/><t id="c" word="sah" pos="V"/></terminals><nonterminals>
         <nt id="x" cat="S"><edge label="SB" idref="a"/><edge label="HD" idref="b"/></nt>
         <nt id="y" cat="S"><edge label="HD" idref="c"/></nt>
         <nt id="z" cat="CS"><edge label="CJ" idref="x"/><edge label="CJ" idref="y"/></nt>
         </nonterminals></graph></s></body></corpus>)");
  CHECK(nodes_matching("_[secondary-daughter(PPER, SB), meta.id=7]", text) == R"(S "sah")");
  CHECK(nodes_matching("_[secondary-mother(S)]", text) == R"(PPER "er")");
}

TEST_CASE("empty elements are kept with their indices") {
  const std::string tree =
      "(S (NP-SBJ-1 (N Kim)) (VP (V left) (NP (-NONE- *-1))) (S (NP=1 (N Lee)) (-NONE- 0)))";
  CHECK(nodes_matching("_[empty=+]", tree, "keep empty") == R"(NP "*", -NONE- "*", -NONE- "0")");
  CHECK(nodes_matching("_[coindexed(_[empty=+])]", tree, "keep empty") == R"(NP "Kim")");
  CHECK(nodes_matching("_[gapping(NP)]", tree, "keep empty") ==
        R"(NP "Kim", -NONE- "*", NP "Lee")");
  CHECK(nodes_matching("V[!next(_)]", tree, "keep empty; ignore _[empty=+]") == R"(V "left")");
  CHECK(nodes_matching("V[!next(_)]", tree) == R"(V "left")");

  const PropertyGrammar grammar = parse_grammar("keep empty\nlexicon { Kim: N; Lee: N; left: V }");
  const CompiledGrammar compiled(grammar);
  const Tree read = tree_of(tree, compiled.annotations());
  const Verdict verdict = Scorer(compiled).score(read);
  CHECK(verdict.words == 3);
  CHECK(verdict.admissible);
  CHECK(to_brackets(read) ==
        "(S (NP[func=SBJ,index=1] (N Kim)) (VP (V left) (NP (-NONE- *-1))) (S (NP[gap=1] (N Lee)) "
        "(-NONE- 0)))");
  CHECK(to_brackets(tree_of(to_brackets(read), compiled.annotations())) == to_brackets(read));
}

TEST_CASE("a node of Alpino that has only an index is empty, and breaks no phrase") {
  const std::string text =
      R"(<alpino_ds version="1.3"><metadata><meta name="speaker" value="A"/></metadata>
    <node cat="smain" rel="--">
      <node rel="su" index="1" pt="n" word="Jan" begin="0"/><node rel="hd" pt="ww" word="wil" begin="1"/>
      <node cat="inf" rel="vc"><node rel="hd" pt="ww" word="gaan" begin="2"/><node rel="su" index="1" begin="0"/></node>
    </node></alpino_ds>)";
  CHECK(nodes_matching(
            "inf[discontinuous=-, daughter(_[empty=+, func=su, coindexed(n)]), meta.speaker=A]",
            text, "keep empty") == R"(inf "* gaan")");
  CHECK(nodes_matching("inf", text) == R"(inf "gaan")");
}

TEST_CASE("order by puts a discontinuous phrase where its head is") {
  const std::string text =
      "#BOS "
      "1\nihn\tP\t--\tOA\t500\nwill\tV\t--\tHD\t501\nich\tP\t--\tSB\t501\nsehen\tV\t--\tHD\t500\n"
      "#500\tVP\t--\tOC\t501\n#501\tS\t--\t--\t0\n#EOS 1\n";
  CHECK(nodes_matching("VP[!previous(_)]", text) == R"(VP "ihn sehen")");
  CHECK(nodes_matching("VP[previous(P), !next(_)]", text, "order by _[func=HD]") ==
        R"(VP "ihn sehen")");
}

TEST_CASE("a named pattern stands where a category can") {
  const std::string names = "pattern Modifier = A | D[lower=the]\npattern Head = N | V";
  CHECK(nodes_matching("Head[!previous(Modifier)]", clause, names) == R"(V "ate", N "mice")");
  CHECK(nodes_matching("(Modifier|P)[leaf=+]", clause, names) == R"(A "old", P ".")");
  CHECK(nodes_matching(R"("Head")", "(S (Head a) (N b))", names) == R"(Head "a")");
  CHECK(parse_grammar(names + "\nNP { linearity Modifier < Head[leaf=+] | P }")
            .properties.front()
            .id == "NP: Modifier < Head[leaf=+]|P");
}

TEST_CASE("a failed condition says which node was looked at") {
  const auto [grammar, message] = GENERATE(table<std::string, std::string>({
      {"A { restriction _[word-after(_[lower=/^[b-n]/])] }",
       R"("old" must be followed by a word that matches /^[b-n]/, but is followed by "owl")"},
      {"P { restriction _[word-after(_)] }",
       R"("." must be followed by a word, but ends the sentence)"},
      {"V { restriction _[mother(VP[daughter(ADV)])] }",
       R"(V "ate" must be a daughter of VP[daughter(ADV)], but is a daughter of VP "ate mice", which has no daughter ADV)"},
      {"V { restriction _[!ancestor(S)] }",
       R"(V "ate" must not be inside S, but is inside S "an old owl ate mice .")"},
      {"V { restriction _[sister(PP)] }", R"(V "ate" must have the sister PP, but has none)"},
      {"A { restriction _[!previous(_)] | _[previous(ADV)] }",
       R"(A "old" must be the first daughter or come right after ADV, but comes right after D "an")"},
      {"A { restriction _[word=/^[A-Z]/] }", R"(A "old" must match /^[A-Z]/)"},
      {"A { restriction _[lemma=new] }", R"(A "old" must have lemma=new, but has no lemma)"},
      {"A { restriction _[!same(word, lower)] }",
       R"(A "old" must not have the same word and lower, but has "old" as both word and lower)"},
      {"A { restriction N | V }", R"(A "old" must be N or V)"},
      {"A { restriction none }", R"(A "old" is not allowed)"},
      {"A[next(N)] { restriction none }", R"(A "old" matches A[next(N)], which is not allowed)"},
      {"VP { obligation V[previous(_)] }",
       R"(VP "ate mice" has no V[previous(_)]: V "ate" must come right after a sister, but is the first daughter)"},
      {"VP { constituency NP | V[!next(NP)] }",
       R"(V "ate" is not allowed in VP: it must not come right before NP, but comes right before NP "mice")"},
  }));
  CHECK(messages_on(grammar, clause) == message);
}

TEST_CASE("a message on a dependent gives its relation and its word") {
  CHECK(messages_on("ADVP { restriction _[!crosses(ADJP)] }", crossing_clause) ==
        R"(ADV "there" (3) is advmod of NOUN "hearing" (1), so it must not cross the arc of ADJ, )"
        R"-(but crosses the arc of the xcomp ADJ "due" (4))-");
}

TEST_CASE("the new words of the language are still free for categories, features and ids") {
  std::vector<std::string> words{"pattern", "restriction", "keep",  "empty", "order",  "by",
                                 "shared",  "same",        "index", "gap",   "meta.id"};
  words.insert(words.end(), relation_names.begin(), relation_names.end());
  for (const std::string& word : words) {
    const std::string text = fmt::format(fmt::runtime(R"(
      feature {0} = a | {0}
      map X -> {0}[{0}={0}]
      {0}
      {{
        project {0} from {0}
        obligation {0}[{0}={0}] |
          {0}[!{0}]  @name {0}
      }}
      {0} "Title" {{ agreement {0}[{0}=?{0}] ~ {0}[{0}=?{0}] }}
      weight {0} 3
      start {0}
      lexicon {{
        {0}: {0}[{0}=a]
      }})"),
                                         word);
    CAPTURE(text);
    const PropertyGrammar grammar = parse_grammar(text);
    CHECK(CompiledGrammar(grammar).is_local());
    CHECK(grammar.meta_features.empty());
    CHECK(grammar.properties.front().weight == 3);
    const Tree tree = tree_of(fmt::format(R"(([cat="{0}"] ([cat="{0}"] {0})))", word));
    CHECK(judge_literally(grammar, prepare_literally(grammar, tree)).counts == Counts{2, 2});
  }
}

TEST_CASE("annotations go on after a line break") {
  const PropertyGrammar grammar =
      parse_grammar("NP {\n head N  # why\n  @name one\n\n  # more\n  @weight 2\n head D\n}");
  CHECK(grammar.properties.at(0).id == "one");
  CHECK(grammar.properties.at(0).weight == 2);
  CHECK(grammar.properties.at(1).weight == 1);
}

TEST_CASE("nesting and named patterns have limits") {
  const auto nested = [](std::size_t depth) {
    return repeated("_[next(", depth) + "N" + repeated(")]", depth);
  };
  CHECK_NOTHROW(parse_grammar(nested(16) + " { head N }"));
  CHECK_THROWS_WITH(parse_grammar(nested(17) + " { head N }"),
                    ContainsSubstring("limit of 16 levels"));
  CHECK_THROWS_WITH(parse_grammar(nested(100'000) + " { head N }"),
                    ContainsSubstring("limit of 16 levels"));
  CHECK_THROWS_WITH(parse_grammar("pattern P = " + nested(16) + "\n_[next(P)] { head N }"),
                    ContainsSubstring("limit of 16 levels"));
  std::string doubling = "pattern P0 = A | B\n";
  for (int number = 1; number < 60; ++number) {
    doubling += fmt::format("pattern P{0} = P{1} | P{1}\n", number, number - 1);
  }
  CHECK_THROWS_WITH(parse_grammar(doubling), ContainsSubstring("limit of 10,000 conditions"));
}

TEST_CASE("relations are followed in a phrase with twenty thousand daughters") {
  const std::string grammar_text = R"(keep empty
    A { restriction _[sister(B[sister(A)]), ancestor(_[descendant(B)]), coindexed(B), !next(C)] }
    B { restriction _[!sister(A[word-before(B)])] })";
  const PropertyGrammar grammar = parse_grammar(grammar_text);
  const CompiledGrammar compiled(grammar);
  const Tree tree =
      tree_of("(S" + repeated(" (A-1 a) (B-1 b)", 10'000) + ")", compiled.annotations());
  Scorer scorer(compiled);
  CHECK(scorer.score(tree).counts == Counts{20'000, 10'000});
  CHECK(scorer.findings().listed.size() == 10'000);
}

}  // namespace
}  // namespace pg::test
