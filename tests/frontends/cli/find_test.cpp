#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("find lists each match with its place and its words") {
  const Sample sample;
  const Outcome found = sample.shell("propgram find 'D[previous(N)]' t.ptb");
  CHECK(found.exit == 0);
  CHECK(found.out == "t.ptb:3:23: D  pomme ⟦le⟧\nt.ptb:4:25: D  pomme ⟦la⟧\n");
  CHECK(
      sample.shell("propgram find 'NP[meta.id=last]' t.ptb --format jsonl").out ==
      R"({"file":"t.ptb","id":"last","line":4,"column":3,"node":[],"cat":"NP","words":"pomme la"})"
      "\n");
  const Outcome none = sample.shell("propgram find VP t.ptb --format tsv");
  CHECK(none.exit == 1);
  CHECK(none.out == "file\tid\tline\tcolumn\tnode\tcat\twords\n");
}

TEST_CASE("find counts in all, and by the values of a feature") {
  const Sample sample;
  CHECK(sample.shell("propgram find 'D | N' t.ptb --count").out == "8\n");
  CHECK(sample.shell("propgram find _ t.ptb --by gend --format tsv").out ==
        "value\tcount\nf\t6\n\t4\nm\t2\n");
  CHECK(sample.shell("propgram find D t.ptb --by word").out ==
        "count  word\n    2  la\n    2  le\n");
  const Outcome none = sample.shell("propgram find VP t.ptb --count");
  CHECK(none.exit == 1);
  CHECK(none.out == "0\n");
}

TEST_CASE("find sees the trees as a grammar does, and addresses nodes as check does") {
  const TemporaryFolder folder;
  folder.write("g.pg", R"(feature num; map NNS -> N[num=pl]; ignore ","; pattern Plural = _[num=pl]
                          NP { project num from N; obligation V })");
  const std::string tree = "(S (, ,) (NP (NNS owls) (, ,) (NNS bats)))";
  const Outcome found =
      run(folder, {"find", "Plural", "-g", "g.pg", "--tree", tree, "--format", "tsv"});
  std::vector<std::string> rows;
  for (const TableRow& row : rows_of(found.out)) {
    rows.push_back(row.at("node") + ' ' + row.at("cat") + ' ' + row.at("words"));
  }
  CHECK(join(rows, "; ") == "[1] NP owls , bats; [1,1] N owls; [1,2] N bats");
  const Outcome undeclared = run(folder, {"find", "_[nm=pl]", "-g", "g.pg", "--tree", tree});
  CHECK(undeclared.exit == 2);
  CHECK_THAT(undeclared.err,
             ContainsSubstring("<pattern>:1:3") && ContainsSubstring("unknown feature"));
}

TEST_CASE("find keeps empty elements when it is asked to") {
  const std::string tree = "(S (WHNP-1 (WP who)) (VP (V saw) (NP (-NONE- *T*-1))))";
  CHECK(run({"find", "_[coindexed(WHNP)]", "--keep-empty", "--tree", tree}).out ==
        "<tree>:1:38: -NONE-  who saw ⟦*T*-1⟧\n");
  CHECK(run({"find", "NP", "--tree", tree}).exit == 1);
  const Outcome unasked = run({"find", "_[coindexed(WHNP)]", "--tree", tree});
  CHECK(unasked.exit == 2);
  CHECK_THAT(unasked.err, ContainsSubstring("give --keep-empty"));
}

TEST_CASE("find marks each piece of a discontinuous phrase") {
  const std::string sentence =
      "1\thearing\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tis\t_\tVERB\t_\t_\t0\troot\t_\t_\n"
      "3\tthere\t_\tADV\t_\t_\t1\tadvmod\t_\t_\n";
  CHECK(run({"find", "_[discontinuous=+]", "-"}, sentence).out ==
        "<stdin>:1:1: NOUNP  ⟦hearing⟧ is ⟦there⟧\n");
}

TEST_CASE("find gives the same rows on any number of threads and in shards") {
  const Sample sample;
  sample.write_big_treebank();
  const std::string command = "propgram find 'N[next(D)]' big.ptb --format csv";
  const std::string whole = sample.shell(command + " -j1").out;
  CHECK(std::ranges::count(whole, '\n') == 10'001);
  CHECK(sample.shell(command + " -j4").out == whole);
  CHECK(sample.shell("for k in 1 2 3; do " + command + " --shard $k/3; done").out == whole);
}

TEST_CASE("find says why a pattern has no match, where the pattern is likely at fault") {
  const auto warning_for = [](const std::string& pattern) {
    const Outcome outcome =
        run({"find", "--tree", "(S (NP-SBJ (N[num=sg] a) (-NONE- *)))", "--", pattern});
    CHECK(outcome.exit == 1);
    return outcome.err;
  };
  CHECK_THAT(warning_for("NP-SBJ"), ContainsSubstring("write NP[func=SBJ]"));
  CHECK_THAT(warning_for("-NONE-"), ContainsSubstring("give --keep-empty"));
  CHECK_THAT(warning_for("_[mother=NP]"), ContainsSubstring("as in mother(NP)"));
  CHECK_THAT(warning_for("S[daughter(_[nmu])]"), ContainsSubstring("has a feature \"nmu\""));
  CHECK(warning_for("N[num=pl] | VP | _[word=b]").empty());
  CHECK_THAT(run({"find", "NOUN[func=obj]", project_file("treebanks/french.conllu")}).err,
             ContainsSubstring("write NOUNP[func=obj]"));
}

TEST_CASE("find says what is wrong with its pattern") {
  const auto [pattern, message] =
      GENERATE(table<std::string, std::string>({{"NP < DT", "as in NP[daughter(DT), next(VP)]"},
                                                {"_[word=/(a/]", "malformed regular expression"},
                                                {"N[num=?n]", "has no meaning here"},
                                                {"/^N/", "_[cat=/^N/]"},
                                                {"", "expected a pattern"}}));
  const Outcome outcome = run({"find", pattern, "--tree", "(A a)"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
}

}  // namespace
}  // namespace pg::test
