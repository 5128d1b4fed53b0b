// Findings and drawings of CoNLL-U, in the terms of its annotators.

#include <regex>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

constexpr std::string_view passive =
    "# sent_id = s7\n"
    "1\tthe\tthe\tDET\t_\t_\t2\tdet\t_\t_\n"
    "2\tmouse\tmouse\tNOUN\t_\tnum=sg\t3\tnsubj:pass\t_\t_\n"
    "3\tcaught\tcatch\tVERB\t_\tnum=pl\t0\troot\t_\t_\n"
    "4\tit\tit\tPRON\t_\t_\t3\tobj\t_\t_\n"
    "5\tthem\tthey\tPRON\t_\t_\t3\tobj\t_\t_\n\n";

Outcome run_on(const std::string& command, const std::string& grammar,
               std::string_view sentences = passive) {
  const TemporaryFolder folder;
  folder.write("g.pg", "feature num\n" + grammar);
  folder.write("t.conllu", std::string(sentences));
  return run_script(folder, "propgram " + command + " -g g.pg t.conllu");
}

std::string first_message(const std::string& grammar) {
  return rows_of(run_on("check --format tsv", grammar).out).at(0).at("message");
}

TEST_CASE("each kind of property names words by ID, form, tag and relation") {
  const auto [grammar, message] = GENERATE(table<std::string, std::string>({
      {"VERBP { uniqueness _[func=obj] }",
       R"-("it" (4) and "them" (5) are both obj of "caught" (3))-"},
      {"VERBP { uniqueness _[func=obj|nsubj] }",
       R"-(VERB "caught" (3) allows only one of nsubj:pass "mouse" (2), obj "it" (4) and obj "them" (5))-"},
      {"VERBP { head PRONP }", R"-("it" (4) and "them" (5) are both obj of "caught" (3))-"},
      {R"(VERBP { requirement _[func="nsubj:pass"] => AUXP[func="aux:pass"] })",
       R"-(NOUN "mouse" (2) is nsubj:pass of VERB "caught" (3), which has no AUX as aux:pass)-"},
      {"VERBP { linearity _[func=head] < _[func=nsubj] }",
       R"-(VERB "caught" (3) must come before its nsubj:pass "mouse" (2))-"},
      {"VERBP { linearity PRONP < NOUNP }",
       R"-(obj "it" (4) must come before nsubj:pass "mouse" (2) among the dependents of "caught" (3))-"},
      {"VERBP { constituency VERB | PRONP }",
       R"-(NOUN "mouse" (2) is nsubj:pass of VERB "caught" (3), which does not allow it)-"},
      {"VERBP { obligation _[func=iobj, num!=pl] }",
       R"-(VERB "caught" (3) is the root, and has no iobj that does not have num=pl)-"},
      {"_[func=det] { obligation NUM }",
       R"-(DET "the" (1) is det of NOUN "mouse" (2), and must be NUM)-"},
      {"VERBP { exclusion VERB >< NOUNP }",
       R"-(VERB "caught" (3) cannot have nsubj:pass "mouse" (2))-"},
      {"VERBP { agreement VERB[num=?n] ~ NOUNP[num=?n] }",
       R"-(num: nsubj:pass "mouse" (2) is sg, VERB "caught" (3) is pl)-"},
      {"DETP { restriction _[mother(NOUNP[num=pl])] }",
       R"-(DET "the" (1) is det of NOUN "mouse" (2), so it must depend on NOUN that has num=pl, but has a head that has num=sg)-"},
      {"VERB[lemma=catch] { restriction _[num=sg] @message \"No.\" }",
       R"-(No. (VERB "caught" (3) is the root, and has lemma=catch and num=pl))-"},
      {"lexicon { the: DET }", R"-(the word "mouse" (2) is not in the lexicon)-"},
  }));
  CAPTURE(grammar);
  CHECK(first_message(grammar) == message);
}

TEST_CASE("a message gives the tags of the file, whatever the grammar maps or ignores") {
  CHECK(first_message("map NOUN -> N; ignore DETP; NOUNP { restriction none }") ==
        R"-(NOUN "mouse" (2) is nsubj:pass of VERB "caught" (3), which is not allowed)-");
}

