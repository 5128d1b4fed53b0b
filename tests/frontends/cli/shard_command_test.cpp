#include <algorithm>

#include <fmt/core.h>

#include "frontends/cli/repair_sample.hpp"
#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/random_source.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// The first line of each error, warning and note, but for those that count the run's own trees
/// or unknown words.
Strings headlines_in(const std::string& messages) {
  Strings lines;
  for (const std::string_view line : split(messages, '\n')) {
    const bool is_headline =
        contains(line, "error") || contains(line, "warning") || contains(line, "note");
    if (is_headline && !line.starts_with("propgram: note") &&
        !contains(line, "not in the lexicon")) {
      lines.emplace_back(line);
    }
  }
  std::ranges::sort(lines);
  return lines;
}

/// Returns the whole run.
Outcome check_parts_make_whole(const TemporaryFolder& folder, const std::string& command,
                               std::size_t parts) {
  CAPTURE(command, parts);
  Outcome whole = run_script(folder, "propgram " + command);
  const Outcome joined = run_script(folder, fmt::format(R"(highest=0
for part in $(seq {1}); do
  propgram {0} --shard $part/{1} -j $((part % 3 + 1))
  highest=$(($? > highest ? $? : highest))
done
exit $highest)",
                                                        command, parts));
  CHECK(!whole.out.empty());
  CHECK(joined.out == whole.out);
  CHECK(joined.exit == whole.exit);
  CHECK(headlines_in(joined.err) == headlines_in(whole.err));
  return whole;
}

std::string random_lines(Random& random, const Strings& choices, std::size_t count) {
  std::string text;
  for (std::size_t line = 0; line < count; ++line) {
    text += random.pick(choices) + '\n';
  }
  return text;
}

std::string random_noun_phrases(Random& random, std::size_t count) {
  return random_lines(random,
                      {"(NP (D la) (N pomme))", "(NP (N pomme)\n  (D la))", "(NP (X la) (N pomme))",
                       "(NP (D[gend=m] le) (N[gend=f] pomme))", "( (NP (N a) (D b)) (ID named))",
                       "(NP (D la) (Y pomme))", "(NP (D[a=] la) (N pomme))"},
                      count);
}

TEST_CASE("the parts of each command on trees make the whole run") {
  const Strings commands{"score -g g.pg --format tsv --min-fitness 0.9",
                         "score -g g.pg --format csv",
                         "score -g g.pg --format jsonl",
                         "check -g g.pg",
                         "check -g g.pg --format csv",
                         "check -g g.pg --format jsonl",
                         "explain -g g.pg --violating",
                         "explain -g g.pg --format tsv --instances all",
                         "diff g.pg n.pg --format tsv",
                         "convert",
                         "convert --pretty -g g.pg"};
  for (std::size_t seed = 0; seed < commands.size(); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RepairSample sample;
    sample.write("a.ptb", random_noun_phrases(random, 12));
    sample.write("more/b.ptb.gz", gzipped(random_noun_phrases(random, 12)));
    sample.write("more/c.txt", "passed over");
    check_parts_make_whole(sample,
                           commands[seed] + " a.ptb lost.ptb more --tree '(NP (N a) (D b))'",
                           random.between(2, 6));
  }
}

TEST_CASE("the header comes from a first part that has no sound tree") {
  const Sample sample;
  sample.write("d.ptb", "(NP (D[a=] la) (N pomme))\n(NP (N[gend=f] a) (D[gend=f] b))\n");
  check_parts_make_whole(sample, "score -g g.pg d.ptb --format tsv", 5);
  const Outcome files = sample.shell(
      "for k in 1 2 3; do echo stale > $k.out\n"
      "propgram score -g g.pg d.ptb --shard $k/3 -o $k.out; done; cat 1.out 2.out 3.out");
  CHECK(files.out == sample.shell("propgram score -g g.pg d.ptb").out);
}

TEST_CASE("the parts of a table for people leave out its closing line") {
  const Sample sample;
  const Outcome parts =
      sample.shell("for k in 1 2; do propgram score -g g.pg t.ptb --shard $k/2; done");
  const Outcome whole = sample.shell("propgram score -g g.pg t.ptb");
  CHECK(parts.out == whole.out.substr(0, whole.out.find("\n4 trees")));
  CHECK(sample.shell("propgram score -g g.pg t.ptb --shard 1/1").out == whole.out);
}

