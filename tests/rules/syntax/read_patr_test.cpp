#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "rules/grammar/application.hpp"
#include "rules/syntax/reading_rules.hpp"

namespace pg::test::patr_reading {
namespace {

using Lines = RuleFile::Lines;

RuleFile patr(const std::string& text) {
  return {"g.patr", text};
}

std::string only_fault(const std::string& text) {
  const RuleFile file = patr(text);
  return file.faults.size() == 1 ? file.faults.front() : "faults: " + join(file.faults, " | ");
}

std::string times(std::size_t count, const std::string& text) {
  return join(Lines(count, text), "");
}

TEST_CASE("PATR-II: the ways to write one rule all say the same") {
  const std::string text = GENERATE(
      "Rule S -> NP VP: <S subj> = <NP> <NP agr> = <VP agr>.",
      "Rule {a clause, of 2 parts}\n  S --> NP VP\n  <S subj> = <NP>\n  <NP agr> = <VP agr>",
      "rule S = NP VP ; a comment\n <S subj> = <NP> # another\n <NP agr> = <VP agr> % a third",
      "| comments with a bar\nRULE S ---> NP VP | one\n<S subj>=<NP> | two\n<NP agr>=<VP agr>",
      "S→NP VP: ⟨0 subj⟩ = ⟨1⟩, ⟨1 agr⟩ = ⟨2 agr⟩ // a comment",
      "Rule S->NP VP: <S subj> = <NP> ; <NP agr> = /* which */ <VP agr>;",
      "Rule S -> NP VP: <S> = [subj: $1] <NP> = $1[agr: ?a] <VP> = [agr = ?a].",
      "Rule S -> NP VP: [S: [subj: (1)[agr: (2)[]]], NP->(1), VP: [agr->(2)]]",
      "Rule S -> NP VP: Agree <S subj> = <NP>\nLet Agree be <NP agr> = <VP agr>",
      "Rule X0 -> X1 X2: <X0 cat> = S <X1 cat> = NP <X2 cat> = VP\n"
      "  <X0 subj> = <X1> <X1 agr> = <X2 agr>.");
  CAPTURE(text);
  const RuleFile file = patr(text);
  REQUIRE(file.categories() == Lines{"S NP VP"});
  CHECK(file.matrix() == "[0=[cat=S, subj=(1)[agr=(2)[], cat=NP]], 1->(1), 2=[agr->(2), cat=VP]]");
  CHECK(matrix_text(file.grammar.start) == "[cat=S]");
}

TEST_CASE("PATR-II: a number in a name is an index, unless it makes a category") {
  CHECK(patr("Rule NP -> NP_1 NP2 NP-3").categories() == Lines{"NP NP NP NP"});
  CHECK(patr("Rule S -> VP\nRule VP1 -> V VP2").categories() == Lines{"S VP", "VP V VP"});
  CHECK(patr("Rule N2 -> Det N1\nRule N1 -> Adj N1_1 / N\nRule S -> N2").categories() ==
        Lines{"N2 Det N1", "N1 Adj N1", "N1 N", "S N2"});
  CHECK(patr("Rule S -> V1 V2\nWord a: <cat> = V1\nWord b: V2").categories() ==
        Lines{"S V1 V2", "V1 a", "V2 b"});
}

TEST_CASE("PATR-II: X is any category, unless something makes an X") {
  CHECK(patr("Rule VP -> V X: <V takes> = <X>").categories() == Lines{"VP V ?"});
  CHECK(patr("Rule X -> X_1 'and' X_2: <X cat> = <X_1 cat>").categories() == Lines{"? ? and ?"});
  CHECK(patr("Rule S -> Y Z: <Y cat> = <Z cat>").categories() == Lines{"S ? ?"});
  CHECK(patr("Rule S -> X Y\nRule X -> 'a'").categories() == Lines{"S X Y", "X a"});
}

TEST_CASE("PATR-II: optional and alternative daughters make a rule each") {
  CHECK(patr("Rule NP -> {(D) N} / Pro: <NP n> = <N n> <D n> = <N n> <NP n> = <Pro n>").lines() ==
        Lines{"NP -> D N: <NP n> = <N n>, <D n> = <N n>", "NP -> N: <NP n> = <N n>",
              "NP -> Pro: <NP n> = <Pro n>"});
  CHECK(patr("Rule A -> (B) (B) | ε").lines() == Lines{"A -> B B", "A -> B", "A ->"});
  CHECK(patr("Rule A -> : <A gap> = +.").lines() == Lines{"A ->: <A gap> = +"});
  // A number counts the daughters as they are written.
  CHECK(patr("Rule A -> (B) C: <2 f> = x").matrix(1) == "[0=[cat=A], 1=[cat=C, f=x]]");
}

TEST_CASE("PATR-II: words, with templates in either order") {
  const RuleFile file = patr(
      "Word runs: Verb Third <tense> = present.\n"
      "Let Third be Singular [agr: [per: 3]].\n"
      "Let Singular be <agr num> = sg\n"
      "Macro Verb: V -aux.\n"
      "Word it NP <ref> = @Singular\n"
      "Parameter: Start symbol is S.\n"
      "Rule NP -> V\nRule S -> NP V");
  CHECK(file.matrix() == "[0=[agr=[num=sg, per=3], aux=-, cat=V, tense=present]]");
  CHECK(file.matrix(1) == "[0=[cat=NP, ref=[agr=[num=sg]]]]");
  CHECK(matrix_text(file.grammar.start) == "[cat=S]");
  CHECK(file.warnings.empty());
}

TEST_CASE("PATR-II: a word is spelled as it stands") {
  CHECK(patr("Word Mr.: <cat> = T. Word 's: <cat> = P.\nWord ;: <cat> = C\nWord ,: <cat> = C\n"
             "Word \":\": <cat> = C\nWord a, an: <cat> = D\nWord New York: <cat> = N\n"
             "Word 'of course': <cat> = A\nWord cafe\u0301: <cat> = N\nWord rule: <cat> = N")
            .categories() == Lines{"T Mr.", "P 's", "C ;", "C ,", "C :", "D a", "D an",
                                   "N New York", "A of course", "N caf\u00e9", "N rule"});
}

TEST_CASE("PATR-II: a choice makes several senses, without those that are inconsistent") {
  const Lines both{"N -> 'fish': <n> = sg", "N -> 'fish': <n> = pl"};
  CHECK(patr("Word fish: <cat> = N <n> = {sg pl}").lines() == both);
  CHECK(patr("Word fish: <cat> = N {<n> = sg / <n> = pl}").lines() == both);
  CHECK(patr("Word fish: <cat> = N {[n: sg] [n: pl] [cat: V]}").lines() == both);
  CHECK(patr("Word fish: <cat> = N - <n> = sg - <n> = pl.").lines() == both);
}

TEST_CASE("PATR-II: the records of a PC-PATR lexicon, with defaults") {
  const RuleFile file = patr(
      "Let N be <n> = !sg\nLet pl be [n: pl]\nLet Name be <cat> = N\n"
      "\\w fox\n\\c N\n\\g a fox\n\\f\n\n\\w foxes ; a comment\n\\c N\n\\f pl\n\\w Kim\n\\c Name");
  CHECK(file.matrix() == "[0=[cat=N, gloss=\"a fox\", lex=fox, n=sg]]");
  CHECK(file.matrix(1) == "[0=[cat=N, lex=foxes, n=pl]]");
  CHECK(file.matrix(2) == "[0=[cat=N, lex=Kim]]");
}

TEST_CASE("PATR-II: a variable links the daughters on both sides of those that are left out") {
  CHECK(patr("Rule S -> A (B C) D: <A f> = ?x <B f> = ?x <C f> = ?x <D f> = ?x").lines() ==
        Lines{"S -> A B C D: <A f> = <B f>, <B f> = <C f>, <C f> = <D f>",
              "S -> A D: <A f> = <D f>"});
  CHECK(patr("Rule S -> A (B) C: <A f> = ?x <B f> = ?x <B f> = ?y <C f> = ?y").lines().back() ==
        "S -> A C");
}

TEST_CASE("PATR-II: choices that read alike are one rule only if they mean the same") {
  CHECK(patr("Rule S -> (A) A (A)").lines().size() == 3);
  const RuleFile file = patr("Rule S -> (A) A (A): <2 f> = u");
  CHECK(file.matrix(1) == "[0=[cat=S], 1=[cat=A], 2=[cat=A, f=u]]");
  CHECK(file.matrix(2) == "[0=[cat=S], 1=[cat=A, f=u], 2=[cat=A]]");
  CHECK(patr("Rule S -> (A) A (A) B: <S f> = <2 f> ^ <B f>").lines().size() == 4);
}

TEST_CASE("PATR-II: a generalization has several spellings") {
  const std::string value = GENERATE("<NP_1 a> ⊓ <NP_2 a>", "<NP_1 a> /\\ <NP_2 a>",
                                     "<NP_1 a>^<NP_2 a>", "generalize(<NP_1 a>, <NP_2 a>)");
  const RuleFile file = patr("Rule NP -> NP_1 C NP_2: <NP a> = " + value + '.');
  REQUIRE(file.lines() == Lines{"NP -> NP_1 C NP_2: <NP a> = <NP_1 a> ⊓ <NP_2 a>"});
  CHECK(file.grammar.rules[0].generalizations[0].of_daughters.at(1).index == 3);
}

TEST_CASE("PATR-II: a fault is located, and has a cure") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"Rule S -> NP VP: <Np a> = b",
       R"x(1:18 `<Np a>` the rule in line 1 has no constituent "Np" (did you mean "NP"?))x"},
      {"Rule S -> A: <2 a> = b", "1:14 `<2 a>` the rule in line 1 has no constituent"},
      {"Rule A -> A B: <A f> = x", R"(1:16 `<A f>` the rule has more than one "A" (tell them)"},
      {"Rule A -> 'a': <1 f> = x", "1:16 `<1 f>` this daughter is a word"},
      {"Rule A -> B: <B> = x", "1:14 `<B> = x` a whole constituent cannot equal an atom"},
      {"Rule S -> A:\n <S n> = sg\n <A n> = pl\n <S n> = <A n>",
       "4:2 `<S n> = <A n>` S -> A can never apply: <S n> would be both sg and pl"},
      {"Let Plural be <n> = pl\nWord a: <cat> = N <n> = sg Plural",
       "2:28 `Plural` N -> 'a' can never apply: <N n> would be both sg and pl"},
      {"Word a: <cat> = N <n> = sg <n x> = y", "1:28 `<n x> = y` N -> 'a' can never apply: <N n>"},
      {"Let Plural be <n> = pl\nWord a: Plurl",
       R"x(2:9 `Plurl` no template is called "Plurl" (did you mean "Plural"?))x"},
      {"Let A be B\nLet B be A", R"(2:10 `A` the template "A" uses itself: A -> B -> A)"},
      {"Let A be []\nLet A be []", R"(2:5 `A` the template "A" is already defined in line 1)"},
      {"Rule S NP VP", R"(1:8 `NP` expected "->", but found "NP")"},
      {"Rule S -> A: <S a = b", "1:14 `<S a` this path is not closed"},
      {"Rule S -> A: <S a> =\nRule A -> B", "1:14 `<S a>` this path is given no value"},
      {"Rule S -> (A B\nRule A -> B", "1:11 `(` this bracket is not closed"},
      {"Word a: [cat: N\nWord b: [cat: N]", "1:9 `[` this bracket is not closed"},
      {"Word a: cat = N", "1:9 `cat` the left side of an equation is a path"},
      {"Word a: <cat> = N; Word b: <cat> = N", "1:26 `:` expected an equation"},
      {"Rule S -> 'a", "1:11 `'a` this quote is not closed"},
      {"Rule S -> A /* b", "1:13 `/` this comment is not closed"},
      {"Rul S -> A", "1:1 `Rul` expected Rule, Word, Let or Parameter"},
      {"Rule S -> A[n=sg]", "1:12 `[` in PATR-II, a category has no features in brackets"},
      {"Rule S -> A B: <A n> = <A m> ^ <B m>", "1:16 `<A n>` only a path of the mother"},
      {"Rule S -> A B: <S n> = <S m> ^ <B m>", "1:24 `<S m>` only paths of a rule's daughters"},
      {"Define Passive as\n <out a> = <in b>.", "1:1 `Define` lexical rules are not supported"},
      {"Rule S -> A: <S a> <= <A a>", "1:20 `<=` priority union"},
      {"Rule S -> A: <S a> = !x", "1:14 `<S a> = !x` default values are not supported in rules"},
      {"Rule S -> A: <S a> = ~x", "1:22 `~` negated values are not supported"},
      {"Rule S -> A*", "1:11 `A*` repetition"},
      {"\\w a\n\\x b\n\\c N", R"(2:1 `\x` a record has no field)"},
      {"Parameter Start symbol is Sentenc\nRule Sentence -> 'a'",
       R"(1:27 `Sentenc` no rule makes the start category "Sentenc" (did you mean "Sentence"?)"},
      {"; nothing\n", "0:0 `` the grammar is empty"},
  }));
  CAPTURE(text);
  CHECK_THAT(only_fault(text), StartsWith(expected));
}

