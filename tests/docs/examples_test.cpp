// The commands in the manual are run, and must print what the page shows.

#include "support/catch.hpp"
#include "support/run.hpp"
#include "support/z3.hpp"
#include "text/strings.hpp"

namespace pg::test {
namespace {

struct Example {
  std::string command;
  std::string output;
};

/// The lines that start with "$ " inside fences, each with the lines that follow it.
std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  bool in_example = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      in_example = false;
    } else if (line.starts_with("$ ")) {
      examples.push_back({std::string(line.substr(2)), {}});
      in_example = true;
    } else if (in_example) {
      examples.back().output.append(line).append("\n");
    }
  }
  return examples;
}

/// What a page tells its reader to save as ci.sh: the text of its first `sh` fence, if it has one.
std::string script_in(const std::string& page) {
  constexpr std::string_view opening = "```sh\n";
  const std::size_t fence = page.find(opening);
  if (fence == std::string::npos) {
    return {};
  }
  const std::size_t begin = fence + opening.size();
  return page.substr(begin, page.find("```", begin) - begin);
}

void check_page(const std::string& name) {
  const std::string page = read_file(project_file(name));
  const std::vector<Example> examples = examples_in(page);
  REQUIRE(!examples.empty());
  const TemporaryFolder folder;
  const std::string prepare = "cp -r '" + project_file("grammars") + "' '" +
                              project_file("treebanks") + "' . && git init -q && git add . && " +
                              "git -c user.name=test -c user.email=test@invalid commit -qm start";
  REQUIRE(run_script(folder, prepare).exit == 0);
  folder.write("ci.sh", script_in(page));
  for (const Example& example : examples) {
    CAPTURE(name, example.command);
    const Outcome outcome = run_script(folder, "exec 2>&1\n" + example.command);
    CHECK(trim(outcome.out) == trim(example.output));
  }
}

TEST_CASE("the examples in the manual print what it shows") {
  check_page(GENERATE("README.md", "docs/commands.md", "docs/first-day.md", "docs/import.md",
                      "docs/parsing.md", "docs/penn-english.md", "docs/rule-parsing.md",
                      "docs/rule-judging.md", "docs/suites.md"));
}

TEST_CASE("the examples that need Z3 print what the manual shows") {
  if (!lacks_z3()) {
    check_page(GENERATE("docs/editing.md", "docs/figures.md", "docs/repair.md"));
  }
}

}  // namespace
}  // namespace pg::test