TEST_CASE("the parts of convert write a number as an id just where the whole run does") {
  const Sample sample;
  const std::string sound = "(NP (D la) (N pomme))\n";
  const std::string damaged = "(NP (D[a=] la) (N pomme))\n";
  sample.write("one.ptb", sound);
  sample.write("late.ptb", repeated(sound, 4) + damaged + repeated(sound, 4));
  // After one.ptb, its trees have their own numbers again.
  sample.write("early.ptb", damaged + repeated(sound, 6));
  check_parts_make_whole(sample, "convert late.ptb", 4);
  CHECK(check_parts_make_whole(sample, "convert one.ptb early.ptb", 4).out == repeated(sound, 7));
}

TEST_CASE("a part's repairs are those of the whole run") {
  if (lacks_z3()) {
    return;
  }
  const RepairSample sample;
  // The X could be an A or a B, and each half of the file makes another the usual one.
  sample.write("ab.pg", "NP { constituency A | B }\n");
  sample.write("ab.ptb", "(NP (X w))\n(NP (A w))\n(NP (A w))\n(NP (A[a=] w))\n" +
                             repeated("(NP (B w))\n", 5) + "(NP (X w))\n");
  const std::string repair = "repair -g ab.pg --edits relabel ab.ptb ";
  CHECK(!contains(check_parts_make_whole(sample, repair + "--format tsv", 3).out, "(A w)"));
  check_parts_make_whole(sample, repair + "--like ab.ptb", 3);
  check_parts_make_whole(sample, "repair -g g.pg t.ptb --ground --format csv", 3);

  const Outcome without_like = sample.shell("propgram " + repair + "--like lost.ptb --shard 2/2");
  CHECK(without_like.exit == 2);
  CHECK(contains(without_like.err, "lost.ptb"));
}

TEST_CASE("the parts of parse and pairs make the whole run") {
  Random random(GENERATE(1U, 2U));
  const SentenceSample sample;
  const Strings sentences{"la lampe", "lampe la", "", "le lampe", "la zzz", "l'été"};
  sample.write("s.txt", random_lines(random, sentences, 12));
  sample.write("s.gz", gzipped(random_lines(random, sentences, 12)));
  sample.write("empty.txt", "\n\n");
  sample.write("r.cfg", "NP -> D N\nD -> 'la' | 'le'\nN -> 'lampe'\n");
  sample.write("p.csv", "good,bad\n" + random_lines(random,
                                                    {"la lampe,lampe la", "\"la\nlampe\",le lampe",
                                                     "le lampe,la lampe", "la lampe", ","},
                                                    14));
  sample.write("p.jsonl",
               repeated("{\"sentence_good\":\"la lampe\",\"sentence_bad\":\"le lampe\"}\n", 5));
  const std::string files = " s.txt lost.txt empty.txt g.pg s.gz --sentence 'la lampe'";
  for (const std::string& command :
       {"parse -g g.pg" + files, "parse -g r.cfg --format tsv" + files,
        std::string("pairs -g g.pg p.csv s.txt p.jsonl --format csv")}) {
    check_parts_make_whole(sample, command, random.between(2, 8));
  }
}

TEST_CASE("only the first part warns of the grammar") {
  const Sample sample;
  sample.write("r.cfg", "NP -> D N | Undefined\nD -> 'la'\nN -> 'pomme'\n");
  CHECK(contains(check_parts_make_whole(sample, "check -g r.cfg t.ptb", 3).err, "warning"));
}

TEST_CASE("the totals of the parts add up to those of the whole") {
  const std::string view = GENERATE("--summary", "--by property");
  const Sample sample;
  const auto sum = [&](const std::string& script, const std::string& column) {
    int total = 0;
    for (const TableRow& row : rows_of(sample.shell(script).out)) {
      total += std::stoi(row.at(column));
    }
    return total;
  };
  const std::string whole = "propgram score -g g.pg t.ptb --format tsv " + view;
  for (const std::string column : {"trees", "violated"}) {
    CHECK(sum("for k in 1 2 3 4 5; do " + whole + " --shard $k/5; done", column) ==
          sum(whole, column));
  }
}