TEST_CASE("PATR-II: every fault is told in one run, in order") {
  const Lines faults = patr("Word a: Unknown\nRule S\nRule S -> A: <B f> = x\nLet T is x").faults;
  REQUIRE(faults.size() == 4);
  CHECK_THAT(faults[0], StartsWith("1:9 "));
  CHECK_THAT(faults[2], StartsWith("3:14 "));
  CHECK_THAT(faults[3], StartsWith("4:7 "));
  CHECK(patr("Word a: Unknown").warnings.empty());
  CHECK_THAT(patr(times(500, "Rule S -> (\n")).faults.back(), EndsWith("than these 100"));
}

TEST_CASE("PATR-II: what is probably a slip gets a warning") {
  CHECK(
      patr("Rule S -> Noun Verb\nWord a: <cat> = Noun\nWord b: <cat> = Verbe").warnings ==
      Lines{R"x(1:16 `Verb` no rule or word makes the category "Verb" (did you mean "Verbe"?))x"});
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"Rule S -> A B C", "1:11 `A` the grammar has no words"},
      {"Word a: <n> = sg\nWord b: <n> = pl", "1:1 `Word a` this word has no category"},
      {"Let Sg be <n> = sg\nWord a: <cat> = N <agr> = Sg", R"(2:19 `<agr> = Sg` "Sg" is an atom)"},
      {"Parameter Attribute order is cat\n head.\nRule S -> 'a'", "1:11 `Attribute` this para"},
  }));
  const RuleFile file = patr(text);
  REQUIRE(file.warnings.size() == 1);
  CHECK_THAT(file.warnings.front(), StartsWith(expected));
}

