// Where results go, and what becomes of awkward text on the way.

#include "support/output.hpp"

#include <array>
#include <csignal>
#include <filesystem>
#include <future>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

TEST_CASE("the option -o writes what standard output would get and nothing else") {
  const std::string command =
      GENERATE("propgram score -g g.pg t.ptb", "propgram check -g g.pg t.ptb",
               "propgram explain -g g.pg t.ptb", "propgram convert t.ptb");
  const Sample sample;
  CHECK(sample.shell(command + " -o out; ls -A").out == "g.pg\nout\nt.ptb\n");
  CHECK(read_file(sample / "out") == sample.shell(command).out);
}

TEST_CASE("the option -o leaves the old file when the run fails") {
  const std::string command = GENERATE("propgram score -g absent.pg t.ptb",
                                       "propgram score -g g.pg absent.ptb --format tsv",
                                       "propgram explain -g g.pg t.ptb --id 1 --id absent",
                                       "ulimit -f 1; propgram score -g g.pg big.ptb");
  CAPTURE(command);
  const Sample sample;
  sample.write_big_treebank();
  sample.write("out", "old");
  CHECK(sample.shell(command + " -o out").exit == 2);
  CHECK(read_file(sample / "out") == "old");
  CHECK(sample.shell("ls -A").out == "big.ptb\ng.pg\nout\nt.ptb\n");
}

TEST_CASE("the option -o leaves the old file when the run is killed") {
  const Sample sample;
  sample.write_big_treebank();
  sample.write("out", "old");
  // The pipe stays open, so the run is still waiting for more trees when it is killed.
  const Outcome outcome = sample.shell(
      "mkfifo pipe; propgram convert - -o out < pipe &\n"
      "exec 3> pipe; cat big.ptb >&3; kill $!; wait $!");
  CHECK(outcome.exit == 128 + SIGTERM);
  CHECK(read_file(sample / "out") == "old");
}

TEST_CASE("an input is never written to") {
  const std::string command =
      GENERATE("propgram convert t.ptb -o ./t.ptb", "propgram convert - -o t.ptb < t.ptb",
               "propgram convert . -o t.ptb", "ln -s t.ptb link; propgram convert . -o link",
               "ln t.ptb twin; propgram convert t.ptb -o twin", "propgram convert t.ptb >> t.ptb",
               "propgram convert . > all.ptb", "propgram score -g g.pg t.ptb -o g.pg",
               "echo 'include \"g.pg\"' > top.pg; propgram score -g top.pg t.ptb -o g.pg");
  CAPTURE(command);
  const Sample sample;
  const std::string before = sample.shell("cat g.pg t.ptb").out;
  const Outcome outcome = sample.shell(command);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("is an input of this run"));
  CHECK(sample.shell("cat g.pg t.ptb").out == before);
}

TEST_CASE("the option -o writes through a link and keeps permissions") {
  const Sample sample;
  const std::string command = "propgram convert --tree '(A a)' -o link";
  REQUIRE(sample.shell("ln -s real link; " + command).exit == 0);
  CHECK(read_file(sample / "real") == "(A a)\n");
  CHECK(sample.shell("chmod 600 real; " + command + "; stat -c %a real").out == "600\n");
  CHECK(std::filesystem::is_symlink(sample / "link"));
}

TEST_CASE("the option -o adds to a descriptor that is open already") {
  const std::string target =
      GENERATE("- >>log", "/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log");
  const Sample sample;
  sample.write("log", "old\n");
  CHECK(sample.shell("propgram convert --tree '(A a)' -o " + target).exit == 0);
  CHECK(read_file(sample / "log") == "old\n(A a)\n");
}

TEST_CASE("output that cannot be written is an error") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"-o absent/out", "absent/out: no such file or directory"},
      {"-o .", ".: is a directory"},
      {"> /dev/full", "standard output: no space left on device"},
  }));
  const Outcome outcome = Sample().shell("propgram check -g g.pg t.ptb " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  CHECK(outcome.err == "propgram: error: cannot write to " + std::get<1>(row) + '\n');
}

TEST_CASE("a closed pipe ends the run quietly") {
  const std::string command = GENERATE("score", "check", "explain", "convert");
  const Sample sample;
  sample.write_big_treebank();
  const Outcome outcome =
      sample.shell("set -o pipefail; propgram " + command + " -g g.pg big.ptb | head -1");
  CHECK(outcome.exit == (command == "check" ? 1 : 0));
  CHECK(outcome.err.empty());
}

/// Runs a command whose output is a pipe with no reader, with its exit code as the script's.
Outcome run_into_closed_pipe(const Sample& sample, const std::string& command) {
  return sample.shell("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; propgram " + command + " >&4");
}

