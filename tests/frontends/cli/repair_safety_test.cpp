// What a repair may not do, and when it is sure enough to be written.

#include <nlohmann/json.hpp>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

class SafetySample : public RepairSample {
 public:
  SafetySample() {
    for (const std::string name : {"onto-punctuation.pg", "onto-punctuation.conllu",
                                   "invented-feature.ptb", "two-objects.conllu"}) {
      write(name, read_file(project_file("tests/data/repair/" + name)));
    }
  }

  void write_columns(const std::string& name, const std::string& text) const {
    write(name, replaced(text, " ", "\t"));
  }

  /// Those of the first tree that has a fault.
  nlohmann::json repairs(const std::string& arguments) const {
    const Outcome outcome = shell("propgram repair --format jsonl --timeout 600 " + arguments);
    REQUIRE(outcome.exit == 0);
    return nlohmann::json::parse(outcome.out.substr(0, outcome.out.find('\n')))["repairs"];
  }

  /// The descriptions of the edits of every repair.
  std::string all_edits(const std::string& arguments) const {
    std::string text;
    for (const nlohmann::json& repair : repairs("--top 1000 " + arguments)) {
      for (const nlohmann::json& edit : repair["edits"]) {
        text += edit["description"].get<std::string>() + '\n';
      }
    }
    return text;
  }
};

TEST_CASE("no repair hangs a word from punctuation") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const std::string engine = GENERATE(" --engine search", " --engine z3");
  const std::string moves =
      sample.all_edits("-g onto-punctuation.pg onto-punctuation.conllu --max-edits 1" + engine);
  CHECK(moves == "change the HEAD of word 4 \"new\" from word 6 \"cars\" to word 5 \"red\"\n");

  sample.write("p.pg", "_[func=obj] { obligation PUNCT | PRON }\n");
  sample.write_columns("p.conllu",
                       "1 see _ VERB _ _ 0 root _ _\n2 red _ ADJ _ _ 3 amod _ _\n"
                       "3 cars _ NOUN _ _ 1 obj _ _\n");
  CHECK(sample.all_edits("-g p.pg p.conllu --max-edits 2" + engine) ==
        "change the UPOS of word 3 \"cars\" from NOUN to PRON\n");
}

TEST_CASE("a repair makes arcs cross only as they do in the treebank") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const std::string engine = GENERATE(" --engine search", " --engine z3");
  sample.write("c.pg", "VERBP | ADVP { constituency _[func!=nmod] }\n");
  const std::string sentence =
      "1 a _ NOUN _ _ 2 nsubj _ _\n2 b _ VERB _ _ 0 root _ _\n3 c _ NOUN _ _ 2 nmod _ _\n\n";
  sample.write_columns("c.conllu", sentence);
  sample.write_columns("like.conllu", replaced(sentence, "2 nmod", "1 nmod"));
  sample.write_columns("other.conllu", replaced(sentence, "2 nmod", "1 acl"));
  const std::string arguments = "-g c.pg c.conllu --edits move" + engine;
  CHECK(sample.repairs(arguments).empty());
  CHECK(sample.repairs(arguments + " --like other.conllu").empty());
  CHECK(sample.repairs(arguments + " --like like.conllu").size() == 1);
}

TEST_CASE("a repair sets only features that the treebank uses on that category") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  CHECK(sample.repairs("-g penn-english invented-feature.ptb --edits feature").empty());
  CHECK_THAT(sample.all_edits("-g ud two-objects.conllu --max-edits 1"),
             !ContainsSubstring("set "));

  const std::string engine = GENERATE(" --engine search", " --engine z3");
  sample.write("f.pg", "feature n = s | p\nS { obligation A[n=p]; uniqueness A, B }\n");
  sample.write("f.ptb", "(S (A a))\n(T (B[n=p] b))\n");
  sample.write("like.ptb", "(T (A[n=s] b))\n");
  CHECK(sample.repairs("-g f.pg f.ptb" + engine).empty());
  CHECK(sample.all_edits("-g f.pg f.ptb --like like.ptb" + engine) == "set n of A \"a\" to p\n");
}

