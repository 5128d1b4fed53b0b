#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

std::string column_sum(const std::vector<TableRow>& rows, const std::string& column) {
  std::uint64_t sum = 0;
  for (const TableRow& row : rows) {
    sum += std::stoull(row.at(column));
  }
  return std::to_string(sum);
}

/// A grammar that tests the categories, functions and features of all the corpora.
constexpr const char* grammar_for_any_corpus = R"(
feature Number; feature Gender; feature n; feature getal; feature number
_[leaf=-] {
  obligation _[func=head|hd|v|SBJ|SUJ] | N | NC | NN
  uniqueness _[leaf=+], NP | np | NOUNP
  linearity _[leaf=+] < _[leaf=-]
  linearity _[lower=the|la|de|og] < _[lemma]
  agreement _[Number=?a, Gender=?b, n=?c, getal=?d, number=?e] ~ _[Number=?a, Gender=?b, n=?c, getal=?d, number=?e]
})";

TEST_CASE("each awkward input has its expected result") {
  const std::vector<TableRow> table = rows_of(read_file(data_file("inputs/expected.tsv")));
  REQUIRE(!table.empty());
  for (const TableRow& expected : table) {
    const Outcome outcome = run({"score", "-g", data_file("cases/french-fig1.pg"), "--format",
                                 "tsv", data_file("inputs/" + expected.at("file"))});
    CAPTURE(expected.at("file"), outcome.err);
    const std::vector<TableRow> rows = rows_of(outcome.out);
    CHECK(std::to_string(outcome.exit) == expected.at("exit"));
    CHECK(std::to_string(rows.size()) == expected.at("trees"));
    CHECK(column_sum(rows, "words") == expected.at("words"));
    CHECK(column_sum(rows, "violated") == expected.at("violated"));
    if (expected.at("stderr_names") != "-") {
      CHECK_THAT(outcome.err, ContainsSubstring(expected.at("stderr_names")));
    }
  }
}

TEST_CASE("each corpus has its expected trees and words and keeps its scores through convert") {
  const auto counts = shared_file("corpora/counts.tsv");
  if (!counts) {
    return;
  }
  const TemporaryFolder folder;
  folder.write("any.pg", grammar_for_any_corpus);
  const auto scores = [&](const std::string& treebank) {
    const Outcome outcome = run(folder, {"score", "-g", "any.pg", "--format", "tsv", treebank});
    CAPTURE(outcome.err);
    REQUIRE(outcome.exit == 0);
    std::vector<TableRow> rows = rows_of(outcome.out);
    for (TableRow& row : rows) {
      row.erase("file");
      row.erase("line");
    }
    return rows;
  };
  for (const TableRow& expected : rows_of(read_file(*counts))) {
    CAPTURE(expected.at("path"));
    const std::string corpus = shared_file("corpora/" + expected.at("path")).value();
    const std::vector<TableRow> rows = scores(corpus);
    CHECK(std::to_string(rows.size()) == expected.at("trees"));
    CHECK(column_sum(rows, "words") == expected.at("words"));
    CHECK(column_sum(rows, "violated") != "0");

    REQUIRE(run(folder, {"convert", corpus, "-o", "converted.ptb"}).exit == 0);
    CHECK((scores("converted.ptb") == rows));
  }
}

}  // namespace
}  // namespace pg::test
