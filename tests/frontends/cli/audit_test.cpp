#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

constexpr std::size_t sentences_to_audit = 400;

struct AuditedWords {
  std::string noun;
  std::string verb;
  std::string adverb;
  std::string object;
};

/// Each number gives another sentence.
AuditedWords words_for(std::size_t number) {
  constexpr std::array nouns{"owl", "bat", "fox", "cat", "hen", "dog", "elk"};
  constexpr std::array verbs{"sees", "hears", "likes", "finds", "feeds"};
  return {nouns.at(number % 7), verbs.at(number % 5), fmt::format("adv{}", number / 35),
          nouns.at(number / 7 % 7)};
}

/// Each sentence has eight lines.
std::string regular_conllu(std::size_t first = 0, std::size_t count = sentences_to_audit) {
  std::string text;
  for (std::size_t number = first; number < first + count; ++number) {
    const auto [noun, verb, adverb, object] = words_for(number);
    text += fmt::format(
        "# sent_id = s{}\n"
        "1\tthe\t_\tDET\t_\t_\t2\tdet\t_\t_\n2\t{}\t_\tNOUN\t_\tNumber=Sing\t3\tnsubj\t_\t_\n"
        "3\t{}\t_\tVERB\t_\t_\t0\troot\t_\t_\n4\tsome\t_\tDET\t_\t_\t5\tdet\t_\t_\n"
        "5\t{}s\t_\tNOUN\t_\tNumber=Plur\t3\tobj\t_\t_\n6\t{}\t_\tADV\t_\t_\t3\tadvmod\t_\t_\n\n",
        number, noun, verb, object, adverb);
  }
  return text;
}

/// Each tree has one line.
std::string regular_brackets() {
  std::string text;
  for (std::size_t number = 0; number < sentences_to_audit; ++number) {
    const auto [noun, verb, adverb, object] = words_for(number);
    text += fmt::format("(S (NP-SBJ (D the) (N {})) (VP (V {}) (NP-OBJ (D a) (N {})) (ADV {})))\n",
                        noun, verb, object, adverb);
  }
  return text;
}

std::string with_line_changed(const std::string& text, std::size_t line, const std::string& from,
                              const std::string& to) {
  std::vector<std::string_view> lines = split(text, '\n');
  std::string changed(lines.at(line - 1));
  REQUIRE(contains(changed, from));
  lines[line - 1] = changed.replace(changed.find(from), from.size(), to);
  return join(lines, "\n");
}

std::vector<TableRow> audited(const TemporaryFolder& folder, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"audit", "--format", "tsv"});
  const Outcome outcome = run(folder, arguments);
  REQUIRE(outcome.exit == 0);
  return rows_of(outcome.out);
}

std::string change_in(const TableRow& row) {
  return fmt::format("{} {} {} {}", row.at("line"), row.at("layer"), row.at("annotated"),
                     row.at("suggested"));
}

TEST_CASE("audit puts an error in any layer of a dependency tree first, with its correction") {
  const auto [line, from, to, change, evidence] =
      GENERATE(table<std::size_t, std::string, std::string, std::string, std::string>({
          {83, "NOUN", "ADV", "83 upos ADV NOUN", "is NOUN in "},
          {86, "\tobj", "\tnsubj", "86 deprel nsubj obj", "is obj in "},
          {85, "\t5\t", "\t3\t", "85 head 3 5", "depends on NOUN after it in 399 of its 399 "},
          {83, "Sing", "Plur", "83 Number Plur Sing", "has Number=Sing in "},
      }));
  const TemporaryFolder folder;
  folder.write("t.conllu", with_line_changed(regular_conllu(), line, from, to));
  const TableRow first = audited(folder, {"t.conllu"}).at(0);
  CHECK(change_in(first) == change);
  CHECK(first.at("id") == "s10");
  CHECK(std::stod(first.at("confidence")) > 0.5);
  CHECK_THAT(first.at("evidence"), Catch::Contains(evidence));
}

TEST_CASE("audit puts an error in any layer of a phrase tree first, with its correction") {
  const auto [from, to, change] = GENERATE(table<std::string, std::string, std::string>({
      {"(N cat)", "(V cat)", "11 tag V N"},
      {"(VP", "(NP", "11 category NP VP"},
      {"NP-OBJ", "NP-SBJ", "11 function SBJ OBJ"},
      {") (ADV adv0))", " (ADV adv0)))", R"(11 attachment NP "a bat adv0" VP "sees a bat adv0")"},
  }));
  const TemporaryFolder folder;
  folder.write("t.ptb", with_line_changed(regular_brackets(), 11, from, to));
  CHECK(change_in(audited(folder, {"t.ptb"}).at(0)) == change);
}

