#include <filesystem>

#include "frontends/cli/test_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

constexpr const char* snapshot_line = R"(snapshot "t.ptb" "t.snap")";

TEST_CASE("test needs a snapshot to be recorded before it can pass") {
  const SuiteSample sample(snapshot_line);
  const Outcome missing = sample.test();
  CHECK(missing.exit == 2);
  CHECK_THAT(missing.err, StartsWith("s.pgtest:2:18: error: t.snap: the snapshot is missing"));
  CHECK(sample.column("status") == "error");

  const Outcome recorded = sample.test("--update");
  CHECK(recorded.exit == 0);
  CHECK(recorded.out == "s.pgtest:2:1: recorded 4 trees in t.snap\ns.pgtest: 1 passed\n");
  const Outcome held = sample.test("-j 3");
  CHECK(held.exit == 0);
  CHECK(held.out + held.err == "s.pgtest: 1 passed\n");

  const Outcome malformed = sample.shell("sed -i '2i junk' t.snap; propgram test s.pgtest");
  CHECK(malformed.exit == 2);
  CHECK_THAT(malformed.err, StartsWith("t.snap:2:1: error:"));
}

TEST_CASE("a snapshot that cannot be written is pointed at") {
  const Outcome outcome = SuiteSample(R"(snapshot "t.ptb" "nowhere/t.snap")").test("--update");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, StartsWith("s.pgtest:2:18: error: cannot write to nowhere/t.snap"));
}

TEST_CASE("a snapshot says where a lost violation was") {
  const SuiteSample sample(snapshot_line);
  sample.write("t.ptb", "(NP (N a) (D b))\n(S (NP (N c) (D d)))\n");
  sample.shell("propgram test s.pgtest --update; sed -i /linearity/d g.pg");
  const Outcome outcome = sample.test();
  CHECK_THAT(outcome.out, ContainsSubstring("- at b a\n"));
  CHECK_THAT(outcome.out, ContainsSubstring("- at d c\n"));
}

TEST_CASE("test reports a snapshot's mismatch as diff does") {
  const SuiteSample sample(snapshot_line);
  sample.write("t.ptb", "(NP (N a))\n(NP (N b))\n(NP (N c))\n(NP (N d))\n(NP (D e) (N f))\n");
  sample.shell("propgram test s.pgtest --update; cp g.pg old.pg; echo 'NP { head D }' >> g.pg");
  const std::string options = GENERATE("", "--all");
  const Outcome outcome = sample.test(options);
  CHECK(outcome.exit == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("found:    4 changed trees\n"));
  CHECK(contains(outcome.out, "t.ptb:4 (id 4)") == !options.empty());
  const Outcome diff =
      sample.shell("propgram diff old.pg g.pg t.ptb " + options + " | sed 's/^./  &/'");
  CHECK_THAT(diff.out, ContainsSubstring("newly rejected"));
  CHECK_THAT(outcome.out, ContainsSubstring(diff.out));

  sample.test("--update");
  CHECK(sample.test().exit == 0);
}

TEST_CASE("test only notes the trees that come to a snapshot's treebank or go") {
  const SuiteSample sample(snapshot_line);
  sample.test("--update");
  sample.shell("sed -i '1c (NP (N new) (D one))' t.ptb; echo '(NP (N more))' >> t.ptb");
  const Outcome outcome = sample.test();
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.err, StartsWith("s.pgtest:2:1: note: 2 trees are not in the snapshot, and 1 "
                                     "recorded tree is gone from the treebank\n"));
}

TEST_CASE("test --update overwrites nothing but a snapshot") {
  const std::string target = GENERATE("t.ptb", "g.pg", "s.pgtest", "notes.txt", "link", "empty.ptb",
                                      "d/empty.ptb", "d/new.ptb", "d");
  CAPTURE(target);
  const SuiteSample sample(R"(snapshot "t.ptb" ")" + target + "\"\n" +
                           "snapshot \"empty.ptb\" \"a.snap\"\nsnapshot \"d/\" \"b.snap\"");
  sample.write("notes.txt", "precious\n");
  sample.write("empty.ptb", "");
  sample.write("d/empty.ptb", "");
  const std::string sums = "cksum *.ptb *.pg* notes.txt link d/*";
  const std::string before = sample.shell("ln -s t.ptb link; " + sums).out;
  const Outcome outcome = sample.test("--update");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, StartsWith("s.pgtest:2:18: error: " + target));
  CHECK_THAT(outcome.err, ContainsSubstring("will not be overwritten"));
  CHECK(sample.shell(sums).out == before);
}

TEST_CASE("test --update records nothing from a treebank that is not whole") {
  const SuiteSample sample(snapshot_line);
  sample.test("--update");
  const std::string before = read_file(sample / "t.snap");
  const std::string damage =
      GENERATE("echo '(NP (N a)' > t.ptb; echo '(NP (N b))' >> t.ptb", "rm t.ptb", ": > t.ptb");
  CAPTURE(damage);
  CHECK(sample.shell(damage + "; propgram test s.pgtest --update").exit == 2);
  CHECK(read_file(sample / "t.snap") == before);
  CHECK(sample.column("status") == "error");
}

TEST_CASE("test --update checks a shared snapshot against its first recording") {
  const SuiteSample sample(snapshot_line + std::string("\ngrammar \"h.pg\"\n") + snapshot_line);
  sample.write("h.pg", "include \"g.pg\"\ndisable det-first\n");
  CHECK(sample.column("status", "--update") == "passed failed");
  CHECK(sample.column("status") == "passed failed");
}

TEST_CASE("test -o does not take the place of a snapshot") {
  const SuiteSample sample(snapshot_line);
  CHECK_THAT(sample.test("--update -o t.snap").err, ContainsSubstring("will not be overwritten"));
  CHECK_FALSE(std::filesystem::exists(sample / "t.snap"));
}

}  // namespace
}  // namespace pg::test
