// The expected tables come from a separate, literal implementation of the semantics.

#include "helpers/catch.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

void check_scores(const std::string& grammar, const std::string& treebank,
                  const std::string& table) {
  const Outcome outcome = run({"score", "-g", data_file(grammar), treebank, "--format", "tsv"});
  REQUIRE(outcome.exit == 0);
  const std::vector<TableRow> found = rows_of(outcome.out);
  const std::vector<TableRow> expected = rows_of(read_file(table));
  REQUIRE(found.size() == expected.size());
  for (std::size_t row = 0; row < found.size(); ++row) {
    for (const auto& cell : expected[row]) {
      CAPTURE(row, cell.first);
      const bool is_number = cell.first == "tree";
      CHECK((is_number ? std::to_string(row + 1) : found[row].at(cell.first)) == cell.second);
    }
  }
}

TEST_CASE("the small cases get their expected scores") {
  const std::string name = GENERATE(as<std::string>{}, "cases/french-fig1", "cases/language",
                                    "cases/readings", "cases/german-order");
  check_scores(name + ".pg", data_file(name + ".ptb"), data_file(name + ".expected.tsv"));
}

TEST_CASE("GUM gets its expected scores") {
  const auto treebank = shared_file("corpora/gum/gum.ptb");
  const auto table = shared_file("cases/penn.gum.expected.tsv");
  if (treebank && table) {
    check_scores("cases/penn.pg", *treebank, *table);
  }
}

TEST_CASE("real treebanks get their expected counts under conditions on context") {
  const auto [grammar, corpus, counts] = GENERATE(
      table<std::string, std::string, std::string>({{"context", "gum/gum.ptb", "gum"},
                                                    {"context-ud", "ud-english-ewt", "ewt"},
                                                    {"traces", "icepahc", "icepahc"}}));
  const auto treebank = shared_file("corpora/" + corpus);
  const auto expected = shared_file("cases/" + grammar + '.' + counts + ".expected.tsv");
  if (!treebank || !expected) {
    return;
  }
  const Outcome outcome = run({"score", "-g", data_file("cases/" + grammar + ".pg"), *treebank,
                               "--by", "property", "--format", "tsv"});
  std::vector<TableRow> found = rows_of(outcome.out);
  for (TableRow& row : found) {
    row = {{"property", row.at("property")},
           {"pertinent", row.at("pertinent")},
           {"violated", row.at("violated")}};
  }
  CHECK_THAT(found, Catch::UnorderedEquals(rows_of(read_file(*expected))));
}

TEST_CASE("UD French Sequoia gets its expected scores") {
  const auto treebank = shared_file("corpora/ud-french-sequoia/fr_sequoia-ud-dev.conllu");
  const auto table = shared_file("cases/ud-french.sequoia-dev.expected.tsv");
  if (treebank && table) {
    check_scores("cases/ud-french.pg", *treebank, *table);
  }
}

}  // namespace
}  // namespace pg::test
