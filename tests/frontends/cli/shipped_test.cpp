#include "grammar/shipped.hpp"

#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "propgram/propgram.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::size_t count_properties(const TemporaryFolder& folder, const std::string& grammar) {
  const Outcome outcome = run(
      folder, {"score", "-g", grammar, "--tree", "(X x)", "--by", "property", "--format", "tsv"});
  CAPTURE(grammar, outcome.err);
  REQUIRE(outcome.exit == 0);
  return rows_of(outcome.out).size();
}

TEST_CASE("shipped: each grammar of grammars/ is listed, and printed as it is") {
  std::map<std::string, TableRow> listed;
  for (const TableRow& row : rows_of(run({"grammars", "--format", "tsv"}).out)) {
    listed[row.at("name") + ".pg"] = row;
  }
  CHECK(listed.at("french.pg").at("properties") == "87");
  for (const auto& entry : std::filesystem::directory_iterator(project_file("grammars"))) {
    if (entry.path().extension() == ".pg") {
      const std::string source = read_file(entry.path());
      CHECK("# " + listed.at(entry.path().filename()).at("summary") == line_at(source, 0));
      CHECK(run({"grammars", entry.path().stem()}).out == source);
    }
  }
}

TEST_CASE("shipped: a name serves wherever a grammar is read") {
  const TemporaryFolder folder;
  folder.write("sub/g.pg", "include \"anbn\"\ninclude \"anbn.pg\"\nX { head Y }");
  folder.write("sub/s.pgtest", "grammar \"anbn\"\ngood \"a b\"\nbad \"b a\"");
  const std::size_t own = count_properties(folder, project_file("grammars/anbn.pg"));
  CHECK(count_properties(folder, "anbn") == own);
  CHECK(count_properties(folder, "anbn.pg") == own);
  CHECK(count_properties(folder, "sub/g.pg") == own + 1);
  CHECK(run(folder, {"test", "sub/s.pgtest"}).exit == 0);
  CHECK(run(folder, {"lint", "anbn"}).exit == 0);
  CHECK(run(folder, {"diff", "anbn", "sub/g.pg", "--tree", "(X (Z z))"}).exit == 1);
  CHECK_NOTHROW(propgram::Grammar::load("french"));
}

TEST_CASE("shipped: a user's file wins, but not a folder, nor inside a shipped grammar") {
  const TemporaryFolder folder;
  const std::size_t shipped = count_properties(folder, "ud-french");
  folder.write("ud-french/t.conllu", "");
  folder.write("ud.pg", "X { head Y }");
  folder.write("both.pg", "include \"ud.pg\"\ninclude \"ud-french\"");
  CHECK(count_properties(folder, "ud.pg") == 1);
  CHECK(count_properties(folder, "ud-french") == shipped);
  CHECK(count_properties(folder, "both.pg") == shipped + 1);
}

TEST_CASE("shipped: a grammar and the user's copy of it are read once") {
  const TemporaryFolder folder;
  folder.write("copy.pg", find_shipped("anbn")->bytes);
  folder.write("g.pg", GENERATE("include \"anbn\"; include \"copy.pg\"",
                                "include \"copy.pg\"; include \"anbn\""));
  CHECK(count_properties(folder, "g.pg") == count_properties(folder, "anbn"));
}

TEST_CASE("shipped: an older revision of a grammar may include one") {
  const TemporaryFolder folder;
  folder.write("g.pg", "include \"anbn\"\n");
  const Outcome outcome = run_script(folder, R"(git init -q && git add . &&
git -c user.name=test -c user.email=test@invalid commit -qm start &&
propgram diff --rev HEAD g.pg --tree '(S (a a) (b b))')");
  CAPTURE(outcome.err);
  CHECK(outcome.exit == 0);
  CHECK(contains(run(folder, {"diff", "--rev", "HEAD", "anbn"}).err, "has no revisions"));
}

TEST_CASE("shipped: messages suggest a name, and say how to read a shipped file") {
  CHECK(contains(run({"lint", "ud-frnech.pg"}).err,
                 "did you mean \"ud-french\", which comes with propgram?"));
  CHECK(contains(run({"grammars", "ud-frnech"}).err, "did you mean \"ud-french\"?"));
  CHECK(contains(run({"explain", "-g", "french-fig1", "--tree", "(NP (N pomme))"}).out,
                 "<propgram grammars french-fig1>:"));
}

}  // namespace
}  // namespace pg::test
