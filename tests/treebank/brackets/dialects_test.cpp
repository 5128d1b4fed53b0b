// Comments, bare brackets, NLTK's labels, and brackets that are not ours.

#include <algorithm>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

Reading read_with_bare_brackets(const std::string& text, const std::string& kind) {
  Corpus corpus = corpus_read_with({.bare_brackets = kind});
  corpus.treebanks.push_back({"in", text});
  return read_corpus(corpus);
}

TEST_CASE("a comment neither opens nor closes a bracket") {
  const std::string indent = GENERATE(as<std::string>{}, "", "  ", "\t", std::string(70, ' '));
  const std::string comment =
      indent + GENERATE("# see b)", "# 2)", "% (", ";; :-)", "// a)", "*x* ( )", "/* a)\n(X y)\n*/",
                        "/~*\n(ID,1) )\n*~/");
  // The longer word takes the scan through its vector instructions.
  const std::string word = GENERATE(std::string("a"), std::string(200, 'a'));
  CAPTURE(comment);
  const std::string sound = "(NP (N " + word + "))";
  const Reading damaged = read_bytes("(NP (N " + word + ")\n" + comment + "\n" + sound + "\n" +
                                     comment + "\n" + sound + "\n" + comment);
  CHECK(damaged.trees == Strings{sound, sound});
  CHECK(damaged.ids == Strings{"2", "3"});
  CHECK_THAT(damaged.messages,
             StartsWith("in:1:1: error: this tree is never closed: 1 \")\" is missing") &&
                 ContainsSubstring("add it by line 1"));
  CHECK(sound_trees(comment + "\n(S\n" + comment + "\n  " + sound + "\n" + comment + "\n  " +
                    sound + ")\n" + comment) == Strings{"(S " + sound + " " + sound + ")"});
}

TEST_CASE("the marks of comments are words inside a tree") {
  CHECK(sound_trees("(S (SYM\n#) (NN\n%) (N\n#tag )\n  ;\n  (X /*))") ==
        Strings{"(S (SYM #) (NN %) (N #tag) ([] ;) (X /*))"});
}

TEST_CASE("a comment may follow a closing bracket, wherever a block of the scan ends") {
  const std::string comment = GENERATE(" ; see b)", "\t# a (b", "   /* a)\n(X y) */", " ;;");
  for (std::size_t size = 45; size < 65; ++size) {
    const std::string start = "(NP (N " + std::string(size, 'a') + ")";
    const std::string next = "(V " + std::string(70, 'b') + ")";
    CAPTURE(comment, size);
    CHECK(sound_trees(fmt::format("{}{}\n {})", start, comment, next)) ==
          Strings{fmt::format("{} {})", start, next)});
    CHECK(read_bytes(fmt::format("{}{}\n{}", start, comment, next)).trees == Strings{next});
  }
}

TEST_CASE("marks among other words are words") {
  CHECK(sound_trees("(S (# #) (: ;) ; (X a # b) (Y \\) # c) (CD 5\n%) (Z\n;\\() %)") ==
        Strings{"(S (# #) (: ;) ([] ;) (X a # b) (Y \\) # c) (CD 5 %) (Z ;\\() ([] %))"});
  CHECK(sound_trees("(S (X\n% (lemma p)))") == Strings{"(S (X[lemma=p] %))"});
}

TEST_CASE("a comment completes no phrase") {
  CHECK(read_bytes("(NP (N a)\n#2)\n(N b)\n").trees == Strings{"(N b)"});
}

TEST_CASE("a comment that is never closed costs no tree") {
  const Reading reading = read_bytes("(N a)\n/* note\n(N b)\n");
  CHECK(reading.trees == Strings{"(N a)", "(N b)"});
  CHECK_THAT(reading.messages, StartsWith("in:2:1: error: this comment is never closed"));
}

