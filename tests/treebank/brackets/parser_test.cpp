#include <map>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/trees.hpp"

namespace pg::test {
namespace {

TEST_CASE("every dialect of brackets gives its tree") {
  const std::map<std::string, std::string> dialects{
      {"(NP(D a)\n\n\t(N   b ) )", "(NP (D a) (N b))"},
      {"(NP\u00A0(D\u00A0a))", "(NP (D a))"},
      {"(N[num=sg|pl, gend = fem] a)", "(N[gend=fem,num=pl|sg] a)"},
      {"(N##g=f|n=s|x=_## a)", "(N[g=f,n=s] a)"},
      {"(NP-SBJ-1 (PP-LOC-CLR=2 (-LRB- a)))", "(NP[func=SBJ] (PP[func=CLR|LOC] (-LRB- a)))"},
      {"(NP[num=sg]-SBJ (N a))", "(NP[func=SBJ,num=sg] (N a))"},
      {"( (S (N a)))", "(S (N a))"},
      {"( (S (N a)) (P .))", "(ROOT (S (N a)) (P .))"},
      {"( (META (X (Y z))) (S (CODE x) (N a)))", "(S (N a))"},
      {"(NP (N New\n  York))", "(NP (N New York))"},
      {"(NP (N cats (lemma cat) (exp_seg x)))", "(NP (N[exp_seg=x,lemma=cat] cats))"},
      {"(NP the (N cat) too)", "(NP ([] the) (N cat) ([] too))"},
      {"(S (NP (-NONE- *T*)) (V a))", "(S (V a))"},
      {"(S (NP (-NONE- *)))", "(-NONE- *)"},
      {"(S (NP *pro*) (C 0))", "(S (NP *pro*) (C 0))"},
      {R"(([cat="S-X","a b"="x,\"y"] a))", R"((["a b"="x,\"y",cat=S-X] a))"},
  };
  for (const auto& dialect : dialects) {
    CAPTURE(dialect.first);
    CHECK(sound_trees(dialect.first) == Strings{dialect.second});
  }
}

TEST_CASE("a backslash escapes a bracket or itself or a code point and nothing else") {
  const std::map<std::string, std::string> words{
      {R"(\(a\))", "(a)"}, {R"(a\\)", "a\\"}, {R"(1\/2)", "1\\/2"},
      {R"(\u{9})", "\t"},  {R"(\u{})", ""},   {R"(\u{D800})", "\\u{D800}"},
  };
  for (const auto& word : words) {
    CHECK(tree_of("(N " + word.first + ")").word(0) == word.second);
  }
}

TEST_CASE("psd has more empty elements than brackets") {
  CHECK(sound_trees("( (S (NP *pro*) (CP (C 0)) (V a*)) (ID x))", "psd") == Strings{"(S (V a*))"});
}

TEST_CASE("a bracketed tree has the id that it gives or else its number") {
  const Reading reading = read_bytes("( (A a) (ID one,1))\n( (CODE x) (ID two))\n(())\n(B b)\n");
  CHECK(reading.ids == Strings{"one,1", "4"});
  CHECK(reading.messages ==
        R"(in:3:1: warning: this entry holds no tree, as when a parser fails, and is skipped
    3 | (())
      | ^^^^
  help: parse the sentence again, or remove the entry
)");
}

TEST_CASE("a faulty list of features costs its tree") {
  const std::map<std::string, std::string> faults{
      {"(N[num=sg a)", "in:1:3: error: this list of features has no closing \"]\"\n"},
      {"(N[num=sg,pl] a)", "in:1:11: error: expected feature=value, found \"pl\"\n"},
      {"(N[num=sg,num=pl] a)", "in:1:11: error: \"num\" is given twice in this label\n"},
      {"(N[num=] a)", "in:1:4: error: a value is missing in \"num=\"\n"},
  };
  for (const auto& fault : faults) {
    const Reading reading = read_bytes(fault.first + "\n(B b)\n");
    CHECK(reading.trees == Strings{"(B b)"});
    CHECK_THAT(reading.messages, StartsWith(fault.second));
  }
}

}  // namespace
}  // namespace pg::test
