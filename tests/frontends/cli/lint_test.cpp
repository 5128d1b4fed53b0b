#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "helpers/z3.hpp"
#include "properties/lint/warning.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::vector<std::string> fenced_blocks(const std::string& text, const std::string& language) {
  const std::string fence = "```" + language + '\n';
  std::vector<std::string> blocks;
  for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
    at += fence.size();
    blocks.push_back(text.substr(at, text.find("```", at) - at));
  }
  return blocks;
}

/// The text before a diff, if `sign` is '-', or after it, if `sign` is '+'.
std::string side_of_diff(const std::string& diff, char sign) {
  std::string text;
  for (const std::string_view line : split(diff, '\n')) {
    if (line.starts_with(' ') || line.starts_with(sign)) {
      text += std::string(line.substr(1)) + '\n';
    }
  }
  return text;
}

std::string lint_column(const Outcome& outcome, const std::string& field) {
  std::vector<std::string> cells;
  for (const TableRow& row : rows_of(outcome.out)) {
    cells.push_back(row.at(field));
  }
  return join(cells, "; ");
}

std::string lines_of_trees(const std::string& tree, std::size_t count) {
  return join(std::vector(count, tree + '\n'), "");
}

Outcome lint_on(const std::string& grammar, const std::string& trees) {
  const TemporaryFolder folder;
  folder.write("g.pg", grammar);
  return run(folder, {"lint", "g.pg", "-", "--format", "tsv"}, trees);
}

TEST_CASE("a comment in a grammar makes lint ignore some codes in that file") {
  const TemporaryFolder folder;
  folder.write("base.pg", "VP { head V, V }\n");
  folder.write(
      "g.pg",
      "# lint-ignore: unused, duplicate\ninclude \"base.pg\"\nfeature f\nNP { head N, N }\n");
  const std::vector<TableRow> rows = rows_of(run(folder, {"lint", "g.pg", "--format", "tsv"}).out);
  REQUIRE(rows.size() == 1);
  CHECK(rows[0].at("file") + ' ' + rows[0].at("code") == "base.pg duplicate");

  folder.write("slip.pg", "NP { head N }\n# lint-ignore: unsued\n");
  const Outcome slip = run(folder, {"lint", "slip.pg"});
  CHECK(slip.exit == 2);
  CHECK_THAT(slip.err, ContainsSubstring("slip.pg:2:1: error: lint has no code \"unsued\""));
}

TEST_CASE("lint does not take the phrase of one tag for a slip of another tag") {
  const TemporaryFolder folder;
  folder.write("g.pg", "X { constituency PROPN | PRONP; obligation PROPN }\n");
  CHECK(run(folder, {"lint", "g.pg"}).exit == 0);
}

TEST_CASE("lint has a page whose examples show each code") {
  if (lacks_z3()) {
    return;
  }
  const std::string page = read_file(project_file("docs/reference/lint.md"));
  const TemporaryFolder folder;
  folder.write("t.ptb", fenced_blocks(page, "ptb").at(0));
  const std::string listed = run({"lint", "--codes"}).out;
  std::string messages;
  for (const lint::CodeInfo& code : lint::codes) {
    const std::string name(code.name);
    CAPTURE(name);
    CHECK(contains(listed, name + ' '));
    const std::size_t begin = page.find("### `" + name + "`\n");
    REQUIRE(begin != std::string::npos);
    const std::string section = page.substr(begin, page.find("\n##", begin) - begin);
    const std::vector<std::string> diffs = fenced_blocks(section, "diff");
    REQUIRE(diffs.size() == 1);
    std::vector<std::string> command{"lint", "g.pg"};
    if (begin > page.find("```ptb")) {
      command.emplace_back("t.ptb");
    }

    folder.write("g.pg", side_of_diff(diffs[0], '-'));
    const Outcome faulty = run(folder, command);
    CHECK(faulty.exit == 1);
    messages += faulty.out;
    for (const std::string_view line : split(faulty.out, '\n')) {
      CHECK((!line.starts_with("g.pg:") || line.ends_with('[' + name + ']')));
    }

    folder.write("g.pg", side_of_diff(diffs[0], '+'));
    const Outcome corrected = run(folder, command);
    CHECK(corrected.exit == 0);
    CHECK((corrected.out + corrected.err).empty());
  }
  CHECK(messages == read_file(project_file("tests/data/lint-messages.txt")));
}