TEST_CASE("two slips that balance are told by the layout of the other trees") {
  const std::string start = GENERATE("", "  ", "7\t");
  const std::string gap = GENERATE(" ", "\n      ");
  const auto line = [&](const std::string& label, const std::string& end) {
    return start + "(" + label + " (D la)" + gap + "(N eau" + end + "\n";
  };
  const std::string slips = line("S", ")") + line("VP", "))") + line("PP", ")))");
  const std::string sound = repeated(line("NP", "))"), 3);
  for (const std::string& text : {sound + slips, slips + sound}) {
    CAPTURE(text);
    const Reading reading = read_bytes(text);
    CHECK(reading.trees.size() == 4);
    CHECK(std::ranges::count(reading.trees, "(VP (D la) (N eau))") == 1);
    CHECK_THAT(reading.messages,
               ContainsSubstring("never closed") && ContainsSubstring("closes nothing"));
  }
}

TEST_CASE("one pair of slips does not hide another") {
  const std::string sound = "(S (N w))\n";
  const std::string slips = "(S (N a)\n(NP (N b))\n(VP (V c)))\n";
  CHECK(read_bytes(sound + sound + slips + slips).ids == Strings{"1", "2", "4", "7"});
  CHECK(read_bytes(sound + slips + slips + sound).ids == Strings{"1", "3", "6", "8"});
}

TEST_CASE("slips in long lines are not taken for wrapping") {
  const auto tree = [](std::size_t words) {
    return "(S" + repeated(" (N tea)", words);
  };
  CHECK(read_bytes(tree(40) + ")\n" + tree(30) + "\n" + tree(20) + "))\n").ids == Strings{"1"});
  CHECK(read_bytes(tree(8) + ")\n" + tree(9) + "\n" + tree(8) + "))\n").ids == Strings{"1"});
}

TEST_CASE("a sound file may be wrapped at any width") {
  const std::string line_end = GENERATE("\n", " \n");
  const std::string phrases = repeated(" (NP (D le) (N thé)) (: ;)", 6);
  const std::string short_trees = repeated("(NP (D la) (N eau))\n", 3);
  const std::string text = short_trees + "(S" + phrases + " (S (V coule)) (. .))\n" + short_trees;
  const Strings expected = sound_trees(text);
  for (std::size_t width = 1; width < 190; ++width) {
    std::string wrapped;
    for (const std::string_view line : split(text, '\n')) {
      std::size_t used = 0;
      for (const std::string_view word : split(line, ' ')) {
        const bool fits = used + 1 + word.size() <= width;
        wrapped += used == 0 ? "" : fits ? " " : line_end;
        wrapped += word;
        used = used > 0 && fits ? used + 1 + word.size() : word.size();
      }
      wrapped += '\n';
    }
    CAPTURE(wrapped);
    CHECK(read_bytes(wrapped).trees == expected);
  }
}

TEST_CASE("trees that are not indented stay whole among their like") {
  const std::string flat = "(S (NP (N a))\n(VP (V b)))\n";
  CHECK(sound_trees(flat).size() == 1);
  CHECK(sound_trees(repeated(flat + "(NP (N c))\n", 40)).size() == 80);
  CHECK(sound_trees(repeated("(NP (N c))\n", 40) + repeated(flat, 40)).size() == 80);
  CHECK(sound_trees(repeated("(NP (N c))\n", 4) + "(S\n(NP (N a))\n(VP (V b)))").size() == 5);
  CHECK(sound_trees(repeated("( (N c))\n", 4) + "( (NP (N a))\n(ID x))").size() == 5);
}

TEST_CASE("a bare bracket is a word or an empty phrase only if the user says so") {
  const std::string text = "(S (NP (DT (the)) (NN(cat))) (,) (VP (V sat) (NP )))";
  const Reading refused = read_bytes(text);
  CHECK(refused.trees.empty());
  CHECK_THAT(refused.messages, StartsWith("in:1:12: error: \"(the)\" holds one token") &&
                                   ContainsSubstring("--bare-brackets"));
  CHECK(read_with_bare_brackets(text, "word").trees ==
        Strings{"(S (NP (DT the) (NN cat)) ([] ,) (VP (V sat) ([] NP)))"});
  CHECK(read_with_bare_brackets(text, "empty").trees == Strings{"(S (VP (V sat)))"});
  CHECK(read_with_bare_brackets("(a)\n( (b) (ID x))", "word").trees == Strings{"([] a)", "([] b)"});
  CHECK(sound_trees("(S (A[]) (B[f=x]) (C[]/D[] ) (V sat))") == Strings{"(S (V sat))"});
  CHECK_THROWS_WITH(read_with_bare_brackets(text, "leaf"), ContainsSubstring("word or as empty"));
}

