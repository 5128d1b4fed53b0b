// The grammars that come with propgram are held by the suites beside them.

#include <algorithm>
#include <filesystem>
#include <set>

#include "analysis/suite/read_suite.hpp"
#include "commands/test/runner.hpp"
#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "support/file_identity.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::vector<std::string> grammars_to_hold() {
  std::vector<std::string> paths;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(project_file("grammars"))) {
    if (entry.path().extension() == ".pg") {
      paths.push_back(entry.path().string());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

std::string suite_beside(const std::string& grammar) {
  return std::filesystem::path(grammar).replace_extension(".pgtest").string();
}

/// Snapshots are left out: they are slower, and `--update` would let them forget a property.
std::vector<Suite> written_tests_of(const std::string& grammar) {
  std::vector<Suite> suites = read_suites({suite_beside(grammar)}, [](const Diagnostic&) {});
  std::erase_if(suites.at(0).statements, [](const Statement& statement) {
    return statement.keyword == Statement::Keyword::snapshot;
  });
  return suites;
}

/// Runs the suites with `mutant` in place of the grammar that it was made from.
TestTotals totals_with(const std::vector<Suite>& suites, const PropertyGrammar& mutant) {
  SuiteSettings settings{.report = [](const Diagnostic&) {
  }};
  settings.read = [&](const std::string& path, const FileOpener& open) {
    const bool is_mutated = file_identity(path) == file_identity(mutant.sources.front().name);
    return CompiledGrammar::owning(is_mutated ? mutant : read_grammar(path, open));
  };
  SuiteRunner runner(suites, settings);
  return totals_of(runner.run());
}

/// Parsing every sentence for every mutant is slow, so the tests that name its property go first.
bool is_caught(const std::vector<Suite>& suites, const PropertyGrammar& mutant,
               const std::string& id) {
  std::vector<Suite> likeliest = suites;
  std::erase_if(likeliest.at(0).statements, [&](const Statement& statement) {
    return statement.is_test() &&
           std::ranges::count(statement.violates, id, &SuiteMention::text) == 0;
  });
  return totals_with(likeliest, mutant).failed > 0 || totals_with(suites, mutant).failed > 0;
}

/// The property keeps its id and applies nowhere. So a tree must be judged differently for the
/// suite to fail, where an id that has become unknown would be enough after a plain deletion.
PropertyGrammar without_property(PropertyGrammar grammar, std::size_t index) {
  grammar.properties[index].construction = grammar.constructions.size();
  grammar.constructions.emplace_back();
  return grammar;
}

PropertyGrammar with_order_reversed(PropertyGrammar grammar, std::size_t index) {
  std::swap(grammar.properties[index].first, grammar.properties[index].second);
  return grammar;
}

/// The brackets of a suite have no crossing arcs and no secondary edges. The next test has them.
bool needs_arcs(const PropertyGrammar& grammar, const Property& property) {
  const std::set<std::string> ids{"enhanced-root", "goeswith-enhanced", "punct-crossing",
                                  "punct-projective"};
  return grammar.sources.front().name.ends_with("/ud.pg") && ids.contains(property.id);
}

TEST_CASE("ud finds the faults of arcs that a suite cannot hold") {
  const Outcome outcome =
      run({"check", "-g", "ud", project_file("tests/data/ud-arcs.conllu"), "--format", "tsv"});
  std::vector<std::string> found;
  for (const TableRow& row : rows_of(outcome.out)) {
    CHECK(row.at("id") == "bad-" + row.at("property"));
    found.push_back(row.at("property"));
  }
  CHECK(join(found, " ") == "punct-crossing punct-projective enhanced-root goeswith-enhanced");
}

TEST_CASE("every grammar has a suite beside it and they all pass") {
  const std::vector<std::string> grammars = grammars_to_hold();
  REQUIRE_FALSE(grammars.empty());
  for (const std::string& grammar : grammars) {
    CAPTURE(grammar);
    CHECK(std::filesystem::exists(suite_beside(grammar)));
  }
  const Outcome outcome = run({"test", project_file("grammars")});
  CAPTURE(outcome.out);
  CHECK(outcome.exit == 0);
  CHECK(outcome.err.empty());
}

TEST_CASE("a grammar's suite fails if a property is deleted or an order reversed") {
  const std::string path = GENERATE(from_range(grammars_to_hold()));
  CAPTURE(path);
  const PropertyGrammar grammar = read_grammar(path);
  const std::vector<Suite> suites = written_tests_of(path);
  const TestTotals unchanged = totals_with(suites, grammar);
  REQUIRE(unchanged.passed == unchanged.all());

  for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
    const Property& property = grammar.properties[index];
    // An included grammar has a suite of its own.
    if (property.kind == Kind::dependency || property.place.source != 0 ||
        needs_arcs(grammar, property)) {
      continue;
    }
    CAPTURE(property.text, property.place.line);
    CHECK(is_caught(suites, without_property(grammar, index), property.id));
    if (property.kind == Kind::linearity) {
      CHECK(is_caught(suites, with_order_reversed(grammar, index), property.id));
    }
  }
}

TEST_CASE("a mutant survives a suite that does not test its property") {
  const TemporaryFolder folder;
  const std::string path = folder.write("g.pg", "NP { linearity D < N, A < N }");
  folder.write("g.pgtest", "grammar \"g.pg\"\nbad (NP (N a) (D b))\n");
  const PropertyGrammar grammar = read_grammar(path);
  const std::vector<Suite> suites = written_tests_of(path);
  CHECK(totals_with(suites, without_property(grammar, 0)).failed == 1);
  CHECK(totals_with(suites, with_order_reversed(grammar, 0)).failed == 1);
  CHECK(totals_with(suites, without_property(grammar, 1)).passed == 1);
  CHECK(totals_with(suites, with_order_reversed(grammar, 1)).passed == 1);
}

}  // namespace
}  // namespace pg::test