TEST_CASE("a repair hides a word from the grammar only by a tag that the word has elsewhere") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const std::string engine = GENERATE(" --engine search", " --engine z3");
  sample.write(
      "i.pg",
      "feature typo\nignore C | E | _[typo=yes]\nS { constituency A }\nE { uniqueness A }\n");
  sample.write("i.ptb", "(S (A a) (X ,) (E (A e)))\n(T (X[typo=no] b))\n");
  sample.write("like.ptb", "(S (A a) (C ,))\n");
  const std::string arguments =
      "-g i.pg i.ptb --edits relabel,feature,wrap,move --max-edits 1" + engine;
  CHECK_THAT(sample.all_edits(arguments),
             ContainsSubstring("relabel X \",\" as A\n") && !ContainsSubstring("as C") &&
                 !ContainsSubstring("typo") && !ContainsSubstring("new E") &&
                 !ContainsSubstring("into E"));
  CHECK_THAT(sample.all_edits(arguments + " --like like.ptb"), ContainsSubstring("\",\" as C"));
}

TEST_CASE("a repair adds no violation of a property that is left out") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const nlohmann::json repairs =
      sample.repairs("-g ud two-objects.conllu --only one-object --max-edits 1 --top 1000");
  REQUIRE(repairs.size() > 10);
  std::string trees;
  for (const nlohmann::json& repair : repairs) {
    trees += repair["tree"].get<std::string>() + '\n';
  }
  sample.write("repaired.ptb", trees);
  CHECK(sample.shell("propgram check -g ud repaired.ptb").exit == 0);

  // The only repair needs an edit that the chosen property has no use for.
  sample.write("l.pg", "S { obligation A @name chosen; exclusion A >< B; uniqueness C }\n");
  const nlohmann::json padded =
      sample.repairs("-g l.pg --only chosen --edits relabel --tree '(S (B a) (B b))'");
  CHECK(padded.at(0)["distance"] == 2);

  sample.write("w.pg", "S { obligation A @name chosen }\nlexicon { b: B }\n");
  CHECK(sample.repairs("-g w.pg --only chosen --edits insert --tree '(S (B b))'").empty());
}

TEST_CASE("repair mends errors, and a warning only in a tree that has no error") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "S { linearity A < B }\nT { linearity A < B @severity warning }\n");
  const auto written = [&](const std::string& tree, const std::string& options) {
    sample.write("c.ptb", tree);
    REQUIRE(
        sample.shell("propgram repair -g c.pg c.ptb --edits reorder --write out" + options).exit ==
        0);
    return read_file(sample / "out");
  };
  CHECK(written("(R (S (B y) (A x)) (T (B y) (A x)))", " --min-confidence 0") ==
        "(R (S (A x) (B y)) (T (B y) (A x)))");
  CHECK(written("(T (B y) (A x))", "") == "(T (B y) (A x))");
  CHECK(written("(T (B y) (A x))", " --min-confidence 0") == "(T (A x) (B y))");
}

TEST_CASE("a repair trades no error for a warning, and no warning for an error") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg",
               "S { constituency A | B }\nA { restriction none @severity warning }\n"
               "T { constituency C | D @severity warning @weight 9 }\nC { restriction none }\n");
  const std::string options = "-g c.pg --edits relabel --max-edits 1 --tree ";
  CHECK(sample.all_edits(options + "'(S (X x))'") == "relabel X \"x\" as B\n");
  CHECK(sample.all_edits(options + "'(T (X x))'").find(" as C") == std::string::npos);
}

TEST_CASE("a large treebank keeps the only repair from being written if it is unusual there") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("like.ptb", repeated("(S (A a) (X x))\n(S (A a) (B b))\n(S (A c) (X x))\n", 200));
  const auto repairs = [&](const std::string& severity, const std::string& word) {
    sample.write("c.pg", "S { obligation B @severity " + severity + " }\nS { obligation A }\n");
    return sample.repairs("-g c.pg --like like.ptb --layers tag --tree '(S (A a) (X " + word +
                          ") )'");
  };
  CHECK(repairs("error", "b").at(0)["confidence"] > 0.9);
  CHECK(repairs("error", "x").at(0)["confidence"] < 0.1);
  CHECK(repairs("warning", "b").size() == 1);
  CHECK(repairs("warning", "x").empty());
}