TEST_CASE("PATR-II: a NUL does not become part of an atom") {
  CHECK_THAT(only_fault(std::string("Rule S -> A\nWord a: A <n> = sg") + '\0'),
             StartsWith("2:19 ") && ContainsSubstring("NUL"));
}

TEST_CASE("PATR-II: expansion and nesting have limits") {
  CHECK_THAT(only_fault("Rule S -> " + times(13, "(A) ")), ContainsSubstring("4,096 alternatives"));
  CHECK_THAT(only_fault("Word a: " + times(5000, "[a: ")), ContainsSubstring("100 deep"));
  CHECK_THAT(only_fault("Rule S -> " + times(5000, "(")), ContainsSubstring("100 deep"));
  std::string doubling = "Let T0 be <a> = b\n";
  for (int level = 1; level <= 14; ++level) {
    doubling +=
        "Let T" + std::to_string(level) + " be" + times(2, " T" + std::to_string(level - 1)) + '\n';
  }
  CHECK_THAT(only_fault(doubling), ContainsSubstring("more than 10,000 equations"));
}

TEST_CASE("PATR-II: Uther's sentence rule applies as in the paper") {
  const RuleFile file = patr(read_file(project_file("grammars/uther.patr")));
  REQUIRE(file.faults.empty());
  CHECK(file.warnings.empty());
  const auto apply = [&](const std::string& text, const std::vector<Description>& daughters) {
    return rules::apply(*std::ranges::find(file.grammar.rules, text, &rules::Rule::text),
                        daughters);
  };
  const auto phrase = [&](const std::string& text, const std::vector<Description>& daughters) {
    return std::get<Description>(apply(text, daughters));
  };
  const auto word = [&](const std::string& text) {
    return phrase(text, {Description()});
  };
  const Description uther = word("NP -> 'Uther'");
  const Description knights =
      phrase("NP -> Det N", {word("Det -> 'many'"), word("N -> 'knights'")});
  const Description storms =
      phrase("VP -> V NP", {word("V -> 'storms'"), word("NP -> 'Cornwall'")});
  CHECK(matrix_text(phrase("S -> NP VP", {uther, storms})) ==
        "[cat=S, predicate=[agr=(1)[num=sg, per=3], cat=VP], subj=[agr->(1), cat=NP]]");
  CHECK(std::get<rules::Failure>(apply("S -> NP VP", {knights, storms})).equation ==
        "<NP agr> = <VP agr>");
  CHECK(matrix_text(phrase("NP -> NP_1 Conj NP_2", {uther, word("Conj -> 'and'"), knights})) ==
        "[agr=[num=[], per=3], cat=NP]");
}

}  // namespace
}  // namespace pg::test::patr_reading
