// The grammars that come with propgram. Their suites run in commands/suite_mutation_test.cpp.

#include <algorithm>
#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

bool names_an_agreement(const PropertyGrammar& grammar, std::string_view id) {
  return std::ranges::any_of(grammar.properties, [&](const Property& property) {
    return property.id == id && property.kind == Kind::agreement;
  });
}

TEST_CASE("lint finds nothing in the shipped grammars but a redundancy of the chart paper") {
  std::size_t linted = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(project_file("grammars"))) {
    if (entry.path().extension() != ".pg") {
      continue;
    }
    const std::string path = entry.path().string();
    // What is needed in a phrase of four daughters is needed, and wider proofs are slow.
    const Outcome outcome = run({"lint", path, "--format", "tsv", "--max-daughters", "4"});
    CAPTURE(path, outcome.out, outcome.err);
    // The paper's grammar is kept as it is, with the one order that follows from the others.
    if (entry.path().filename() == "french-chart.pg" && has_z3()) {
      const std::vector<TableRow> rows = rows_of(outcome.out);
      REQUIRE(rows.size() == 1);
      CHECK(rows[0].at("code") + ' ' + rows[0].at("property") == "redundant NP: Det < Sup");
    } else {
      CHECK(outcome.exit == 0);
    }
    ++linted;
  }
  CHECK(linted > 0);
}

TEST_CASE("french.pg accepts each good sentence of CLAMS and blames each bad one on an agreement") {
  const auto pairs = shared_file("corpora/clams-fr/pairs.tsv");
  if (!pairs) {
    return;
  }
  const std::string path = project_file("grammars/french.pg");
  const Outcome outcome = run({"pairs", "-g", path, *pairs, "--format", "tsv"});
  CAPTURE(outcome.err);
  REQUIRE(outcome.exit == 0);

  const PropertyGrammar grammar = read_grammar(path);
  const std::vector<TableRow> rows = rows_of(outcome.out);
  REQUIRE(rows.size() == 700);
  for (const TableRow& row : rows) {
    CAPTURE(row.at("line"), row.at("bad_violated"));
    CHECK(row.at("outcome") == "right");
    CHECK(row.at("good_violated") == "[]");

    // Each pair differs in one agreement. The cell is a JSON list of ids.
    const std::vector<std::string_view> blamed = split_fields(row.at("bad_violated"), "[\",]");
    REQUIRE(blamed.size() == 1);
    CHECK(names_an_agreement(grammar, blamed.front()));
  }
}

}  // namespace
}  // namespace pg::test