TEST_CASE("a mark that crosses an arc is moved, and not the word of that arc") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write_columns("c.conllu",
                       "1 saw _ VERB _ _ 0 root _ _\n2 men _ NOUN _ _ 1 obj _ _\n"
                       "3 , _ PUNCT _ _ 1 punct _ _\n4 running _ VERB _ _ 2 acl _ _\n");
  CHECK_THAT(sample.repairs("-g ud c.conllu").at(0)["edits"].at(0)["description"],
             ContainsSubstring("change the HEAD of word 3 "));
}

TEST_CASE("with no evidence ties stay ties and none is written") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "S { constituency A | B }\n");
  // Copies of a tree are no evidence for its repair.
  const std::string trees = repeated("(S (A x) (X x))\n", 3);
  sample.write("c.ptb", trees);
  const Outcome outcome = sample.shell("propgram repair -g c.pg c.ptb --write out -o rows");
  CHECK(outcome.exit == 0);
  CHECK(read_file(sample / "out") == trees);
  CHECK_THAT(outcome.err,
             ContainsSubstring("made 0 repairs and left 3 whose confidence is below "
                               "0.9\n  help: the results in rows mark each of them `left`;"));
  CHECK_THAT(read_file(sample / "rows"),
             ContainsSubstring("a strong model; confidence 0.50, one of 2 that tie\n") &&
                 ContainsSubstring("    tie      relabel X \"x\" as B (confidence 0.50)\n"));
  CHECK(sample.shell("propgram repair -g c.pg c.ptb --write out --min-confidence 0.5").err.empty());
  CHECK(read_file(sample / "out") == replaced(trees, "X", "A"));

  sample.write("like.ptb", repeated("(S (A y) (B x))\n", 50));
  CHECK(sample.shell("propgram repair -g c.pg c.ptb --write out --like like.ptb").err.empty());
  CHECK(read_file(sample / "out") == replaced(trees, "X", "B"));
}

TEST_CASE("the results of --write say which repairs it has left") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "S { constituency A | B }\n");
  sample.write("c.ptb", "(S (X x))\n");
  const std::string command = "propgram repair -g c.pg c.ptb --edits relabel";
  CHECK_THAT(sample.shell(command).out, !ContainsSubstring("--write"));
  CHECK_THAT(sample.shell(command + " --write out").out,
             ContainsSubstring("tie\n    left     --write needs a confidence of 0.9\n"));
  CHECK_THAT(sample.shell(command + " --write out --min-confidence 0 --top 2").out,
             ContainsSubstring("    written  --write has made this repair\n") &&
                 ContainsSubstring("    left     --write makes only the best repair\n"));
  CHECK_THAT(sample.shell(command + " --write out --format tsv").err,
             ContainsSubstring("the first of `repairs` has a `confidence` below 0.9"));
}

TEST_CASE("a bundle of features that the treebank never has is not written and nor is its tie") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const auto sentence = [](const std::string& object) {
    return "1 see _ VERB VB _ 0 root _ _\n2 " + object + " 1 obj _ _\n\n";
  };
  sample.write_columns("c.conllu", sentence("sheep _ NOUN NNS Number=Plur"));
  const auto confidence_like = [&](const std::string& xpos) {
    sample.write_columns("like.conllu",
                         repeated(sentence("sheep _ NOUN " + xpos + " Number=Sing"), 50));
    return sample.repairs("-g c.pg c.conllu --like like.conllu").at(0)["confidence"].get<double>();
  };
  sample.write("c.pg",
               "feature Number = Sing | Plur\n"
               "VERBP { exclusion VERB >< _[func=obj,Number=Plur]; uniqueness _[func=iobj], "
               "_[Number=Sing] }\n");
  CHECK(confidence_like("NNS") > 0.9);
  CHECK(confidence_like("NN") < 0.9);
}

TEST_CASE("a repair of brackets wins nothing because its ties are worse") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const nlohmann::json repairs =
      sample.repairs("--id no-determiner -g " + project_file("grammars/french-fig1.pg") + ' ' +
                     project_file("treebanks/french.ptb"));
  CHECK(repairs.at(0)["confidence"] < 0.6);
}