TEST_CASE("no message of a shipped grammar has a phrase's category or a pattern") {
  const std::string grammar = GENERATE("ud", "ud-english", "ud-french", "ud-german");
  const TemporaryFolder folder;
  // Each word takes the relation of the line before it.
  const Outcome outcome = run_script(
      folder,
      R"(awk -F '\t' -v OFS='\t' '$1 ~ /^[0-9]+$/ { own = $8; $8 = last; last = own } 1' last=dep )" +
          project_file("treebanks/french.conllu") + " | propgram check -g " + grammar +
          " - --format tsv");
  const std::vector<TableRow> rows = rows_of(outcome.out);
  CHECK(rows.size() > 100);
  const std::regex made_up(R"(\b(NOUN|VERB|ADJ|ADV|ADP|AUX|DET|PRON|PROPN|PUNCT)P\b|\[|func=)");
  for (const TableRow& row : rows) {
    CAPTURE(row.at("message"));
    CHECK_FALSE(std::regex_search(row.at("message"), made_up));
  }
}

TEST_CASE("a doubled object is one entry in text and annotations, and two rows") {
  const std::string grammar = "VERBP { uniqueness _[func=obj] @name one }";
  CHECK(run_on("check", grammar).out ==
        "t.conllu:5:1: sentence s7: \"it\" (4) and \"them\" (5) are both obj of \"caught\" (3) "
        "[one]\n");
  CHECK(split_fields(run_on("check --format github", grammar).out, "\n").size() == 1);
  CHECK(split_fields(run_on("check --rank", grammar).out, "\n").size() == 3);
  CHECK_FALSE(contains(run_on("explain", grammar).out, "✗2"));
  const std::vector<TableRow> rows = rows_of(run_on("check --format tsv", grammar).out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("word_ids") == "[4,5]");
  CHECK(rows[1].at("word_ids") == "[5,4]");
}

TEST_CASE("a word and its phrase are one fault") {
  const std::string grammar = "_[lemma=mouse] { restriction none }";
  CHECK(split_fields(run_on("check", grammar).out, "\n").size() == 1);
  CHECK(rows_of(run_on("check --format tsv", grammar).out).size() == 2);
}

TEST_CASE("a fault that a baseline records in part is still shown") {
  const TemporaryFolder folder;
  folder.write("g.pg", "NP { uniqueness D }");
  folder.write("t.ptb", "((NP (D a) (D b) (N c) (N d) (N e) (N f)) (ID x))");
  const Outcome outcome = run_script(folder, R"(propgram check -g g.pg t.ptb --write-baseline b
sed -i 's/(N f)/(D f)/' t.ptb; propgram check -g g.pg t.ptb --baseline b)");
  CHECK(outcome.exit == 1);
  CHECK(outcome.out ==
        "t.ptb:1:6: NP allows one D, but has D \"a\" before D \"f\", and 1 more [NP: uniqueness "
        "D]\n");
}

TEST_CASE("explain draws a line for each word, and a crossing as one") {
  const Outcome outcome = run_on("explain", "_[func=acl] { restriction _[!crosses(_)] }",
                                 "1\tnews\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n"
                                 "2\tcame\t_\tVERB\t_\t_\t0\troot\t_\t_\n"
                                 "3\tthat\t_\tSCONJ\t_\t_\t4\tmark\t_\t_\n"
                                 "4\thurt\t_\tVERB\t_\t_\t1\tacl\t_\t_\n\n");
  CHECK(contains(outcome.out,
                 " ┌─┬─── 1 news  NOUN   nsubj\n"
                 "─┴─│─── 2 came  VERB   root\n"
                 "   │ ┌─ 3 that  SCONJ  mark\n"
                 "   └─┴─ 4 hurt  VERB   acl ✗1\n"));
}

TEST_CASE("a dependency tree that is too deep for its arcs gives each word's head") {
  std::string chain;
  for (int id = 1; id <= 60; ++id) {
    chain += std::to_string(id) + "\tw\t_\tX\t_\t_\t" + std::to_string(id - 1) + "\tdep\t_\t_\n";
  }
  CHECK(contains(run_on("explain", "XP {}", chain + '\n').out, "\n60 w  X  dep of 59\n"));
}

}  // namespace
}  // namespace pg::test
