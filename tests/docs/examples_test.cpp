// The commands in the manual are run, and must print what the page shows. Each page starts in a
// fresh repository with the grammars and the samples. docs/internals/architecture.md has the
// conventions.

#include <algorithm>

#include <fmt/core.h>

#include "docs/page.hpp"
#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

struct Example {
  std::string command;
  std::string output;
};

/// The lines that start with "$ ", each with the lines that follow it.
std::vector<Example> examples_in(const FencedBlock& block) {
  std::vector<Example> examples;
  for (const std::string& line : block.lines) {
    if (line.starts_with("$ ")) {
      examples.push_back({line.substr(2), {}});
    } else if (!examples.empty() && examples.back().command.ends_with('\\')) {
      examples.back().command += '\n' + line;
    } else if (!examples.empty()) {
      examples.back().output += line + '\n';
    }
  }
  return examples;
}

bool has_examples(const FencedBlock& block) {
  return !examples_in(block).empty();
}

/// Does what a page tells its reader to do, block by block.
class PageFollower {
 public:
  PageFollower() {
    const std::string prepare = fmt::format(
        "cp -r '{}' '{}' . && git init -q && git add . && "
        "git -c user.name=test -c user.email=test@invalid commit -qm start",
        project_file("grammars"), project_file("treebanks"));
    REQUIRE(run_script(folder_, prepare).exit == 0);
  }

  void follow(const FencedBlock& block) {
    for (const std::string& word : block.info) {
      if (word == "z3" && !has_z3()) {
        return;
      }
      save(block, word);
    }
    for (const Example& example : examples_in(block)) {
      check(example);
    }
  }

 private:
  void save(const FencedBlock& block, std::string_view word) const {
    const std::string_view verb = take_until(word, '=');
    if (verb == "file" || verb == "append") {
      const std::string before = verb == "append" ? read_file(folder_ / word) : "";
      folder_.write(word, before + join(block.lines, "\n") + '\n');
    }
  }

  void check(const Example& example) {
    CAPTURE(example.command);
    // Each command has a shell of its own, in which `$?` is that of the command before.
    // GNU parallel is told a number of cores, since in a chroot it warns when it counts them.
    const Outcome outcome = run_script(
        folder_,
        fmt::format("exec 2>&1\nexport PARALLEL=-j2\n(exit {})\n{}", last_exit_, example.command));
    CHECK(trim(outcome.out) == trim(example.output));
    if (!contains(example.output, "error")) {
      CHECK(outcome.exit <= 1);
    }
    last_exit_ = outcome.exit;
  }

  TemporaryFolder folder_;
  int last_exit_ = 0;
};

TEST_CASE("the examples in the manual print what it shows") {
  const ManualPage page = read_manual_page(GENERATE(from_range(manual_pages())));
  if (std::ranges::none_of(page.blocks, has_examples)) {
    return;
  }
  PageFollower follower;
  for (const FencedBlock& block : page.blocks) {
    INFO(page.name << ':' << block.line);
    follower.follow(block);
  }
}

TEST_CASE("every use of propgram in the README and the tutorial is an example that is run") {
  const ManualPage page = read_manual_page(GENERATE("README.md", "docs/guides/tutorial.md"));
  CHECK(std::ranges::any_of(page.blocks, has_examples));
  for (const FencedBlock& block : page.blocks) {
    for (const std::string& line : block.lines) {
      CAPTURE(page.name, line);
      CHECK(!line.starts_with("propgram "));
    }
  }
}

}  // namespace
}  // namespace pg::test
