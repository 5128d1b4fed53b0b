#include "properties/lint/dead_rules.hpp"

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// Each warning as its code and its help.
std::string dead_in(const std::string& grammar, bool has_dependencies = true) {
  std::vector<std::string> said;
  for (const lint::Warning& warning : lint::find_dead_rules(
           parse_grammar("feature num\n" + grammar), {has_dependencies, !has_dependencies})) {
    said.push_back(std::string(lint::name_of(warning.code)) + ": " + warning.help);
  }
  return join(said, "; ");
}

TEST_CASE("a pattern that CoNLL-U cannot match is respelled, and then passes") {
  const auto [around, wrong, right] = GENERATE(table<std::string, std::string, std::string>({
      {"VERBP { exclusion % >< VERB }", "PRON[func=nsubj]", "PRONP[func=nsubj]"},
      {"VERBP { exclusion % >< VERB }", "_[func=nsubj, word=She]",
       "_[func=nsubj, daughter(_[word=She])]"},
      {"% { obligation _[func=det] }", "NOUNP[lower=cat]", "NOUNP[daughter(_[lower=cat])]"},
      {"% { restriction none }", "VERB[!mother(_)]", "VERBP[!mother(_)]"},
      {"% { restriction none }", "PUNCT[crosses(_)]", "PUNCTP[crosses(_)]"},
      {"NOUNP { obligation % }", "DET", "DETP"},
      {"NOUNP { obligation % }", "NOUNP[func=head]", "NOUN[func=head]"},
      {"DETP { restriction _[mother(%)] }", "NOUN", "NOUNP"},
      {"NOUNP[daughter(%)] { restriction none }", "DET", "DETP"},
      {"% { restriction none }", "PRON[mother(VERBP)]", "PRONP[mother(VERBP)]"},
      {"DET { restriction _[word-after(%)] }", "ADJP[func=amod]", "ADJ[mother(_[func=amod])]"},
  }));
  const auto with = [&around = around](const std::string& pattern) {
    return join(split(around, '%'), pattern);
  };
  CAPTURE(around, wrong);
  CHECK(dead_in(with(wrong)) == "never-matches: write " + right);
  CHECK(dead_in(with(right)).empty());
}

TEST_CASE("a word that is taken for its phrase, or the reverse, is reported") {
  CHECK(dead_in("PRON[sister(VERB)] { restriction none }") ==
        "never-matches: write VERBP for a dependent, or PRONP[sister(VERB)] for a word whose head "
        "it is");
  CHECK(dead_in("VERB { obligation AUXP }") == "never-matches: make the construction VERBP");
  CHECK(dead_in("VERB { restriction _[daughter(PRONP)] }") ==
        "never-matches: make the construction VERBP");
  CHECK(dead_in("VERBP { exclusion _[func=nsubj, word!=She] >< VERB }") ==
        "always-true: write !daughter(_[word=She])");
  CHECK(dead_in("_[lower=She] { restriction none }") ==
        "never-matches: write lower=she or word=She");
  CHECK(
      dead_in("NOUNP[daughter(NOUN)] { exclusion NOUN[word!=x, mother(NOUNP)] >< DETP }").empty());
}

TEST_CASE("a property that cannot fail is reported") {
  const std::string grammar =
      GENERATE("VERB[xpos=VBD] { constituency none }", "_[leaf=-] { linearity DET < NOUN }",
               "_[func=obj] { uniqueness DET }", "PUNCT { restriction _[!crosses(_)] }",
               "NOUNP { agreement DETP[num=?a] ~ NOUN[num=?b] }", "NOUNP { constituency DETP | _ }",
               "NOUNP { requirement DETP => DETP }");
  CAPTURE(grammar);
  CHECK(dead_in(grammar).starts_with("cannot-fail: "));
}

TEST_CASE("what a map or another format makes possible is not called dead") {
  CHECK(dead_in("map PRONP -> PRON; VERBP { uniqueness PRON[func=nsubj] }").empty());
  CHECK(dead_in("map ADV -> DET; ADVP { obligation DET }").empty());
  CHECK(dead_in("VERBP { project word from VERB; restriction _[word=x, func=root] }").empty());
  CHECK(dead_in("pattern N = NOUN | NOUNP; VERBP { obligation N[func=obj] }").empty());
  CHECK(dead_in("VP { uniqueness PRON[func=nsubj]; linearity DET < NOUN }", false).empty());
  CHECK(dead_in("VP[crosses(_)] { head V }", false).starts_with("never-matches"));
}

TEST_CASE("check, score and lint warn of dead rules, unless the file ignores the code") {
  const std::string command = GENERATE("check -g", "score -g", "lint");
  const TemporaryFolder folder;
  folder.write(
      "t.conllu",
      "1\tShe\t_\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tran\t_\tVERB\t_\tnum=sg\t0\troot\t_\t_\n\n");
  const std::string grammar = R"(feature num
VERBP { obligation VERB | PRON[func=nsubj]; agreement PRONP[num=?n] ~ VERB[num=?n] }
)";
  const auto said = [&](const std::string& text) {
    folder.write("g.pg", text);
    return run_script(folder, "propgram " + command + " g.pg t.conllu 2>&1").out;
  };
  CHECK(contains(said(grammar), "help: write PRONP[func=nsubj]"));
  CHECK(contains(said(grammar), "one side has no num [never-tested]"));
  const std::string silenced = said("# lint-ignore: never-matches, never-tested\n" + grammar);
  CHECK_FALSE(contains(silenced, "[never-"));
}

TEST_CASE("tested counts the instances in which some variable has two values") {
  const TemporaryFolder folder;
  folder.write("g.pg", R"(feature a; feature b
S { agreement X[a=?a, b=?b] ~ X[a=?a, b=?b] }
S[a=?a] { agreement Y[a=?a] ~ X })");
  const std::vector<TableRow> rows =
      rows_of(run(folder, {"score", "-g", "g.pg", "--by", "property", "--format", "tsv", "--tree",
                           "(S[a=1] (X[a=1] p) (X[b=1] q) (X[a=2,b=1] r) (X s) (Y[a=1] t) (Y u))"})
                  .out);
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("pertinent") + ' ' + rows[0].at("tested") == "12 4");
  CHECK(rows[1].at("pertinent") + ' ' + rows[1].at("tested") == "8 4");
}

}  // namespace
}  // namespace pg::test
