#include "frontends/cli/sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

std::string column_of(const Outcome& outcome, const std::string& field) {
  std::string cells;
  for (const TableRow& row : rows_of(outcome.out)) {
    cells += (cells.empty() ? "" : " ") + row.at(field);
  }
  return cells;
}

TEST_CASE("score prints a table for people") {
  const Outcome outcome = Sample().shell("propgram score -g g.pg t.ptb");
  CHECK(outcome.exit == 0);
  CHECK(outcome.err.empty());
  CHECK(outcome.out ==
        R"(fitness  weighted  penalty  violated  satisfied  pertinent  instances  words  tree
  1.000     1.000        0         0          2          2          6      2  t.ptb:1 (id 1)
  0.500     0.750        1         1          1          2          6      2  t.ptb:2 (id 2)
  0.000     0.000        4         2          0          2          6      2  t.ptb:3 (id 3)
  0.500     0.250        3         1          1          2          6      2  t.ptb:4 (id last)

4 trees, 1 strong model; fitness 0.500
)");
}

TEST_CASE("score prints the same fields in each format for programs") {
  const Sample sample;
  const std::string command = "head -1 t.ptb | propgram score -g g.pg - --format ";
  CHECK(
      sample.shell(command + "jsonl").out ==
      R"({"file":"<stdin>","id":"1","line":1,"words":2,"instances":6,"pertinent":2,)"
      R"("satisfied":2,"violated":0,"fitness":1.0,"weighted":1.0,"admissible":true,"penalty":0.0})"
      "\n");
  CHECK(sample.shell(command + "csv").out ==
        "file,id,line,words,instances,pertinent,satisfied,violated,fitness,weighted,admissible,"
        "penalty\r\n"
        "<stdin>,1,1,2,6,2,2,0,1.0,1.0,true,0.0\r\n");
  CHECK_THAT(
      sample.shell(command + "tsv").out,
      EndsWith("\tadmissible\tpenalty\n<stdin>\t1\t1\t2\t6\t2\t2\t0\t1.0\t1.0\ttrue\t0.0\n"));
}

TEST_CASE("score --summary adds up the run and does not round for programs") {
  const std::string command = "head -3 t.ptb | propgram score -g g.pg - --summary --skip det-first";
  CHECK(Sample().shell(command + " --format jsonl").out ==
        R"({"trees":3,"strong":1,"words":6,"instances":12,"pertinent":3,"satisfied":1,)"
        R"("violated":2,"fitness":0.3333333333333333,"penalty":2.0})"
        "\n");
  CHECK_THAT(Sample().shell(command).out,
             EndsWith("violated       2\npenalty        2\nfitness    0.333\n"));
}

TEST_CASE("score --by property counts instances and the trees that violate") {
  const Outcome outcome = Sample().shell(
      "propgram score -g g.pg t.ptb --tree '(NP (D a) (D b))' --by property --format tsv");
  CHECK(outcome.out ==
        "property\tkind\tpertinent\tsatisfied\tviolated\ttrees\ttested\tpenalty\n"
        "det-first\tlinearity\t4\t2\t2\t2\t4\t6.0\n"
        "det-noun\tagreement\t4\t2\t2\t2\t4\t2.0\n"
        "NP: uniqueness D\tuniqueness\t2\t0\t2\t1\t2\t2.0\n");
}

TEST_CASE("score --worst sorts by fitness and then by input order") {
  const Sample sample;
  const std::string command = "propgram score -g g.pg t.ptb --format tsv --worst ";
  CHECK(column_of(sample.shell(command + "2"), "id") == "3 2");
  CHECK(column_of(sample.shell(command + "99"), "id") == "3 2 last 1");
}

TEST_CASE("score --order penalty sorts by the weight of violations") {
  const Sample sample;
  const std::string command = "propgram score -g g.pg t.ptb --format tsv --order penalty";
  CHECK(column_of(sample.shell(command + " --worst 3"), "id") == "3 last 2");
  CHECK_THAT(sample.shell(command).err, ContainsSubstring("needs --worst"));
}

