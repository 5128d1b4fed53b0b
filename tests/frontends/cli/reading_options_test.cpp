#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/z3.hpp"

namespace pg::test {
namespace {

TEST_CASE("every command that reads trees takes the reading options") {
  const std::string command = GENERATE(
      "score -g g.pg", "check -g g.pg", "explain -g g.pg", "convert -j2", "induce --min-support 1",
      "convert --shard 1/2", "report -g g.pg -o r.html", "diff g.pg g.pg", "lint g.pg");
  CAPTURE(command);
  const Sample sample;
  sample.write("b.ptb", "(NP (D (le)) (N (th\xE9)))\n");
  sample.write("c.txt", "le\tD\t2\nth\xE9\tN\t0\n");
  const std::string options = " --encoding LATIN1 --bare-brackets word --columns 'FORM UPOS HEAD'";
  CHECK(sample.shell("propgram " + command + " b.ptb c.txt --encoding LATIN1").exit == 2);
  const Outcome outcome = sample.shell("propgram " + command + " b.ptb c.txt" + options);
  CAPTURE(outcome.err);
  CHECK(outcome.exit != 2);
}

TEST_CASE("test reads its trees and the treebanks of snapshots as the options say") {
  const Sample sample;
  sample.write("g.pg", "NP { obligation N }");
  sample.write("c.txt", "th\xE9\tN\t0\n");
  sample.write("s.pgtest", "grammar \"g.pg\"\nbad (NP (D a) (N))\nsnapshot \"c.txt\" \"c.snap\"\n");
  const Outcome refused = sample.shell("propgram test s.pgtest --update");
  CHECK(refused.exit == 2);
  CHECK_THAT(refused.err, ContainsSubstring("--bare-brackets") && ContainsSubstring("--encoding"));
  const std::string test =
      "propgram test s.pgtest --encoding LATIN1 --bare-brackets empty --columns 'FORM UPOS HEAD'";
  CHECK(sample.shell(test + " --update >/dev/null && " + test).out == "s.pgtest: 2 passed\n");
}

TEST_CASE("repair --write keeps bare brackets and comments and named columns") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const auto repaired = [&](const std::string& text, const std::string& arguments) {
    sample.write("in", text);
    return sample.shell("propgram repair in --write - -o rows " + arguments).out;
  };
  const std::string bare = "(NP (X (a))\n# b)\n  (N (b)))\n";
  CHECK(repaired(bare, "-g n.pg --bare-brackets word") == replaced(bare, "X", "D"));
  const std::string empty = "(NP (X a) (N b) (VP))\n";
  CHECK(repaired(empty, "-g n.pg --bare-brackets empty") == replaced(empty, "X", "D"));

  sample.write("f.pg", "feature F = a | b\nfeature G = c | d\nNP { obligation N[F=a,G=c] }\n");
  const std::string plus = "# global.columns = G HEAD FORM UPOS FEATS\nd\t0\ttea\tN\tF=b\n";
  CHECK(repaired(plus, "-g f.pg --edits feature") ==
        replaced(plus, "d\t0\ttea\tN\tF=b", "c\t0\ttea\tN\tF=a"));
  const std::string no_feats = "c 0 tea N\n";
  CHECK(repaired("# global.columns = G HEAD FORM UPOS\n" + no_feats, "-g f.pg --edits feature")
            .ends_with(no_feats));
}

}  // namespace
}  // namespace pg::test
