// However a file was saved, it gives the trees of the clean file.

#include <map>

#include "helpers/catch.hpp"
#include "helpers/formats.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// The samples hold no character beyond U+00FF, so each is one byte with zeros around it.
std::string widened(const std::string& text, std::size_t zeros_before, std::size_t zeros_after) {
  std::string wide;
  for (const char byte : replaced(text, "é", "\xE9")) {
    wide.append(zeros_before, '\0').append(1, byte).append(zeros_after, '\0');
  }
  return wide;
}

TEST_CASE("every format is read as people save it") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  const std::string clean = sample.file(2);
  const Strings expected = sound_trees(clean, sample.format);
  REQUIRE(expected.size() == 2);
  REQUIRE_THAT(expected[0], ContainsSubstring(" thé)"));

  const std::string mark = "\xEF\xBB\xBF";
  const std::map<std::string, std::string> ways{
      {"clean", clean},
      {"byte-order mark", mark + clean},
      {"two marked files joined", mark + sample.file(1) + mark + sample.file(1)},
      {"CRLF", replaced(clean, "\n", "\r\n")},
      {"CR", replaced(clean, "\n", "\r")},
      {"UTF-16LE", "\xFF\xFE" + widened(replaced(clean, "\n", "\r\n"), 0, 1)},
      {"UTF-16BE", "\xFE\xFF" + widened(clean, 1, 0)},
      {"UTF-32LE", widened("\xFF", 0, 0) + widened("\xFE", 0, 2) + widened(clean, 0, 3)},
      {"decomposed accents", replaced(clean, "é", "e\xCC\x81")},
      {"a title", "My trees (second draft)\n\n" + clean},
      {"a comment", "# checked twice\n" + clean},
      {"blank lines around", "\n\n" + clean + "\n\n"},
      {"spaces at the ends of lines", replaced(clean, "\n", " \n")},
      {"no final newline", std::string(trim(clean))},
      {"gzip", gzipped(clean)},
      {"gzip in members", gzipped(clean.substr(0, 21)) + gzipped("") + gzipped(clean.substr(21))},
      {"gzip padded with zeros", gzipped(clean) + std::string(100, '\0')},
      {"gzip of UTF-16", gzipped("\xFF\xFE" + widened(clean, 0, 1))},
  };
  for (const auto& way : ways) {
    CAPTURE(sample.format, way.first);
    CHECK(sound_trees(way.second) == expected);
  }
}

TEST_CASE("a byte that is not UTF-8 ends the file with one error") {
  const Reading reading = read_bytes("(N été)\n(N th\xE9)\n(N \x9Cuf)\n");
  CHECK(reading.trees == Strings{"(N été)"});
  CHECK(reading.messages ==
        "in:2:6: error: the byte 0xE9 is not UTF-8, so the file is not read from here on\n"
        "    2 | (N th\n"
        "      |      ^\n"
        "  help: name the file's encoding with --encoding, such as WINDOWS-1252 or ISO-8859-2, or "
        "save it as UTF-8\n");
}

TEST_CASE("no format has its encoding guessed") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  CAPTURE(sample.format);
  const std::string clean = sample.file(2);
  const std::map<std::string, std::string> ways{{"LATIN1", replaced(clean, "é", "\xE9")},
                                                {"UTF-16LE", widened(clean, 0, 1)},
                                                {"UTF-16BE", widened(clean, 1, 0)}};
  for (const auto& [encoding, bytes] : ways) {
    CHECK(run({"convert", "-", "--encoding", encoding}, bytes).out ==
          run({"convert", "-"}, clean).out);
    if (encoding == "LATIN1" || !clean.starts_with("<?xml")) {
      const Outcome outcome = run({"convert", "-"}, bytes);
      CHECK(outcome.exit == 2);
      CHECK(outcome.out.empty());
      CHECK_THAT(outcome.err, ContainsSubstring("--encoding") && !ContainsSubstring("damaged"));
    }
  }
}

TEST_CASE("an encoding may be declared or named") {
  const std::string sentence = "<sentence><w class='N'>\xBDuf</w></sentence>";
  CHECK(sound_trees("<?xml version='1.0' encoding='ISO-8859-15'?>" + sentence) ==
        Strings{"(N œuf)"});
  CHECK(sound_trees(widened("<?xml version='1.0' encoding='UTF-16'?>" + sentence, 1, 0)) ==
        Strings{"(N ½uf)"});
  CHECK(run({"convert", "-", "--encoding", "KOI8-R"}, "(N \xDE\xC1\xCA)").out == "(N чай)\n");
  CHECK(read_bytes("<?xml version='1.0' encoding='Elvish'?>" + sentence).messages ==
        "in: error: unknown encoding \"Elvish\"\n"
        "  help: give --encoding a name that `iconv -l` lists, such as ISO-8859-15\n");
}

TEST_CASE("every format is read from standard input and from gzip in a folder") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  CAPTURE(sample.format);
  const TemporaryFolder folder;
  folder.write("plain", sample.file(2));
  folder.write("corpus/packed.tree.gz", gzipped(sample.file(2)));
  const Outcome plain = run(folder, {"convert", "plain"});
  REQUIRE(split_fields(plain.out, "\n").size() == 2);
  CHECK(run(folder, {"convert", "corpus"}).out == plain.out);
  CHECK(run({"convert", "-"}, sample.file(2)).out == plain.out);
  CHECK(run({"convert", "-"}, gzipped(sample.file(2))).out == plain.out);
}

TEST_CASE("a truncated gzip stream gives its whole trees and an error") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  const std::string tree = sound_trees(sample.file(1)).at(0);
  const std::string first_member = gzipped(sample.opening + sample.sentence);
  const std::string second_member = gzipped(sample.sentence + sample.closing);
  for (std::size_t kept = 1; kept < second_member.size(); ++kept) {
    const Reading reading = read_bytes(first_member + second_member.substr(0, kept));
    CAPTURE(sample.format, kept);
    CHECK((reading.trees == Strings{tree} || reading.trees == Strings{tree, tree}));
    CHECK_THAT(reading.messages, ContainsSubstring("error: the gzip stream is truncated\n"));
  }
}

TEST_CASE("a gzip stream with a wrong checksum is an error") {
  std::string packed = gzipped("(N a)\n");
  packed[packed.size() - 8] ^= 1;
  CHECK(read_bytes(packed).messages ==
        "in:2:1: error: the gzip stream is damaged: incorrect data check\n"
        "  help: the rest of the file is lost: copy or download it again\n");
}

}  // namespace
}  // namespace pg::test