TEST_CASE("audit's evidence counts the other uses of a word, and gives the place of one") {
  const TemporaryFolder folder;
  folder.write("t.conllu", with_line_changed(regular_conllu(), 83, "Sing", "Plur"));
  const std::string text = run(folder, {"audit", "t.conllu", "--top", "1"}).out;
  CHECK(text.starts_with(
      "t.conllu:83:1: note: sentence s10: NOUN \"cat\" (2) has Number=Plur, but Sing is likelier "
      "[audit]\n"
      "    the ⟦cat⟧ sees some bats adv0\n"
      "    NOUN \"cat\" has Number=Sing in 56 of its 56 other uses, as at t.conllu:27:1\n"
      "    #1, score "));
}

TEST_CASE("audit gives the same list for any number of threads, and from a pipe") {
  const TemporaryFolder folder;
  folder.write("t.conllu", with_line_changed(regular_conllu(), 83, "NOUN", "ADV"));
  const std::string one = run_script(folder, "propgram audit - --all -j1 < t.conllu").out;
  CHECK(contains(one, "<stdin>:83:1"));
  CHECK(run_script(folder, "cat t.conllu | propgram audit - --all -j5").out == one);
}

TEST_CASE("audit refuses too little data, and --like supplies more without being audited") {
  const TemporaryFolder folder;
  folder.write("few.conllu", with_line_changed(regular_conllu(0, 11), 83, "NOUN", "ADV"));
  folder.write("many.conllu", with_line_changed(regular_conllu(11), 6, "\tobj", "\tnsubj"));
  const Outcome alone = run(folder, {"audit", "few.conllu"});
  CHECK(alone.exit == 2);
  CHECK(contains(alone.err, "66 words are too few"));
  const std::vector<TableRow> rows = audited(folder, {"few.conllu", "--like", "many.conllu"});
  CHECK(change_in(rows.at(0)) == "83 upos ADV NOUN");
  CHECK(std::ranges::all_of(rows,
                            [](const TableRow& row) { return row.at("file") == "few.conllu"; }));
  CHECK(run(folder, {"audit", "few.conllu", "--like", "many.conllu", "-o", "many.conllu"}).exit ==
        2);
}

TEST_CASE("audit -g reports a violation at the word that is likeliest to be wrong") {
  const TemporaryFolder folder;
  folder.write("t.conllu", with_line_changed(regular_conllu(), 86, "\tobj", "\tnsubj"));
  const std::string keeps = GENERATE("", "keep empty\n");
  folder.write("g.pg", keeps + "VERBP { uniqueness _[func=nsubj] @name one-subject }");
  const std::vector<TableRow> rows = audited(folder, {"-g", "g.pg", "t.conllu", "--all"});
  CHECK(change_in(rows.at(0)) == "86 deprel nsubj obj");
  CHECK(rows[0].at("property") == "one-subject");
  CHECK(contains(rows[0].at("evidence"), "are both nsubj of"));
  CHECK(std::ranges::count(rows, "86", [](const TableRow& row) { return row.at("line"); }) == 1);
}

TEST_CASE("audit --group folds the same change to the same word") {
  const TemporaryFolder folder;
  const std::string once = with_line_changed(regular_conllu(), 83, "Sing", "Plur");
  folder.write("t.conllu", with_line_changed(once, 139, "Sing", "Plur"));
  const TableRow first = audited(folder, {"t.conllu", "--group"}).at(0);
  CHECK(first.at("count") == "2");
  CHECK(contains(first.at("others"), first.at("line") == "83" ? "139" : "83"));
}

TEST_CASE("a baseline of audit hides the recorded entries, wherever they have moved") {
  const TemporaryFolder folder;
  const std::string before = with_line_changed(regular_conllu(), 83, "NOUN", "ADV");
  folder.write("t.conllu", before);
  REQUIRE(run(folder, {"audit", "t.conllu", "--top", "1", "--write-baseline", "b"}).exit == 0);
  folder.write("t.conllu", regular_conllu(sentences_to_audit, 1) + before);
  const Outcome same = run(folder, {"audit", "t.conllu", "--top", "1", "--baseline", "b"});
  CHECK(same.exit == 0);
  CHECK(same.out.empty());
  folder.write("t.conllu", with_line_changed(before, 166, "\tobj", "\tnsubj"));
  const Outcome worse =
      run(folder, {"audit", "t.conllu", "--top", "5", "--baseline", "b", "--format", "github"});
  CHECK(worse.exit == 1);
  CHECK(contains(worse.out, "::notice file=t.conllu,line=166,"));
  CHECK_FALSE(contains(worse.out, "line=83,"));
}

