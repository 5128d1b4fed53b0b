#include "properties/lint/lint.hpp"

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/linting.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// Its features are in an included file, so that they need not be used.
std::vector<lint::Warning> faults_of(const std::string& text) {
  const TemporaryFolder folder;
  folder.write("features.pg",
               "feature num = sg | pl; feature gend = m | f; feature case = nom | acc | dat\n"
               "feature owner = sg | pl; value cat Nominal = N | Pro; map X -> X\n");
  return lint::find_faults(parse_grammar("include \"features.pg\"\n" + text, folder / "g.pg"));
}

std::string codes_in(const std::string& text) {
  std::vector<std::string_view> names;
  for (const lint::Warning& finding : faults_of(text)) {
    names.push_back(lint::name_of(finding.code));
  }
  return join(names, " ");
}

struct NearMiss {
  std::string faulty;
  std::string sound;
};

void check_near_misses(const std::string& code, const std::vector<NearMiss>& pairs) {
  for (const NearMiss& pair : pairs) {
    CAPTURE(pair.faulty, pair.sound);
    CHECK(codes_in(pair.faulty) == code);
    CHECK(codes_in(pair.sound).empty());
  }
}

TEST_CASE("lint finds duplicates by meaning") {
  check_near_misses(
      "duplicate",
      {{"X { linearity A < B, A < B }", "X { linearity A < B }; Y { linearity A < B }"},
       {"X { head Nominal; head Pro | N }", "X { head Nominal; obligation Pro | N }"},
       {"X { head N; head N | N[num=sg] }", "X { head N; head N[num=pl] | N[num=sg] }"},
       {"X { head N[num=sg, gend=m], N[gend:m, num, num=sg] }", "X { head N[num=sg], N[num!=pl] }"},
       {"X { head N[leaf=+], N[leaf!=-] }", "X { head N[leaf=+], N[leaf!=+] }"},
       {"X { exclusion A >< B, B >< A }", "X { requirement A => B, B => A }"},
       {"X[num=sg] { head N }; _ { head N }", "X[num=sg] { head N }; X[gend=m] { head N }"},
       {"X | Y { head N }; Y | Z { head N }", "X | Y { head N }; _[cat!=X|Y] { head N }"},
       {"X { head N @name a; head N }", "X { head N @name a; head N }; disable a"},
       {"X { agreement A[num=?n] ~ B[num=?n], B[num=?x] ~ A[num=?x] }",
        "X { agreement A[num=?n] ~ B[num=?n], B[gend=?n] ~ A[gend=?n] }"},
       {"X { agreement A[num=?n] ~ B[owner=?n], B[owner=?n] ~ A[num=?n] }",
        "X { agreement A[num=?n] ~ B[owner=?n], B[num=?n] ~ A[owner=?n] }"},
       {"X[num=?m] { agreement A[num=?m] ~ B, B ~ A[num=?m] }",
        "X[num=?m] { agreement A[num=?m] ~ B[num=?m], A[num=?n] ~ B[num=?n] }"}});
}

TEST_CASE("lint blames the duplicate that can go") {
  const auto findings = faults_of("X { head N }\nX | Y { head N }");
  REQUIRE(findings.size() == 1);
  CHECK(findings[0].property == "X: head N");
  CHECK(codes_in("X { head N, N, N }") == "duplicate duplicate");
}

TEST_CASE("lint finds only real order cycles") {
  check_near_misses(
      "order-cycle",
      {{"X { linearity A < B, B < C, C < A }", "X { linearity A < B, B < C, A < C }"},
       {"X { linearity A < A }", "X { linearity _ < A }"},
       {"X { linearity D < Nominal, Pro < D }", "X { linearity D < A | B, C < D }"},
       {"X { linearity A < B | C, C < A }", "X { linearity A < B | C, C < D }"},
       {"X { linearity A < N, N[num=sg] < A }", "X { linearity A < N[num=pl], N[num=sg] < A }"},
       {"X { linearity D[func=r] < N, N < _[func=r] }", "X { linearity D < N, N < _[func=r] }"},
       {"X { linearity _ < P, P < A }", "X { linearity D < _, _ < P, D[num=sg] < N }"},
       {"X | Y { linearity A < B }; _ { linearity B < A }",
        "X { linearity A < B }; Y { linearity B < A }"},
       {"X { linearity A < B }; X[num=sg] { linearity B < A }",
        "X[num=pl] { linearity A < B }; X[num=sg] { linearity B < A }"},
       {"X { linearity A < B, B < C, C < D, D < A; exclusion A >< B }",
        "X { linearity A < B, B < C, C < D, D < A; exclusion A >< C }"}});
}

