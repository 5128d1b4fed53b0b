// What the commands other than `score` and `check` make of context, traces and indices.

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "helpers/z3.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

class TraceSample : public TemporaryFolder {
 public:
  TraceSample() {
    write("g.pg", R"(keep empty
IP { obligation NP[func=SBJ] @name subject }
_[word="*T*"] { restriction _[coindexed(WNP)] @name bound }
lexicon open { sá: V }
)");
    write("t.psd", "( (CP (WNP-1 0) (IP (NP-OB1 *T*-1) (V sá)) (NP-SBJ *pro*)) (ID a))\n");
  }
};

TEST_CASE("drawings show empty elements and indices") {
  const TraceSample sample;
  const std::string text = run(sample, {"explain", "-g", "g.pg", "t.psd"}).out;
  CHECK_THAT(text, ContainsSubstring("0-1") && ContainsSubstring("*T*-1"));
  CHECK_THAT(run(sample, {"explain", "-g", "g.pg", "t.psd", "--format", "svg"}).out,
             ContainsSubstring("*T*-1"));
  CHECK_THAT(run(sample, {"explain", "-g", "g.pg", "--tree", "(S (NP-SBJ-2 (N a)))"}).out,
             ContainsSubstring("NP-SBJ-2"));
}

TEST_CASE("a repair that is written keeps traces and indices") {
  if (lacks_z3()) {
    return;
  }
  const TraceSample sample;
  const Outcome outcome =
      run(sample, {"repair", "-g", "g.pg", "t.psd", "--edits", "feature", "--write", "new.psd"});
  CHECK(outcome.exit == 0);
  CHECK(read_file(sample / "new.psd") ==
        "( (CP (WNP-1 0) (IP (NP-SBJ *T*-1) (V sá)) (NP-SBJ *pro*)) (ID a))\n");
  // To delete the trace, or the bracket with its index, would satisfy the grammar.
  sample.write("ban.pg", "keep empty; _[index] { restriction none }");
  CHECK_THAT(run(sample, {"repair", "-g", "ban.pg", "--edits", "all", "--max-edits", "1", "--tree",
                          "(S (NP-1 (N a)) (-NONE- *-1))"})
                 .out,
             ContainsSubstring("none:"));
}

TEST_CASE("a repair moves an arc to where DEPS has it") {
  if (lacks_z3()) {
    return;
  }
  const TemporaryFolder folder;
  folder.write("g.pg", "_[leaf=-] { restriction _[enhanced=+] }");
  const auto sentence = [](const std::string& head) {
    return "1\tthe\t_\tDET\t_\t_\t" + head +
           "\tdet\t2:det\t_\n2\towl\t_\tNOUN\t_\t_\t3\tnsubj\t3:nsubj\t_\n"
           "3\tate\t_\tVERB\t_\t_\t0\troot\t0:root\t_\n\n";
  };
  folder.write("t.conllu", sentence("3"));
  const std::string engine = GENERATE("search", "z3");
  run(folder, {"repair", "-g", "g.pg", "t.conllu", "--engine", engine, "--write", "new.conllu"});
  CHECK(read_file(folder / "new.conllu") == sentence("2"));
}

TEST_CASE("parse names the property that it cannot follow, and how to skip it") {
  const TraceSample sample;
  const Outcome refused = run(sample, {"parse", "-g", "g.pg", "--sentence", "sá"});
  CHECK(refused.exit == 2);
  CHECK_THAT(refused.err, ContainsSubstring("g.pg:3:") && ContainsSubstring("give --skip bound"));
  CHECK(run(sample, {"parse", "-g", "g.pg", "--sentence", "sá", "--skip", "bound"}).exit == 0);
}

TEST_CASE("parse passes over the properties that only a trace could bring into play") {
  const Outcome outcome = run({"parse", "-g", "penn-english", "--tagged", "--format", "jsonl",
                               "--sentence", "the/DT gulls/NNS dive/VBP"});
  CHECK(outcome.exit == 0);
  CHECK(contains(outcome.out, "optimal"));
}

