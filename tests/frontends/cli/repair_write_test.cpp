#include <filesystem>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/formats.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

std::string repaired_copy(const RepairSample& sample, const std::string& bytes,
                          const std::string& arguments = "-g n.pg", int exit = 0) {
  sample.write("in", bytes);
  const Outcome outcome = sample.shell("propgram repair in --write out " + arguments);
  CAPTURE(outcome.err);
  REQUIRE(outcome.exit == exit);
  return read_file(sample / "out");
}

/// Of a text in Latin-1.
std::string widened(std::string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char byte : text) {
    bytes += is_big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  }
  return bytes;
}

TEST_CASE("repair --write changes no byte but those of the repairs") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string latin =
      "# caf\xE9\n(NP (D \xE9)  (N b)) (NP (X \xE9)\n\t(N \xE0))\n\n(NP (X a) (N b))";
  const std::string unicode = replaced(replaced(latin, "\xE9", "e\u0301"), "\xE0", "\U0001F34E");
  const std::string mixed = "(NP (X é)\r\n (N é)\r (N\n \uFEFFé))\r\n\uFEFF";
  for (const std::string& bytes :
       {unicode, mixed, "\uFEFF" + replaced(unicode, "\n", "\r\n"), replaced(unicode, "\n", "\r"),
        "\xFF\xFE" + widened(replaced(latin, "\n", "\r\n"), false),
        "\xFE\xFF" + widened(latin, true),
        repeated("(NP (D é) (N b))\r\n", 30'000) + "(NP (X a) (N b))\r\n"}) {
    CHECK(repaired_copy(sample, bytes) == replaced(bytes, "X", "D"));
  }
  CHECK(repaired_copy(sample, latin, "-g n.pg --encoding ISO-8859-15") ==
        replaced(latin, "X", "D"));
  const std::string hebrew = "(NP (X \xF9\xEC) (N \xE5\xED)) # \xF9\xEC";
  CHECK(repaired_copy(sample, hebrew, "-g n.pg --encoding CP1255") == replaced(hebrew, "X", "D"));
  CHECK(repaired_copy(sample, "(NP (X a) (N b))", "-g n.pg --encoding CP1258") ==
        "(NP (D a) (N b))");
  sample.write("in", "(NP (X a) (N b))\n# caf\xE9\n");
  CHECK(sample.shell("propgram repair -g n.pg in --write none; test -e none").exit == 1);

  const std::string damaged = "(NP (Y a)))\n(NP (X a) (N b))\nwords\n(NP (Y a) (N b)\n";
  CHECK(repaired_copy(sample, damaged, "-g n.pg", 2) == replaced(damaged, "X", "D"));
}

TEST_CASE("repair --write saves new text as the rest of the file is saved") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string arguments = "-g e.pg --edits relabel";
  sample.write("e.pg", "S { obligation É; constituency É }\nT { obligation Ж; constituency Ж }\n");
  sample.write("like.ptb", "\uFEFF(S (É a))\n(T (Ж a))\n");
  CHECK(repaired_copy(sample, "(S (X a))\n(T (X a))\n# \xE9",
                      arguments + " --like like.ptb --encoding LATIN1") ==
        "(S (\xC9 a))\n(T (\\u{416} a))\n# \xE9");
  CHECK(repaired_copy(sample, "(S (X a))\n", arguments + " --like like.ptb") == "(S (É a))\n");
  CHECK(repaired_copy(sample, "(NP\r\n  (N b)\r\n)", "-g n.pg --edits insert") ==
        "(NP\r\n  (D …)\r\n  (N b)\r\n)");
}

TEST_CASE("repair --write changes only the columns concerned in CoNLL-U") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string sentence =
      "# text = le pomme\r\n" +
      replaced(
          "1 le le DET _ Gender=Masc 2 det _ _\r\n2 pomme _ NOUN _ Gender=Fem 0 root _ _\r\n\r\n",
          " ", "\t");
  CHECK(repaired_copy(sample, repeated(sentence, 3), "-g ud.pg --edits feature") ==
        repeated(replaced(sentence, "Masc", "Fem"), 3));

  sample.write("z.pg", "feature Gender\nDETP { obligation DET[Gender=Ж] }\n");
  const std::string latin = "# \xE9\r\n" + sentence;
  CHECK(repaired_copy(sample, latin, "-g z.pg --edits feature --encoding LATIN1", 2) == latin);
}

TEST_CASE("repair --write takes gzip and pipes") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  const std::string text = "(NP (X a) (N b))\n" + repeated("(NP (D a) (N b))\n", 10'000);
  const std::string expected = replaced(text, "X", "D");
  CHECK(repaired_copy(sample, gzipped(text)) == expected);
  CHECK(sample.shell("propgram repair -g n.pg in --write o.gz >/dev/null && gunzip <o.gz").out ==
        expected);
  CHECK(sample.shell("cat in | propgram repair -g n.pg - --write - -o rows").out == expected);

  sample.write("cut.gz", gzipped(text).substr(0, gzipped(text).size() - 20));
  const Outcome cut = sample.shell("propgram repair -g n.pg cut.gz --write cut.ptb");
  CHECK_THAT(cut.err, ContainsSubstring("no repaired copy is written"));
  CHECK(!std::filesystem::exists(sample / "cut.ptb"));
}

TEST_CASE("repair --write refuses what it cannot do before any work") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  sample.write("a.xml", wide_file("tiger", 2));
  sample.write("folder/a.ptb", "(NP (X a))");
  const std::string original = read_file(sample / "t.ptb");
  const auto refusal = [&](const std::string& arguments) {
    const Outcome outcome = sample.shell("propgram repair -g g.pg " + arguments);
    CHECK(outcome.exit == 2);
    CHECK(outcome.out.empty());
    CHECK(!std::filesystem::exists(sample / "out"));
    return outcome.err;
  };
  CHECK_THAT(refusal("a.xml --write out"), ContainsSubstring("and this is tiger"));
  CHECK_THAT(refusal("folder --write out"), ContainsSubstring("and is given a folder"));
  CHECK_THAT(refusal("t.ptb t.ptb --write out"), ContainsSubstring("and is given several"));
  CHECK_THAT(refusal("absent.ptb --write out"), ContainsSubstring("cannot open the file"));
  CHECK_THAT(refusal("t.ptb --write out -o ./out"), ContainsSubstring("the same place"));
  CHECK_THAT(refusal("t.ptb --write -"), ContainsSubstring("the same place"));
  for (const std::string arguments :
       {"t.ptb --write ./t.ptb", "- --write t.ptb <t.ptb", "t.ptb --write g.pg",
        "folder/a.ptb --like t.ptb --write t.ptb", "folder/a.ptb --like t.ptb -o t.ptb"}) {
    CHECK_THAT(refusal(arguments), ContainsSubstring("is an input of this run"));
  }
  CHECK(read_file(sample / "t.ptb") == original);
}

}  // namespace
}  // namespace pg::test