TEST_CASE("brackets that were meant as characters are never read as words") {
  CHECK_THAT(read_with_bare_brackets("(NP (NN guest(s)))", "word").messages,
             StartsWith("in:1:14: error: \"(s)\" is a bracket inside a word"));
  CHECK_THAT(read_with_bare_brackets("(PRN (-LRB- () (JJ a) (-RRB- )))", "word").messages,
             StartsWith("in:1:13: error: \"()\" holds nothing"));
}

TEST_CASE("labels are read as NLTK prints them") {
  const auto [printed, read] = GENERATE(table<std::string, std::string>({
      {"S[]", "S"},
      {"V[+FIN, NUM='pl', TENSE='pres']", "V[FIN=+,NUM=pl,TENSE=pres]"},
      {"V[-AUX]", "V[AUX=-]"},
      {"N[AGR=[NUM='pl', PER=3], X=?x]", "N[AGR.NUM=pl,AGR.PER=3]"},
      {"VP[+FIN]/NP[NUM='sg']", "VP[FIN=+,slash.NUM=sg,slash.cat=NP]"},
      {"S[]/NP[]", "S[slash.cat=NP]"},
      {"X[A=(1)[B='c'], D->(1)]", "X[A.B=c,D.B=c]"},
      {"X[A=\"it's\", B='a, b]', cat='c']", "X[A=it's,B=\"a, b]\",cat_=c]"},
      {"V[SEM=<\\x.(walk(x) -> b)>]", "V[SEM=\"<\\\\x.\\(walk\\(x\\) -> b\\)>\"]"},
  }));
  CHECK(sound_trees("(" + printed + " w)") == Strings{"(" + read + " w)"});
  CHECK(sound_trees("(" + printed + "\n  (N w))") == Strings{"(" + read + " (N w))"});
}

TEST_CASE("quotes and question marks in our own labels stay in their values") {
  const std::string tree = GENERATE("(X[xpos=''] w)", "(X[lemma='n'] w)", "(X[lemma=?] w)",
                                    "(X[func=head,lemma='s,xpos=''] w)", "(X[a=\"'b'\"] w)",
                                    "(X[a=\"?b\"] w)", "([cat=METADATA] w)");
  CHECK(sound_trees(tree) == Strings{tree});
}

TEST_CASE("brackets of another kind are refused") {
  const auto [text, kind] = GENERATE(table<std::string, std::string>({
      {"ID=1\n(<T NP 0 1> (<L N NN NN tea N>) )", "a CCG derivation"},
      {"tea NN (S(NP*)\ncools VBZ (VP*))", "columns that hold pieces"},
      {"# ::snt Tea cools\n(c / cool-01\n  :ARG1 (t / tea))", "a graph in PENMAN"},
      {"(c/cool-01 :ARG1 (t/tea :mod x))", "a graph in PENMAN"},
      {"(c/cool-01\n  :ARG1 (t/tea :mod x))", "a graph in PENMAN"},
      {";; Squares\n(defun square (x y)\n  (* x y))", "a Lisp program"},
      {"Tree('NP', [Tree('N', ['tea'])])", "a Python expression"},
      {"('NP', ('N', 'tea'))", "a Python expression"},
      {"( Root (span 1 2)\n  ( Nucleus (leaf 1) (text tea)))", "a discourse tree"},
      {"(0  (1 NP (2 N tea)))", "CorpusSearch's output"},
  }));
  const Reading reading = read_bytes(text);
  CHECK(reading.trees.empty());
  CHECK_THAT(reading.messages, StartsWith("in: error: this looks like " + kind));
}

TEST_CASE("brackets that only resemble another kind are read") {
  const std::string tree =
      GENERATE("(3 (2 tea) (4 cools))", "(sym /)", "(s/np (n :ab))", "(let .)", "(NP (N *))");
  CHECK(sound_trees(tree) == Strings{tree});
  CHECK(sound_trees("(c / d)", "brackets") == Strings{"(c / d)"});
}

}  // namespace
}  // namespace pg::test