TEST_CASE("lint finds daughters outside the constituency") {
  check_near_misses(
      "outside-constituency",
      {{"X { constituency D; head Nominal }", "X { constituency N; head Nominal }"},
       {"X { constituency N[num=sg]; head N[num=pl] }", "X { constituency N[num=sg]; head N }"},
       {"X { constituency N[func!=a]; head _[func=a] }",
        "X { constituency N[func=b]; head _[func=a] }"},
       {"X | Y { constituency A }; X { head B }", "X { constituency A }; X | Y { head B }"},
       {"X { constituency none }; X[num=sg] { head B }",
        "X[num=sg] { constituency none }; X { head B }"}});
}

TEST_CASE("lint finds conditions that always or never hold") {
  check_near_misses(
      "always-true",
      {{"X { head N[case=nom|acc|dat] }", "X { head N[case=nom|acc] }"},
       {"value case obl = acc | dat; X[case=obl|nom] {}",
        "value case obl = acc | dat; X[case=obl] {}"},
       {"ignore _[num=pl|sg]", "map N -> _[num=pl|sg]; lexicon { sheep: N[num=sg|pl] }"},
       {"X { project num from N[leaf] }", "X { project num=sg|pl from N[leaf=+] }"}});
  check_near_misses("never-matches",
                    {{"X { head N[num=sg, num=pl] }", "X { head N[func=a, func=b] }"},
                     {"X { head N[num=sg, !num] }", "X { head N[num!=sg, num!=pl] }"},
                     {"X { head N[cat=V] }", "X { head Nominal[cat!=N] }"},
                     {"X[func=a, func!=a|b] {}", "X[func=a|b, func!=a] {}"},
                     {"map N[!leaf] -> V", "map N[!num] -> V; X { head V }"},
                     {"X { head N[num!=sg|pl] }", "map _[num!=sg|pl] -> _[!num]"}});
}

TEST_CASE("lint finds variables that compare nothing") {
  check_near_misses(
      "lone-variable",
      {{"X { agreement A[num=?n] | B[num=?n] ~ C }", "X { agreement A[num=?n, owner=?n] ~ C }"},
       {"X { agreement A[num=?n] ~ C }", "X[num=?n] { agreement A[num=?n] ~ C }"},
       {"X[num=?n] { head A }; Y { agreement A[num=?n] ~ C[num=?n] }",
        "X[num=?n] { agreement A[num=?n] ~ C @name a }; disable a"}});
  check_near_misses("no-variable", {{"X { agreement A ~ B }", "X { dependency A -> B }"}});
  CHECK(codes_in("X { agreement A[num=?x, gend=?x] ~ B[num=?x, gend=?x] }") == "variable-clash");
  CHECK(codes_in("X { agreement A[num=?x] | B[gend=?x] ~ C[num=?x] | D[gend=?x] }").empty());
  check_near_misses("variable-clash", {{"X { agreement A[num=?n] ~ B[gend=?n] }",
                                        "X { agreement A[num=?n] ~ B[owner=?n] }"}});
}