TEST_CASE("report --audit holds the first entries, and needs no grammar") {
  const TemporaryFolder folder;
  folder.write("few.conllu", with_line_changed(regular_conllu(0, 11), 83, "NOUN", "ADV"));
  folder.write("many.conllu", regular_conllu(11, 100));
  const Outcome page =
      run(folder, {"report", "--audit", "few.conllu", "--like", "many.conllu", "--limit", "1"});
  CHECK(page.exit == 0);
  CHECK(contains(page.out, R"("change":"set:2:cat=NOUN")"));
  CHECK_FALSE(contains(page.out, R"("rank":2)"));
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"few.conllu --audit", "66 words are too few"},
           {"missing.conllu --audit", "missing.conllu"},
           {"- --audit --like -", "standard input can be read only once"},
           {"many.conllu --audit --repair", "--repair"},
           {"many.conllu -g ud --like few.conllu", "--like goes with --audit"}}) {
    const Outcome refused = run_script(folder, "propgram report </dev/null " + options);
    CHECK(refused.exit == 2);
    CHECK_THAT(refused.err, Catch::Contains(message));
    CHECK(refused.out.empty());
  }
}

TEST_CASE("audit's SARIF names its rule, and has the damaged trees") {
  const TemporaryFolder folder;
  folder.write("t.ptb", with_line_changed(regular_brackets(), 11, "(VP", "(NP") + "(S (NP\n");
  const Outcome outcome = run(folder, {"audit", "t.ptb", "--format", "sarif", "--top", "1"});
  CHECK(outcome.exit == 2);
  CHECK(contains(outcome.out, R"({"id":"audit",)"));
  CHECK(contains(outcome.out, R"({"ruleId":"audit","level":"note",)"));
  CHECK(contains(outcome.out, R"({"ruleId":"damaged-tree",)"));
}

TEST_CASE("audit takes very wide and very deep trees") {
  const TemporaryFolder folder;
  std::string wide = "(S";
  std::string deep;
  for (int count = 0; count < 1500; ++count) {
    wide += count == 700 ? " (V owl)" : " (N owl)";
    deep += "(S (N owl) ";
  }
  folder.write("t.ptb", regular_brackets() + wide + ")\n" + deep + std::string(1500, ')'));
  const std::vector<TableRow> rows = audited(folder, {"t.ptb", "--all"});
  CHECK(std::ranges::count(rows, "401 tag V N", change_in) == 1);
}

TEST_CASE("an audit suggests a property's fix, and no change to or from root") {
  const TemporaryFolder folder;
  std::string text = with_line_changed(regular_conllu(), 6, "\tobj", "\tobl");
  text +=
      "1\towl\t_\tNOUN\t_\tNumber=Sing\t0\troot\t_\t_\n2\tsees\t_\tVERB\t_\t_\t1\tacl\t_\t_\n\n";
  folder.write("t.conllu", text);
  folder.write("f.pg", "_[func=obl] { restriction none @fix _[func=iobj] }\n");
  const std::vector<TableRow> rows = audited(folder, {"t.conllu", "-g", "f.pg", "--all"});
  CHECK(change_in(rows.at(0)) == "6 deprel obl iobj");
  CHECK(rows.at(0).at("confidence") == "1.0");
  for (const TableRow& row : rows) {
    CHECK_THAT(change_in(row), !ContainsSubstring("root"));
  }
}

TEST_CASE("an audit learns from a file once, and warns of one with another kind of tree") {
  const TemporaryFolder folder;
  folder.write("t.conllu", with_line_changed(regular_conllu(), 6, "\tobj", "\tnsubj"));
  folder.write("t.ptb", regular_brackets());
  CHECK(audited(folder, {"t.conllu", "--like", "./t.conllu"}) == audited(folder, {"t.conllu"}));
  CHECK_THAT(run(folder, {"audit", "t.conllu", "--like", "t.ptb"}).err,
             ContainsSubstring("--like teaches nothing"));
}

}  // namespace
}  // namespace pg::test