TEST_CASE("a tag is likely only where it is usual for the word and for the place of its phrase") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "VP { constituency Base | Part }\n");
  sample.write("like.ptb", repeated("(S (T to) (VP (Base put)))\n(S (H has) (VP (Part put)))\n"
                                    "(S (N put) (N board))\n",
                                    200));
  const auto best_of = [&](const std::string& tree) {
    return sample.repairs("-g c.pg --like like.ptb --edits relabel --tree '" + tree + "'").at(0);
  };
  CHECK(best_of("(S (T to) (VP (N put)))")["tree"] == "(S (T to) (VP (Base put)))");
  CHECK(best_of("(S (H has) (VP (N put)))")["tree"] == "(S (H has) (VP (Part put)))");
  CHECK(best_of("(S (T to) (VP (N put)))")["confidence"] > 0.7);
  CHECK(best_of("(S (T to) (VP (N board)))")["confidence"] < 0.5);
}

TEST_CASE("confidence depends neither on --top nor on the engine") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "S { constituency A | B | C | D }\n");
  sample.write("c.ptb", "(S (X x) (X y))\n(S (B x) (C y))\n(S (B x) (D z))\n");
  const nlohmann::json all = sample.repairs("-g c.pg c.ptb --edits relabel --top 16");
  double sum = 0;
  for (const nlohmann::json& repair : all) {
    sum += repair["confidence"].get<double>();
  }
  CHECK(std::abs(sum - 1) < 1e-9);
  CHECK(all.at(0)["tree"] == "(S (B x) (C y))");
  for (const std::string engine : {"both", "search", "z3"}) {
    const nlohmann::json best = sample.repairs("-g c.pg c.ptb --edits relabel --engine " + engine);
    CHECK(best.at(0)["tree"] == all.at(0)["tree"]);
    CHECK(best.at(0)["confidence"] == all.at(0)["confidence"]);
  }
}

TEST_CASE("a repair with too many ties to find is compared with those that differ in one edit") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "S { constituency A | B | C | D }\n");
  sample.write("c.ptb",
               "(R" + repeated(" (S (X x))", 6) + ")\n" + repeated("(R (S (C x)))\n", 100));
  const Outcome outcome = sample.shell(
      "propgram repair -g c.pg c.ptb --layers tag --max-edits 6 --timeout 60 --write out "
      "--min-confidence 0.5");
  CHECK_THAT(outcome.out, ContainsSubstring(", one of at least "));
  CHECK(read_file(sample / "out") == replaced(read_file(sample / "c.ptb"), "X", "C"));
}

TEST_CASE("a wrong feature is changed rather than its word moved") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  const nlohmann::json repairs =
      sample.repairs("-g ud-french --id s6 " + project_file("treebanks/french.conllu"));
  CHECK(repairs.at(0)["edits"].at(0)["description"] ==
        "change Gender of word 5 \"longue\" from Masc to Fem");
}

TEST_CASE("of two heads that tie the nearer comes first") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("c.pg", "VERBP { constituency _[func!=det] }\n");
  sample.write_columns("c.conllu",
                       "1 v _ VERB _ _ 0 root _ _\n2 d _ DET _ _ 1 det _ _\n"
                       "3 n _ NOUN _ _ 4 dep _ _\n4 n _ NOUN _ _ 1 dep _ _\n");
  CHECK(sample.all_edits("-g c.pg c.conllu --edits move --max-edits 1") ==
        "change the HEAD of word 2 \"d\" from word 1 \"v\" to word 3 \"n\"\n"
        "change the HEAD of word 2 \"d\" from word 1 \"v\" to word 4 \"n\"\n");
}

TEST_CASE("Ctrl-C before any tree is finished leaves the old files") {
  if (lacks_z3()) {
    return;
  }
  const SafetySample sample;
  sample.write("a.ptb", "(NP" + repeated(" (X (N a) (D b))", 200) + ")\n");
  sample.write("rows", "old rows");
  sample.write("b.ptb", "old trees");
  // The pipe is opened once the signal is caught, and the tree cannot be settled.
  const Outcome outcome = sample.shell(R"(mkfifo like
propgram repair -g n.pg a.ptb --like like --max-edits 100 --edits relabel,reorder --timeout 600 \
  -o rows --write b.ptb &
cat a.ptb >like; kill -INT $!
wait $!)");
  CHECK(outcome.exit == 130);
  CHECK_THAT(outcome.err, ContainsSubstring("interrupted before any tree was finished"));
  CHECK(read_file(sample / "rows") == "old rows");
  CHECK(read_file(sample / "b.ptb") == "old trees");
}

}  // namespace
}  // namespace pg::test