TEST_CASE("lint finds unused declarations and map rules") {
  check_near_misses(
      "unused",
      {{"feature f; value f v = a | b", "feature f; start S[f]"},
       {"feature f; map A -> _[f=a]", "feature f; lexicon { a: A[f=a] }"},
       {"feature f; X { project f from A }", "feature f; X { project f from A; head A[!f] }"},
       {"value cat V = A | B; X \"V\" { head A @name V }", "value cat V = A | B; X { head (V|C) }"},
       {"value cat N2 = N2 | B", "value cat N2 = N2 | B; X { head N2 }"},
       {"map A -> N; map A[num=sg] -> V; N | V {}", "map A[num=sg] -> V; map A -> N; N | V {}"},
       {"map A -> N; map B -> V; map A -> V; N | V {}",
        "map A -> N; map B -> A; map A -> V; N | V {}"},
       {"map _[num] -> _[!num]; map A[num=sg] -> B; B {}", "map A -> A[num=sg]; map A -> B; B {}"},
       {"map A[num=sg] -> A[num=sg]", "map A[func=a] -> A[func=a]"},
       {"map A -> B; X { head C }", "map A -> B; X { head A }"},
       {"map A -> Q", "map A -> Pro; X { head Nominal }"}});
  check_near_misses("declared-late", {{"X { head V }; value cat V = A | B",
                                       "map A -> V; value cat V = V | B; X { head V }"}});
}

TEST_CASE("lint tells typos from tag sets") {
  const auto beside = [](const std::string& known, const std::string& once) {
    return "X { head " + known + "; uniqueness " + known + ", " + once + " }";
  };
  check_near_misses(
      "likely-typo",
      {{beside("NP", "Np"), beside("A", "a")},
       {beside("SBAR", "SBRA"), beside("NP", "PN")},
       {beside("Det", "Dett"), beside("NP", "NPP | NNP")},
       {beside("NOUN", "NOUNN"), beside("NOUN", "NOUNP")},
       {beside("Nominal", "Nomnal"), beside("Pro", "Pron | Prop")},
       {beside("Verb", "Verv"), beside("AdvP", "AdjP")},
       {beside("Préposition", "Preposition"), beside("Ncms", "Ncfs")},
       {beside("Adj", "Ajd"), beside("NN | VBD | S | CONJ", "NNS | VBG | SQ | CCONJ")},
       {"X { constituency Foo | _[num]; head Fooo }", "X { head Fooo, Foo }"},
       {beside("Det", "DET"), "map DET -> Det; " + beside("Det", "N")}});
}

TEST_CASE("lint proves nothing from every node's having a category") {
  const auto messages = [](const std::string& text) {
    return lint_messages(parse_grammar(text), true);
  };
  CHECK(messages("PP { uniqueness _[!cat]; linearity _[!cat] < N }").empty());
  CHECK(messages("PP { obligation _[!cat] }; NP { constituency _[cat] }").empty());
  CHECK(messages("NP { uniqueness _[!cat]; head N; obligation N }").empty() == !has_z3());
}

TEST_CASE("lint finds nothing in the French grammar") {
  CHECK(lint::find_faults(read_grammar(project_file("grammars/french-fig1.pg"))).empty());
}

TEST_CASE("lint knows the conditions on context") {
  check_near_misses(
      "duplicate",
      {{"X { head A[word=/a/], A[word=/a/] }", "X { head A[word=/a/], A[word=/b/] }"},
       {"X { head A[same(num, owner)], A[same(num, owner)] }",
        "X { head A[same(num, owner)], A[same(num, gend)] }"},
       {"pattern P = A[next(B)]; X { head P, A[next(B)] }", "X { head A[next(B)], A[next(C)] }"}});
  check_near_misses(
      "never-matches",
      {{"X { head A[next(B), !next(B)] }", "X { head A[next(B), !next(C)] }"},
       {"X { head A[mother(B[num, !num])] }", "X { head A[same(cat, word), word=/^A/] }"},
       {"pattern P = A | B; X { head P[cat=C] }", "pattern P = A | B; X { head P[cat=A] }"}});
  check_near_misses("unused",
                    {{"pattern P = A; X { head B }", "pattern P = A; X { head B[next(P)] }"}});
  check_near_misses(
      "outside-constituency",
      {{"X { constituency _[cat=/^A/]; head B }", "X { constituency _[cat=/^A/]; head AB }"},
       {"X { constituency A; head X }", "X { constituency A; restriction X[num] }"}});
  CHECK(lint_messages(
            parse_grammar("FRAG[!mother(_)] { restriction none }; DT { restriction _[leaf=+] }"),
            true)
            .empty());
}

}  // namespace
}  // namespace pg::test
