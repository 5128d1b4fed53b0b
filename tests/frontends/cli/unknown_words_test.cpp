#include "support/unknown_words.hpp"

#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("an unknown word is reported once with its count") {
  const auto row = GENERATE(table<std::string, std::string>({
      {"parse -g g.pg s.txt", "s.txt:2:4"},
      {"parse -g g.cfg s.txt", "s.txt:2:4"},
      {"pairs -g g.pg p.csv", "p.csv:2:4"},
      {"pairs -g g.cfg p.csv", "p.csv:2:4"},
      {"test s.pgtest", "s.pgtest:2:10"},
  }));
  CAPTURE(std::get<0>(row));
  const SentenceSample sample;
  sample.write("g.cfg", "NP -> 'la' 'lampe' | 'la' 'rampe'\n");
  sample.write("s.txt", "la lampe\nla zampe\nzampe zampe\n");
  sample.write("p.csv", "good,bad\nla zampe,zampe la\nla lampe,zampe\n");
  sample.write("s.pgtest", "grammar \"g.pg\"\ngood \"la zampe\"\nbad \"zampe zampe\"\n");
  const Outcome outcome = sample.shell("propgram " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  const std::vector<std::string_view> lines = split_fields(outcome.err, "\n");
  REQUIRE(lines.size() == 4);
  CHECK(lines[0] ==
        std::get<1>(row) + ": error: \"zampe\" is not in the lexicon (3 times, first here)");
  CHECK(lines[3] == "  help: did you mean \"lampe\" or \"rampe\"?");
}

TEST_CASE("suggestions are sought only for the unknown words that show them") {
  int searches = 0;
  const FindHelp find_help = [&] {
    ++searches;
    return "help";
  };
  UnknownWords words;
  for (int use = 0; use < 300; ++use) {
    words.add({.code = std::string(unknown_word_code),
               .message = std::to_string(use % 100),
               .find_help = find_help});
  }
  const std::vector<Diagnostic> errors = words.errors();
  REQUIRE(errors.size() == 100);
  CHECK(errors[49].help == "help");
  CHECK(errors[50].shown_help().empty());
  CHECK(errors[99].message == "99 (3 times, first here)");
  CHECK(searches == 50);
}

}  // namespace
}  // namespace pg::test