TEST_CASE("lint gives sorted rows and obeys its options") {
  const TemporaryFolder folder;
  folder.write("base.pg", "feature spare\nVP { head V, V }\n");
  folder.write("g.pg", "include \"base.pg\"\nÉ { linearity A < A @name loop }\nfeature f\n");
  const auto with = [&](const std::string& options) {
    return run_script(folder, "propgram lint g.pg " + options);
  };
  const Outcome all = with("--format tsv");
  CHECK(all.exit == 1);
  CHECK_THAT(all.out, StartsWith("file\tline\tcolumn\tcode\tproperty\tmessage\n"));
  CHECK(lint_column(all, "file") == "g.pg; g.pg; base.pg");
  CHECK(lint_column(all, "column") == "15; 9; 14");
  CHECK(lint_column(all, "property") == "loop; ; VP: head V #2");
  CHECK(lint_column(with("--format tsv --skip loop"), "code") == "unused; duplicate");
  CHECK(with("--format jsonl --ignore duplicate,order-cycle").out ==
        R"({"file":"g.pg","line":3,"column":9,"code":"unused","property":"",)"
        R"("message":"the feature f is never used"})"
        "\n");
  CHECK(with("--only VP --ignore duplicate --ignore unused").exit == 0);
  CHECK(with("--format tsv -o out.tsv").out.empty());
  CHECK(read_file(folder / "out.tsv") == all.out);
}

TEST_CASE("lint exits 2 for what it cannot run") {
  const TemporaryFolder folder;
  folder.write("g.pg", "NP { head N }\n");
  folder.write("bad.pg", "NP { haed N }\n");
  const auto row = GENERATE(table<std::string, std::string>({
      {"", "no grammar is given"},
      {"bad.pg", "bad.pg:1:6: error:"},
      {"g.pg bad.pg", "lint takes one grammar"},
      {"g.pg absent.ptb", "absent.ptb: error:"},
      {"g.pg --ignore unsued", "did you mean \"unused\"?"},
      {"g.pg -o g.pg", "will not be overwritten"},
      {"- -", "standard input can be read only once"},
  }));
  CAPTURE(std::get<0>(row));
  const Outcome outcome = run_script(folder, "propgram lint " + std::get<0>(row));
  CHECK(outcome.exit == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(std::get<1>(row)));
}

TEST_CASE("lint keeps to its thresholds on treebanks") {
  const auto found = [](const std::string& grammar, const std::string& trees) {
    return lint_column(lint_on(grammar, trees), "code");
  };
  const auto mix = [](std::size_t bad, std::size_t good) {
    return lines_of_trees("(X (B b) (A a) (B b))", bad) + lines_of_trees("(X (B b) (C c))", good);
  };
  for (const std::string grammar : {"X { uniqueness B }", "X { obligation C }"}) {
    CHECK(found(grammar, mix(5, 4)) == "mostly-violated");
    CHECK(found(grammar, mix(5, 5)).empty());
    CHECK(found(grammar, mix(4, 0)).empty());
    CHECK(found(grammar, mix(0, 1)).empty());
  }
  CHECK(found("X { uniqueness A }", mix(0, 1)) == "never-pertinent");
  CHECK(found("B { constituency none }", mix(0, 1)).empty());
  CHECK(found("A { constituency none }", mix(0, 1)) == "never-pertinent");

  const std::string others = lines_of_trees("(ROOT (Y (B b)))", 5);
  CHECK(found("X { head B }", others + mix(0, 495)) == "uncovered");
  CHECK(found("X { head B }", others + mix(0, 496)).empty());
  CHECK(found("X { head B }; ignore Y", others + mix(0, 1)).empty());
  CHECK(found("X { head B }; Y[lemma] {}", others + mix(0, 1)) == "uncovered");
  CHECK(found("X { head B }; Y { project lemma=y from B }", others + mix(0, 1)).empty());
}

TEST_CASE("lint sees which map rules fire and which categories occur") {
  const std::string grammar = "map DT -> D\nmap D[lower=these] -> E\nX { obligation D | E }";
  CHECK(lint_column(lint_on(grammar, "(X (DT a))\n(X (DT the))"), "line") == "2");
  CHECK(lint_on(grammar, "(X (DT a))\n(X (DT These))").exit == 0);
  const std::string close = "X { uniqueness Det; obligation Det | Dett }";
  CHECK(lint_column(lint_on(close, "(X (Det a))"), "code") == "likely-typo");
  CHECK(lint_on(close, "(X (Det a) (Dett b))").exit == 0);
}

TEST_CASE("lint gives the same findings for any number of threads") {
  const TemporaryFolder folder;
  folder.write("g.pg", "map Z -> B\nX { linearity B < A }");
  folder.write("t.ptb", lines_of_trees("(X (A a) (B b))", 60'000) +
                            lines_of_trees("(Y (X (A a) (Z b)))", 30'000));
  const Outcome one = run(folder, {"lint", "g.pg", "t.ptb", "-j", "1"});
  CHECK_THAT(one.out, ContainsSubstring("90,000 of the 90,000 pertinent instances"));
  CHECK_THAT(one.out, ContainsSubstring("(25% of all phrases), first at t.ptb:60001:1"));
  CHECK_THAT(one.out, !ContainsSubstring("[unused]"));
  CHECK(run(folder, {"lint", "g.pg", "t.ptb", "-j", "4"}).out == one.out);
}

}  // namespace
}  // namespace pg::test
