#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/run.hpp"
#include "helpers/z3.hpp"
#include "output/figures/drawn.hpp"

namespace pg::test {
namespace {

using Strings = std::vector<std::string>;

struct Studio {
  Studio() {
    folder.write("g.pg", R"(
feature num = sg | pl
start NP
NP {
  constituency D | N
  linearity D < N                  @name order
  agreement D[num=?n] ~ N[num=?n]  @name number
})");
    folder.write("t.ptb", "(NP (D a) (N owl))\n(NP (D[num=pl] these) (N[num=sg] owl))\n");
  }

  Outcome run(const std::string& command) const {
    return run_script(folder, "propgram " + command + " -g g.pg");
  }

  std::string listing(const std::string& name) const {
    return run_script(folder, "echo $(LC_ALL=C ls " + name + ')').out;
  }

  TemporaryFolder folder;
};

TEST_CASE("figures: one goes to a file, and several into a folder") {
  const Studio studio;
  const std::string one = studio.run("explain t.ptb --violating --format svg").out;
  CHECK(Drawn(one).title == "tree 2 of t.ptb");
  CHECK(studio.run("explain t.ptb --id 2 --format svg -o one.svg").exit == 0);
  CHECK(read_file(studio.folder / "one.svg") == one);

  CHECK(studio.run("explain t.ptb --format svg -o new/all").exit == 0);
  CHECK(studio.listing("new/all") == "1.svg 2.svg\n");
  CHECK(read_file(studio.folder / "new/all/2.svg") == one);
  CHECK(studio.run("explain t.ptb t.ptb --id 1 --format latex -o two").exit == 0);
  CHECK(studio.listing("two") == "t-1.tex t-1_2.tex\n");
  CHECK(studio.run("explain t.ptb --id 1 --format svg -o lone/").exit == 0);
  CHECK(studio.listing("lone") == "1.svg\n");
}

TEST_CASE("figures: wrong usage is refused, and nothing is written") {
  const Studio studio;
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"explain t.ptb --format svg", "several figures, and standard output can hold only one"},
      {"explain t.ptb --format svg -o x.svg", "the file x.svg can hold only one"},
      {"explain t.ptb --id 1 --format svg -o t.ptb", "t.ptb is an input of this run"},
      {"explain t.ptb --id 1 --id 9 --format svg -o x.svg", "has the id \"9\""},
      {"explain t.ptb --format svg -o t.ptb/x", "cannot make the folder t.ptb/x"},
      {"explain t.ptb --features all", "--features is for figures"},
      {"explain t.ptb --format png", "svg or latex"},
      {"parse --tagged --sentence a/D --chart --format svg", "cannot show what --chart gives"},
  }));
  const Outcome outcome = studio.run(command);
  CHECK(outcome.exit == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(message));
  CHECK(studio.listing(".") == "g.pg t.ptb\n");
}

TEST_CASE("figures: an input in the folder is not overwritten") {
  const Studio studio;
  std::filesystem::copy(studio.folder / "t.ptb", studio.folder / "2.svg");
  CHECK_THAT(studio.run("explain 2.svg --from brackets --format svg -o .").err,
             ContainsSubstring("2.svg is an input of this run"));
  CHECK(read_file(studio.folder / "2.svg") == read_file(studio.folder / "t.ptb"));
}

TEST_CASE("figures: what is not drawn is said") {
  const Studio studio;
  CHECK_THAT(studio.run("explain t.ptb --id 1 --violating --format svg").err,
             ContainsSubstring("there is no tree to draw"));
  CHECK_THAT(studio.run("explain t.ptb --id 2 --features nom --format svg").err,
             ContainsSubstring("no node that is drawn has the feature \"nom\""));
  CHECK_THAT(
      studio.run("parse --tagged --sentence 'owl/N a/D' --hard order --depth 2 --format svg").err,
      ContainsSubstring("<sentence>:1:1: warning: this sentence has no tree"));
  studio.folder.write("long.ptb", "(NP (N " + std::string(4000, 'w') + "))");
  CHECK_THAT(studio.run("explain long.ptb --format latex").err,
             ContainsSubstring("may be too large for TeX"));
}

TEST_CASE("figures: each of the best parses is drawn") {
  const Studio studio;
  CHECK(studio.run("parse --tagged --sentence 'owl/N a/D' --top 2 --format svg -o p").exit == 0);
  CHECK(studio.listing("p") == "1-1.svg 1-2.svg\n");
  CHECK(Drawn(read_file(studio.folder / "p/1-1.svg")).all("title") ==
        Strings{"NP", "N ×1", "D ×1"});
}

TEST_CASE("figures: a repair stands beside its tree, with the edits marked") {
  if (lacks_z3()) {
    return;
  }
  const Studio studio;
  const Drawn moved(
      studio.run("repair --tree '(NP (N owl) (X (D a)))' --edits unwrap,reorder --format svg").out);
  CHECK(moved.from_the_left("heading") ==
        Strings{"Original: 1 violation", "Repaired: a strong model"});
  CHECK(moved.from_the_left("word") == Strings{"owl", "a", "a", "owl"});
  CHECK(moved.all("sign") == Strings{"×1", "a", "b"});
  CHECK(moved.first_collision().empty());

  const Drawn bare(
      studio.run("repair --tree '(NP (X (D a)) (N owl))' --edits unwrap --no-key --format svg")
          .out);
  CHECK(bare.all("title") == Strings{"NP", "X ×1 a", "D", "N", "NP", "D", "N"});
  CHECK(bare.all("heading").empty());
  CHECK(bare.all("key").empty());

  CHECK(studio.run("repair t.ptb --edits feature --top 2 --format latex -o r").exit == 0);
  CHECK(studio.listing("r") == "2-1.tex 2-2.tex\n");
  CHECK(Drawn(studio.run("repair t.ptb --edits move --format svg").out).all("heading") ==
        Strings{"No repair within the bounds: 1 violation"});
  CHECK(Drawn(studio.run("repair t.ptb --id 1 --ground --format svg").out).all("title") ==
        Strings{"NP", "D", "N", "NP", "D a", "N a"});
}

}  // namespace
}  // namespace pg::test
