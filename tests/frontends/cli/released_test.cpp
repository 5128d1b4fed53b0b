// What users stored with a release still opens whole. tests/data/released/README.md lists it.

#include <filesystem>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

class Released : public TemporaryFolder {
 public:
  Released() {
    std::filesystem::copy(data_file("released/1f8319c"), path(),
                          std::filesystem::copy_options::recursive);
  }

  /// Line `number` of commands.txt.
  std::string command(std::size_t number) const {
    const std::string commands = read_file(*this / "commands.txt");
    return std::string(split_fields(commands, "\n").at(number - 1));
  }

  void check_rows(std::size_t number, const std::string& command) const {
    CAPTURE(command);
    const Outcome outcome = run_script(*this, "propgram " + command + " --format jsonl");
    const std::string stored = read_file(*this / fmt::format("output/{}.jsonl", number));
    const std::vector<std::string_view> rows = split_fields(outcome.out, "\n");
    const std::vector<std::string_view> stored_rows = split_fields(stored, "\n");
    CHECK(outcome.exit == (command.starts_with("check") ? 1 : 0));
    REQUIRE(rows.size() == stored_rows.size());
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const auto row = nlohmann::json::parse(rows[index]);
      const auto stored_row = nlohmann::json::parse(stored_rows[index]);
      for (const auto& field : stored_row.items()) {
        CAPTURE(index, field.key());
        REQUIRE(row.contains(field.key()));
        if (field.key() != "message") {
          CHECK(row.at(field.key()) == field.value());
        }
      }
    }
  }
};

TEST_CASE("the grammars, suites and snapshots of a release pass their tests") {
  const Outcome outcome = run(Released(), {"test", "."});
  CAPTURE(outcome.out, outcome.err);
  CHECK(outcome.exit == 0);
  // A snapshot whose trees were not recognised would pass with a note.
  CHECK_THAT(outcome.out + outcome.err, !ContainsSubstring("note"));
  for (const char* suite : {"conllu", "ptb", "ud-french", "uther"}) {
    CHECK_THAT(outcome.out, ContainsSubstring(fmt::format("{}.pgtest: ", suite)));
  }
}

TEST_CASE("the baselines of a release know every violation") {
  const Released folder;
  const Outcome dependencies = run(folder, {"check", "-g", "ud-french.pg", "french.conllu",
                                            "--baseline", "french-conllu.baseline"});
  CHECK(dependencies.exit == 0);
  CHECK_THAT(dependencies.err, ContainsSubstring("0 new violations; 7 in the baseline; 0 rec"));
  const Outcome phrases = run(
      folder, {"check", "-g", "french-fig1.pg", "french.ptb", "--baseline", "french-ptb.baseline"});
  CHECK(phrases.exit == 0);
  CHECK_THAT(phrases.err, ContainsSubstring("0 new violations; 9 in the baseline; 0 rec"));
}

TEST_CASE("the commands of a release give its rows") {
  const Released folder;
  for (const std::size_t number : {1U, 2U, 3U, 5U, 6U, 7U}) {
    folder.check_rows(number, folder.command(number));
  }
}

TEST_CASE("a grammar of a release gives its score on GUM") {
  const std::optional<std::string> gum = shared_file("corpora/gum/gum.ptb");
  if (!gum) {
    return;
  }
  const Released folder;
  std::string command = folder.command(4);
  constexpr std::string_view stored_path = "../../corpora/gum/gum.ptb";
  folder.check_rows(
      4, command.replace(command.find(stored_path), stored_path.size(), fmt::format("'{}'", *gum)));
}

}  // namespace
}  // namespace pg::test