TEST_CASE("score --by tree,property has a row for each pertinent property of each tree") {
  const Sample sample;
  const std::string command =
      "propgram score -g g.pg --by tree,property --format tsv --tree '(NP (N a))' ";
  const std::string header =
      "file\tid\tline\tproperty\tkind\tpertinent\tsatisfied\tviolated\tpenalty\n";
  CHECK(sample.shell(command).out == header);
  CHECK(sample.shell(command + "--tree '(NP (NP (N a) (D b)) (N a) (D b))'").out ==
        header +
            "<tree>\t2\t2\tdet-first\tlinearity\t2\t0\t2\t6.0\n"
            "<tree>\t2\t2\tdet-noun\tagreement\t2\t2\t0\t0.0\n");
}

TEST_CASE("score --min-fitness exits 1 only for a tree below it") {
  const Sample sample;
  const std::string command = "head -2 t.ptb | propgram score -g g.pg - --summary --min-fitness ";
  CHECK(sample.shell(command + "0.5").exit == 0);
  const Outcome below = sample.shell(command + "0.51");
  CHECK(below.exit == 1);
  CHECK(below.err == "propgram: note: 1 tree has a fitness below 0.51\n");
}

TEST_CASE("the options --only and --skip take ids and kinds and categories") {
  const Sample sample;
  const auto kinds = [&](const std::string& options) {
    return column_of(
        sample.shell("propgram score -g g.pg t.ptb --by property --format tsv " + options), "kind");
  };
  CHECK(kinds("--only det-noun") == "agreement");
  CHECK(kinds("--only uniqueness,det-first") == "linearity uniqueness");
  CHECK(kinds("--only uniqueness --only det-first") == "linearity uniqueness");
  CHECK(kinds("--only NP --skip 'NP: uniqueness D'") == "linearity agreement");
}

TEST_CASE("a damaged tree costs that tree alone and exit 2 outranks findings") {
  const Sample sample;
  sample.write("d.ptb", "(NP (N a) (D b))\n(NP (D a) (N b)\n(NP (D a) (N b))\n");
  const Outcome outcome = sample.shell("propgram score -g g.pg d.ptb --format tsv --min-fitness 1");
  CHECK(outcome.exit == 2);
  CHECK(column_of(outcome, "id") == "1 3");
  CHECK_THAT(outcome.err, StartsWith("d.ptb:2:"));
  CHECK_THAT(outcome.err, EndsWith("1 damaged tree is left out of the results\n"));
}

TEST_CASE("each command that judges warns of tags that the grammar does not know") {
  const std::string command = GENERATE("score", "check", "explain");
  const Outcome outcome =
      Sample().shell("propgram " + command + " -g g.pg --tree '(SN (DET la) (NC pomme))'");
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.err, ContainsSubstring("the tag sets probably differ"));
  CHECK_THAT(outcome.err, ContainsSubstring("DET NC SN"));
}

TEST_CASE("the sample treebank violates each kind in the sample grammar") {
  const Outcome outcome = run({"check", "-g", project_file("grammars/french-fig1.pg"),
                               project_file("treebanks/french.ptb"), "--format", "tsv"});
  CHECK(outcome.err.empty());
  CHECK(column_of(outcome, "id") ==
        "le-pomme train-le no-determiner two-determiners two-determiners no-noun no-auxiliary "
        "two-objects les-ai-cueilli");
  CHECK(column_of(outcome, "kind") ==
        "agreement linearity requirement uniqueness uniqueness obligation requirement exclusion "
        "agreement");
}

TEST_CASE("the sample grammar judges as that of the test cases does") {
  const std::string unit = GENERATE("tree", "property");
  const auto scores = [&](const std::string& grammar) {
    return run({"score", "-g", grammar, data_file("cases/french-fig1.ptb"), "--by", unit}).out;
  };
  const std::string expected = scores(data_file("cases/french-fig1.pg"));
  CHECK_THAT(expected, ContainsSubstring("17 trees"));
  CHECK(scores(project_file("grammars/french-fig1.pg")) == expected);
}

}  // namespace
}  // namespace pg::test
