#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

TEST_CASE("wrong usage exits 2 and says what to do") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"", "Usage: propgram COMMAND"},
      {"scroe", "did you mean \"score\"?"},
      {"--verison", "did you mean \"--version\"?"},
      {"-g g.pg score", "a command must come before \"-g\""},
      {"score -g g.pg t.ptb --sumary", "did you mean --summary?"},
      {"score -g g.pg t.ptb --fromat=tsv", "did you mean --format?"},
      {"score -g g.pg t.ptb --format json", "did you mean \"jsonl\"?"},
      {"score -g g.pg t.ptb --only det-nuon", "did you mean \"det-noun\"?"},
      {"score -g g.pg t.ptb --from conll", "did you mean \"conllu\"?"},
      {"score -g g.pg t.ptb -only NP", "did you mean --only?"},
      {"explain -g g.pg t.ptb --id lsat", "did you mean \"last\"?"},
      {"score g.pg t.ptb", "put -g before g.pg"},
      {"score -g g.pg", "no treebank is given"},
      {"score t.ptb -g", "--grammar needs a value"},
      {"score -g g.pg t.ptb --summary=yes", "--summary takes no value"},
      {"score -g g.pg -g g.pg t.ptb", "--grammar is given more than once"},
      {"score -g g.pg t.ptb -o ''", "--output is given an empty value"},
      {"score -g g.pg t.ptb -j 0", "--jobs takes a whole number from 1 to 1024"},
      {"score -g g.pg t.ptb --worst ten", "--worst takes a whole number of 1 or more"},
      {"score -g g.pg t.ptb --min-fitness 95", "a number from 0 to 1"},
      {"score -g g.pg t.ptb --min-fitness nan", "a number from 0 to 1"},
      {"score -g g.pg t.ptb --summary --worst 1", "cannot be used together"},
      {"score -g g.pg - -", "standard input can be read only once"},
      {"check -g g.pg absent.ptb", "absent.ptb: error:"},
      {"explain -g g.pg t.ptb --instances some", "violated, pertinent or all"},
      {"convert t.ptb --only NP", "no grammar is given"},
  }));
  CAPTURE(std::get<0>(row));
  const Outcome outcome = Sample().shell("propgram " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(std::get<1>(row)));
}

TEST_CASE("an option is never the value of another") {
  const std::string words =
      GENERATE("-o --summary", "--output --sumary", "-o --format=tsv", "-o -j2", "-o -h", "-o --",
               "--only --summary", "--tree --summary", "--encoding -oout");
  CAPTURE(words);
  const Sample sample;
  const Outcome outcome = sample.shell("propgram score -g g.pg t.ptb " + words);
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("needs a value"));
  CHECK(sample.shell("ls -A").out == "g.pg\nt.ptb\n");
}

TEST_CASE("a value may start with a dash") {
  const Sample sample;
  sample.write("d.ptb", "( (N a) (ID -1))\n( (N b) (ID -NONE-))\n( (N c) (ID --c))\n");
  CHECK(sample.shell("propgram explain -g g.pg d.ptb --id -1 --id -NONE- --id=--c -o -").exit == 0);
}

TEST_CASE("each command has a help with an example") {
  const std::string command = GENERATE("score", "check", "explain", "convert");
  const Outcome outcome = run({command, "--help"});
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("Examples:\n  propgram " + command));
  CHECK(run({"help", command}).out == outcome.out);
  CHECK_THAT(run({"--help"}).out, ContainsSubstring("\n  " + command + ' '));
}

TEST_CASE("help on help is the general help") {
  const Outcome outcome = run({"help", GENERATE("help", "--help", "-h")});
  CHECK(outcome.exit == 0);
  CHECK(outcome.out == run({"--help"}).out);
}

TEST_CASE("warnings of one kind are counted after the tenth") {
  const Sample sample;
  const auto warnings = [&](const std::string& count) {
    return sample.shell("(cat t.ptb; yes '(())' | head -" + count + ") | propgram convert -").err;
  };
  CHECK_THAT(warnings("11"), !ContainsSubstring("of this kind"));
  CHECK_THAT(warnings("14"), EndsWith("(and 3 more of this kind)\n"));
}

TEST_CASE("colour is for a terminal without NO_COLOR") {
  const Sample sample;
  const std::string command = "propgram check -g g.pg t.ptb";
  const std::string on_terminal = "TERM=xterm script -qc '" + command + "' /dev/null";
  CHECK_THAT(sample.shell(command).out, !ContainsSubstring("\x1B"));
  CHECK_THAT(sample.shell(on_terminal).out, ContainsSubstring("\x1B[1;31mdet-noun\x1B[0m"));
  const std::string plain = sample.shell("NO_COLOR=1 " + on_terminal).out;
  CHECK_THAT(plain, !ContainsSubstring("\x1B[1"));
  CHECK_THAT(plain, ContainsSubstring("4 violations in 3 of 4 trees"));
}

TEST_CASE("convert keeps ids even where files are joined") {
  const Sample sample;
  sample.write("a.ptb", "(A a)\n( (B b) (ID x))\n");
  sample.write("b.ptb", "(C\n  c)");
  CHECK(sample.shell("propgram convert a.ptb b.ptb").out ==
        "(A a)\n( (B b) (ID x))\n( (C c) (ID 1))\n");
}

TEST_CASE("convert prints the judged trees with -g and indents with --pretty") {
  const Sample sample;
  sample.write("m.pg", "map DT -> D\nignore PUNCT\n");
  const std::string command = "propgram convert --tree '(S (NP (DT a) (N b)) (PUNCT .))'";
  CHECK(sample.shell(command + " -g m.pg").out == "(S (NP (D a) (N b)))\n");
  CHECK(sample.shell(command + " --pretty").out == "(S\n  (NP (DT a) (N b))\n  (PUNCT .))\n\n");
}

}  // namespace
}  // namespace pg::test
