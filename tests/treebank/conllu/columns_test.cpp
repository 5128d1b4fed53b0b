#include "helpers/catch.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

Reading read_with_columns(const std::string& text, const std::string& columns) {
  Corpus corpus = corpus_read_with({.columns = columns});
  corpus.treebanks.push_back({"in", text});
  return read_corpus(corpus);
}

std::string with_tabs_for_bars(const std::string& text) {
  return replaced(text, " | ", "\t");
}

constexpr const char* tea_cools =
    "(VP[func=root] (NP[func=nsubj] (N[func=head] tea)) (V[func=head] cools))";

TEST_CASE("named columns may be in any order") {
  const auto [columns, lines] = GENERATE(table<std::string, std::string>({
      {"ID FORM UPOS HEAD DEPREL", "1 | tea | N | 2 | nsubj\n2 | cools | V | 0 | root\n"},
      {"DEPREL HEAD _ ID UPOS FORM", "nsubj | 2 | x | 1 | N | tea\nroot | 0 | y | 2 | V | cools\n"},
      {"FORM UPOS HEAD DEPREL", "tea | N | 2 | nsubj\n# note = x\ncools | V | 0 | root\n"},
      {"id,form,pos,head,deprel", "1 tea N 2 nsubj\n2  cools  V  0  root\n"},
  }));
  CAPTURE(columns);
  const std::string text = with_tabs_for_bars(lines + "\n" + lines);
  const Strings expected{tea_cools, tea_cools};
  CHECK(sound_trees("# global.columns = " + columns + "\n" + text) == expected);
  for (const std::string start : {"", "My trees\n\n"}) {
    const Reading reading = read_with_columns(start + text, columns);
    CHECK(reading.trees == expected);
    CHECK(reading.messages.empty());
  }
}

TEST_CASE("other columns are features and XPOS may stand for UPOS") {
  CHECK(read_with_columns(with_tabs_for_bars("tea | NN | B-X,Y | _ | 0 | surplus\n"),
                          "FORM XPOS NE:TYPE NOTE HEAD")
            .trees == Strings{"(NNP[NE:TYPE=\"B-X,Y\",xpos=NN] "
                              "(NN[NE:TYPE=\"B-X,Y\",func=head,xpos=NN] tea))"});
}

TEST_CASE("a word in the first column may look like a comment or a bracket") {
  const std::string word = GENERATE("#", "#tag", "(", "<b>", "%");
  const Reading reading =
      read_with_columns(with_tabs_for_bars(word + " | X | 2\nb | X | 0\n"), "FORM UPOS HEAD");
  CHECK(reading.messages.empty());
  REQUIRE(reading.trees.size() == 1);
  CHECK_THAT(reading.trees[0], ContainsSubstring(word + "))"));
}

TEST_CASE("a faulty word line is neither a title nor a comment") {
  const std::string faulty = GENERATE(
      "iced tea N 2 nsubj\ncools V 0 root\n", "iced tea N 0 root\n",
      "#iced tea N 2 nsubj\ncools V 0 root\n", "#tea | N | x | nsubj\ncools | V | 0 | root\n",
      "cools | V | 0 | root\n#tea | N | 1\n", "cools V 0 root\n# tea N 1 nsubj\n");
  const Reading reading = read_with_columns(
      with_tabs_for_bars(faulty) + "\ntea N 2 nsubj\ncools V 0 root\n", "FORM UPOS HEAD DEPREL");
  CAPTURE(faulty);
  CHECK(reading.ids == Strings{"2"});
  CHECK_THAT(reading.messages, ContainsSubstring(": error: "));
}

TEST_CASE("headings and comments may stand straight above the first word") {
  const std::string start = GENERATE("FORM UPOS HEAD DEPREL\n", "#FORM\tUPOS\tHEAD\tDEPREL\n",
                                     "My trees\n# sentence 1\n", "# text = tea\tcools\n");
  const Reading reading =
      read_with_columns(start + "tea N 2 nsubj\ncools V 0 root\n", "FORM UPOS HEAD DEPREL");
  CHECK(reading.trees == Strings{tea_cools});
  CHECK(reading.messages.empty());
}

TEST_CASE("an equals sign in a later column makes no comment") {
  CHECK_THAT(read_with_columns("#\tX\t0\tx = y\n", "FORM UPOS HEAD").trees.at(0), EndsWith(" #))"));
}

TEST_CASE("the columns that a user names apply only to files that need them") {
  const std::string plus =
      "# global.columns = FORM UPOS HEAD DEPREL\ntea N 2 nsubj\ncools V 0 root";
  CHECK(read_with_columns(plus, "HEAD FORM").trees == Strings{tea_cools});
  CHECK(read_with_columns("(NP (N tea))", "HEAD FORM").trees == Strings{"(NP (N tea))"});
}

TEST_CASE("lines that do not have the named columns are damage") {
  const std::string header = "# global.columns = ID FORM HEAD\n";
  CHECK_THAT(read_bytes(header + "1\ta\t0\tb\n").messages,
             StartsWith("in:2:1: error: this line has 4 columns, and 3 are named"));
  CHECK_THAT(read_with_columns("a\tX\nb\tX\t0\n", "FORM UPOS HEAD").messages,
             StartsWith("in:1:1: error: this line has 2 columns"));
  const Reading joined = read_bytes(
      header + "1\t1\t0\n\n# global.columns = ID HEAD FORM\n1\t0\t0\n\n" + header + "1\tc\t0\n");
  CHECK(joined.ids == Strings{"1", "3"});
  CHECK_THAT(joined.messages, StartsWith("in:4:1: error: this sentence has other global.columns"));
}

TEST_CASE("names of columns that make no tree are refused") {
  const auto [columns, message] = GENERATE(table<std::string, std::string>({
      {"ID FORM", "no column is named HEAD"},
      {"ID HEAD", "no column is named FORM"},
      {"FORM HEAD form", "two columns are named"},
      {"FORM HEAD cat", "a built-in feature"},
  }));
  CHECK_THROWS_WITH(corpus_read_with({.columns = columns}), ContainsSubstring(message));
}

TEST_CASE("a comma in MISC is text and a bare item of FEATS is a tag") {
  CHECK_THAT(sound_trees("1\t1000\t_\tNUM\t_\tpl|nom|C=A,B\t0\troot\t_\tForm=1,000\n").at(0),
             EndsWith("(NUM[C=A|B,func=head,misc.Form=\"1,000\",morph=nom|pl] 1000))"));
}

TEST_CASE("a number past 999 in export is a phrase only if it has a daughter") {
  CHECK(sound_trees("#BOS 1\n#2020 N -- -- 1000\n#2020 N -- -- 1000\n#1000 NP -- -- 0\n#EOS 1\n") ==
        Strings{"(NP (N #2020) (N #2020))"});
}

}  // namespace
}  // namespace pg::test