TEST_CASE("a gate gives its verdict whatever becomes of its pipe") {
  const auto row = GENERATE(table<std::string, int>({
      {"score -g g.pg good.ptb t.ptb --min-fitness 1 -j 1", 1},
      {"score -g g.pg good.ptb t.ptb --min-fitness 1 -j 3", 1},
      {"score -g g.pg good.ptb --min-fitness 1", 0},
      {"check -g g.pg good.ptb --format tsv", 0},
      {"check -g g.pg good.ptb --format sarif", 0},
      {"check -g g.pg t.ptb absent.ptb", 2},
      {"diff g.pg g.pg t.ptb", 0},
      {"diff g.pg other.pg good.ptb t.ptb --format csv", 1},
      {"lint other.pg --format tsv --ignore unsatisfiable,redundant", 0},
      {"test s.pgtest", 1},
  }));
  CAPTURE(std::get<0>(row));
  const Sample sample;
  sample.write("good.ptb", "(NP (D la) (N pomme))\n");
  sample.write("other.pg", "NP { uniqueness D }\n");
  sample.write("s.pgtest", "grammar \"g.pg\"\nbad (NP (N a))\n");
  CHECK(run_into_closed_pipe(sample, std::get<0>(row)).exit == std::get<1>(row));
}

TEST_CASE("a command that is no gate stops when its pipe closes") {
  const std::string command = GENERATE("score -g g.pg", "explain -g g.pg", "convert");
  CHECK(run_into_closed_pipe(Sample(), command + " t.ptb absent.ptb -j 1").exit == 0);
}

TEST_CASE("a closed standard stream is not taken by a file") {
  const Sample sample;
  sample.write("warn.ptb", "(NP (N a))\n(())\n");
  REQUIRE_THAT(sample.shell("propgram convert warn.ptb").err, ContainsSubstring("warning"));
  for (const std::string closed : {"2>&-", ">&- 2>&-", "<&- >&- 2>&-"}) {
    CAPTURE(closed);
    CHECK(sample.shell("rm -f out; propgram convert warn.ptb -o out " + closed).exit == 0);
    CHECK(read_file(sample / "out") == "(NP (N a))\n");
  }
  CHECK(sample.shell("propgram convert warn.ptb 2>&-").out == "(NP (N a))\n");
  CHECK_THAT(sample.shell("propgram convert t.ptb >&-").err,
             ContainsSubstring("cannot write to standard output"));
  CHECK(sample.shell("propgram convert - -o out <&-").exit == 2);
}

TEST_CASE("a full pipe that does not block is waited for") {
  std::array<int, 2> ends{};
  REQUIRE(::pipe(ends.data()) == 0);
  ::fcntl(ends[1], F_SETFL, O_NONBLOCK);
  const std::string text(std::size_t{1} << 20U, 'x');
  auto writer = std::async(std::launch::async, [&] {
    Output output("/dev/fd/" + std::to_string(ends[1]));
    ::close(ends[1]);
    output.write(text);
  });
  std::size_t received = 0;
  std::array<char, 512> block{};
  for (ssize_t size = 0; (size = ::read(ends[0], block.data(), block.size())) > 0;) {
    received += static_cast<std::size_t>(size);
  }
  ::close(ends[0]);
  CHECK_NOTHROW(writer.get());
  CHECK(received == text.size());
}

TEST_CASE("no control character of a word or an id or a file name is printed") {
  const std::string command =
      GENERATE("score", "score --format tsv", "score --format csv", "check", "check --format tsv",
               "check --format jsonl", "explain --instances all", "convert");
  CAPTURE(command);
  const Sample sample;
  sample.write("in/\x1B\a\xFF.ptb",
               "( (NP (N[gend=\x1B] a\x1B\xC2\x9B) (D b) (X\a c)) (ID i\x1B))\n(NP \x1B\n");
  const Outcome outcome = sample.shell("propgram " + command + " -g g.pg in");
  CHECK_FALSE(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring("in/\\u{1B}\\u{7}\uFFFD.ptb:2:"));
  CHECK((outcome.out + outcome.err).find_first_of("\x1B\a\x9B\xFF") == std::string::npos);
}

TEST_CASE("JSON gives back the text of the user") {
  const Sample sample;
  const std::string file = "a\t\"\\\n\xFF.ptb";
  sample.write(file, "( (NP (N 林檎\x01) (D b)) (ID =\"x\"))");
  const auto row =
      nlohmann::json::parse(run(sample, {"check", "-g", "g.pg", file, "--format", "jsonl"}).out);
  CHECK(row.at("file") == "a\t\"\\\n\uFFFD.ptb");
  CHECK(row.at("id") == "=\"x\"");
  CHECK(row.at("message") == "D \"b\" must come before N \"林檎\x01\" in NP");
}

TEST_CASE("tables keep their cells whole and CSV starts no formula") {
  const Sample sample;
  const std::string file = "@a\t,\n.ptb";
  sample.write(file, "( (NP (N a)) (ID =f\"x\"))");
  CHECK_THAT(run(sample, {"score", "-g", "g.pg", file, "--format", "csv"}).out,
             ContainsSubstring(R"("'@a\t,\n.ptb","'=f""x""",1,)"));
  const auto rows = rows_of(run(sample, {"score", "-g", "g.pg", file, "--format", "tsv"}).out);
  CHECK(rows.at(0).at("file") == R"(@a\t,\n.ptb)");
}

}  // namespace
}  // namespace pg::test