TEST_CASE("a baseline and a diff know a violation once the grammar keeps empty elements") {
  const TemporaryFolder folder;
  folder.write("old.pg", "S { obligation ADV }");
  folder.write("new.pg", "keep empty; S { obligation ADV }");
  folder.write("t.ptb", "(S (NP (-NONE- 0)) (VP (V go) (CD 0)))");
  CHECK(run(folder, {"diff", "old.pg", "new.pg", "t.ptb"}).exit == 0);
  run(folder, {"check", "-g", "old.pg", "t.ptb", "--write-baseline", "b"});
  CHECK(run(folder, {"check", "-g", "new.pg", "t.ptb", "--baseline", "b"}).exit == 0);
}

TEST_CASE("diff lists a named pattern that has changed") {
  const TemporaryFolder folder;
  folder.write("old.pg", "pattern Verb = V; S { obligation Verb }");
  folder.write("new.pg", "pattern Verb = V | MD; S { obligation Verb }");
  const Outcome outcome = run(folder, {"diff", "old.pg", "new.pg", "--tree", "(S (MD can))"});
  CHECK(outcome.exit == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("the pattern Verb"));
}

TEST_CASE("an undecided proof names the property that stops it") {
  if (lacks_z3()) {
    return;
  }
  const TemporaryFolder folder;
  folder.write("old.pg", "A { restriction _[mother(S)] @name above }");
  folder.write("new.pg", "A { restriction _[mother(S), ancestor(S)] @name above }");
  const Outcome outcome = run(folder, {"diff", "old.pg", "new.pg", "--timeout", "1"});
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("give --skip above"));
}

TEST_CASE("a proof does not take a sentence's metadata for a feature of its nodes") {
  if (lacks_z3()) {
    return;
  }
  const auto [before, after] = GENERATE(table<std::string, std::string>(
      {{"feature meta.g; A { restriction _[meta.g=a] }", "A { restriction _[meta.g=a] }"},
       {"S { obligation _ }", "S { obligation _; restriction _[meta.id] }"}}));
  const TemporaryFolder folder;
  folder.write("a.pg", before);
  folder.write("b.pg", after);
  const Outcome outcome = run(folder, {"diff", "a.pg", "b.pg", "--timeout", "1"});
  CHECK(outcome.exit == 2);
  CHECK(contains(outcome.out + outcome.err, "a proof cannot follow this use of `meta."));
}

TEST_CASE("grounding chooses the reading that a relation asks for") {
  if (lacks_z3()) {
    return;
  }
  const TemporaryFolder folder;
  folder.write(
      "g.pg",
      "feature c = a | b; lexicon { x: N[c=a] | N[c=b]; y: D }\nS { obligation D[next(N[c=b])] }");
  const Outcome outcome =
      run(folder, {"repair", "-g", "g.pg", "--ground", "--tree", "(S (D y) (N x))"});
  CHECK(contains(outcome.out, "fully specified: a strong model"));
  CHECK(contains(outcome.out, "set c of N \"x\" to b"));
}

TEST_CASE("parse refuses a property that tests the id of a sentence") {
  const TemporaryFolder folder;
  folder.write("g.pg", "S[meta.id=1] { obligation X @name first }");
  const Outcome outcome = run(folder, {"parse", "-g", "g.pg", "--tagged", "--sentence", "a/N"});
  CHECK(outcome.exit == 2);
  CHECK(contains(outcome.err, "give --skip first"));
}

TEST_CASE("a grammar keeps its names and domains when one that it includes gains them") {
  const TemporaryFolder folder;
  folder.write("base.pg", "feature Case; pattern Finite = VBZ; S { obligation _[Case] | Finite }");
  folder.write(
      "g.pg", "include \"base.pg\"; feature Case = a | b; value cat Finite = V\nS { head Finite }");
  const Outcome outcome = run(folder, {"check", "-g", "g.pg", "--tree", "(S (V[Case=c] x))"});
  CHECK(outcome.exit == 0);
  CHECK(contains(outcome.err, "Case=c is outside the declared domain"));
}

}  // namespace
}  // namespace pg::test