TEST_CASE("what a part cannot do is refused, and nothing is written") {
  const Sample sample;
  sample.write("corpus/t.ptb", "(NP (N a))\n");
  const std::string needs_all = " needs the whole input, and --shard reads a part";
  std::vector<std::pair<std::string, std::string>> refusals{
      {"score -g g.pg t.ptb --worst 2", "--worst" + needs_all},
      {"check -g g.pg t.ptb --rank", "--rank" + needs_all},
      {"check -g g.pg t.ptb --group", "--group" + needs_all},
      {"check -g g.pg t.ptb --baseline out", "--baseline" + needs_all},
      {"check -g g.pg t.ptb --write-baseline out", "--write-baseline" + needs_all},
      {"check -g g.pg t.ptb --format sarif -o out", "--format sarif" + needs_all},
      {"explain -g g.pg t.ptb --id 1", "--id" + needs_all},
      {"explain -g g.pg t.ptb --format svg -o out", "figures" + needs_all},
      {"diff g.pg g.pg t.ptb", "the report of a diff" + needs_all},
      {"diff g.pg g.pg t.ptb --format html -o out", "the report of a diff" + needs_all},
      {"diff g.pg g.pg --format tsv", "--shard divides a treebank, and none is given"},
      {"pairs -g g.pg p.tsv", "the table of accuracy" + needs_all},
      {"score -g g.pg - --format tsv < t.ptb", "a pipe has none"},
      {"parse -g g.pg --tagged <(echo a/N)", "a pipe has none"},
      {"convert corpus -o corpus/out.ptb", "corpus/out.ptb would be an input of the other parts"},
      {"report -g g.pg t.ptb -o out", "report has no option --shard"}};
  if (has_z3()) {
    refusals.emplace_back("repair -g g.pg t.ptb --write out", "--write" + needs_all);
    refusals.emplace_back("repair -g g.pg t.ptb --id 1", "--id" + needs_all);
  }
  for (const auto& [command, message] : refusals) {
    const Outcome outcome = sample.shell("propgram " + command + " --shard 1/2");
    CAPTURE(command, outcome.err);
    CHECK(outcome.exit == 2);
    CHECK(outcome.out.empty());
    CHECK(contains(outcome.err, message));
  }
  CHECK(sample.shell("ls . corpus | grep out").out.empty());
}

TEST_CASE("a shard that does not exist is a usage error") {
  const Sample sample;
  const std::string takes = "--shard takes K/N, such as 2/8 for the second of eight parts, not ";
  const std::vector<std::pair<std::string, std::string>> errors{
      {"0/4", "there is no shard 0/4"},
      {"5/4", "the first is 1/4, and the last 4/4"},
      {"1/0", "there is no shard 1/0: the number of parts is from 1 to 1,000,000"},
      {"1/1000001", "the number of parts is from 1 to 1,000,000"},
      {"x", takes + "\"x\""},
      {"2", takes},
      {"/4", takes},
      {"1/2/3", takes}};
  for (const auto& [value, message] : errors) {
    const Outcome outcome = sample.shell("propgram score -g g.pg t.ptb --shard " + value);
    CAPTURE(value, outcome.err);
    CHECK(outcome.exit == 2);
    CHECK(outcome.out.empty());
    CHECK(contains(outcome.err, message));
  }
}

TEST_CASE("GNU parallel joins the parts of a large file") {
  const Sample sample;
  sample.write_big_treebank();
  const Outcome outcome = sample.shell(
      "export PARALLEL_HOME=$PWD\n"
      "propgram check -g g.pg big.ptb --format csv > whole\n"
      "parallel --keep-order propgram check -g g.pg big.ptb --format csv --shard {}/3 ::: 1 2 3 "
      "| cmp - whole && wc -l < whole");
  CAPTURE(outcome.err);
  CHECK(outcome.out == "10001\n");
}

TEST_CASE("the manual's Slurm script gives the whole table, with Slurm's variables set by hand") {
  const std::string page = read_file(project_file("docs/guides/clusters.md"));
  const std::size_t begin = page.find("#!/bin/bash\n#SBATCH");
  REQUIRE(begin != std::string::npos);
  const TemporaryFolder folder;
  folder.write("score.sbatch", page.substr(begin, page.find("```", begin) - begin));
  const Outcome joined = run_script(folder, "set -e; cp -r '" + project_file("treebanks") + R"(' .
for task in {1..8}; do SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=4 bash score.sbatch; done
cat parts/{1..8}.tsv)");
  CAPTURE(joined.err);
  CHECK(joined.exit == 0);
  CHECK(rows_of(joined.out).size() > 8);
  CHECK(joined.out ==
        run_script(folder, "propgram score -g french-fig1 treebanks/ --format tsv").out);
}

}  // namespace
}  // namespace pg::test
