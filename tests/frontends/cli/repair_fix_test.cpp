// `@fix` and `--layers`.

#include <nlohmann/json.hpp>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

class FixSample : public RepairSample {
 public:
  nlohmann::json repairs(const std::string& arguments) const {
    const Outcome outcome = shell("propgram repair --format jsonl --timeout 600 " + arguments);
    REQUIRE(outcome.exit == 0);
    return nlohmann::json::parse(outcome.out)["repairs"];
  }

  std::string written(const std::string& arguments) const {
    REQUIRE(shell("propgram repair --timeout 600 --write out " + arguments).exit == 0);
    return read_file(*this / "out");
  }
};

const std::string trip = replaced(
    "1 took take VERB _ _ 0 root 0:root _\n2 trips trip NOUN _ Number=Plur 1 obj 1:obj _\n"
    "3 to to ADP _ _ 4 case 4:case _\n4 Rome Rome PROPN _ Number=Sing 2 obl 2:obl:to _\n\n",
    " ", "\t");

TEST_CASE("a fix comes first with confidence 1, and other repairs after it") {
  if (lacks_z3()) {
    return;
  }
  const FixSample sample;
  sample.write("t.conllu", trip);
  const nlohmann::json repairs = sample.repairs("-g ud t.conllu --top 3");
  REQUIRE(repairs.size() == 3);
  CHECK(repairs[0]["confidence"] == 1);
  CHECK(repairs[0]["distance"] == 1);
  CHECK(repairs[1]["confidence"] == 0);
  CHECK(repairs[1]["tree"] != repairs[0]["tree"]);
  CHECK(sample.written("-g ud t.conllu") == replaced(trip, "obl", "nmod"));
  CHECK_THAT(
      sample.shell("propgram repair -g ud t.conllu").out,
      ContainsSubstring("    fix      change the DEPREL of word 4 \"Rome\" from obl to nmod"));
}

TEST_CASE("a fix changes a word of CoNLL-U, whether its word or its phrase is at fault") {
  if (lacks_z3()) {
    return;
  }
  const auto [rule, line] = GENERATE(table<std::string, std::string>({
      {"PROPN { restriction none @fix NOUN }", "Rome NOUN _ Number=Sing 2 obl 2:obl:to"},
      {"PROPNP { restriction none @fix NOUNP }", "Rome NOUN _ Number=Sing 2 obl 2:obl:to"},
      {"PROPN { restriction _[!Number] @fix _[!Number] }", "Rome PROPN _ _ 2 obl 2:obl:to"},
      {"PROPN { restriction _[lemma=Roma] @fix _[lemma=Roma] }",
       "Roma PROPN _ Number=Sing 2 obl 2:obl:to"},
      {"_[func=obl] { obligation X @fix X[Number=Plur, func=\"nmod:poss\"] }",
       "Rome X _ Number=Plur 2 nmod:poss 2:nmod:poss:to"},
  }));
  CAPTURE(rule);
  const FixSample sample;
  sample.write("f.pg", "feature Number\n" + rule + '\n');
  sample.write("t.conllu", trip);
  CHECK_THAT(replaced(sample.written("-g f.pg t.conllu"), "\t", " "),
             ContainsSubstring("\n4 Rome " + line + " _\n"));
}

TEST_CASE("a fix is not taken if it leaves its violation, adds one, or exceeds the request") {
  if (lacks_z3()) {
    return;
  }
  const auto [grammar, options, is_taken] = GENERATE(table<std::string, std::string, bool>({
      {"S { constituency A | B | C @fix C[n=p] }", "", true},
      {"S { constituency A | B @fix C[n=p] }", "", false},
      {"S { constituency A | B | C @fix C[n=p] }\nC { restriction none @severity note }", "",
       false},
      {"S { constituency A | B | C @fix C[n=p] }\nC { restriction none @name c }", " --skip c",
       false},
      {"S { constituency A | B | C @fix C[n=p] }", " --max-edits 1", false},
      {"S { constituency A | B | C @fix C[n=p] }", " --edits relabel", false},
      {"S { constituency A | B | C @fix C[n=p] }", " --layers tag", false},
  }));
  CAPTURE(grammar, options);
  const FixSample sample;
  sample.write("f.pg", "feature n\n" + grammar + '\n');
  const nlohmann::json best = sample.repairs("-g f.pg --tree '(S (X x))'" + options).at(0);
  CHECK((best["tree"] == "(S (C[n=p] x))") == is_taken);
  CHECK(best["violated"] == 0);
}

TEST_CASE("a fix is written even if the rest of its repair is in doubt") {
  if (lacks_z3()) {
    return;
  }
  const FixSample sample;
  sample.write("f.pg", "S { constituency A | B }\nT { constituency C @fix C }\n");
  sample.write("f.ptb", "(R (S (X x)) (T (X y)))\n");
  CHECK(sample.written("-g f.pg f.ptb") == "(R (S (X x)) (T (C y)))\n");
  CHECK(sample.repairs("-g f.pg f.ptb").at(0)["distance"] == 2);
  CHECK_THAT(sample.shell("propgram repair -g f.pg f.ptb --write out").out,
             ContainsSubstring("and has made only the fixes"));
}

TEST_CASE("the fix of a warning leaves an edit for an error") {
  if (lacks_z3()) {
    return;
  }
  const FixSample sample;
  sample.write("f.pg", "S { constituency A }\nT { constituency C @fix C @severity warning }\n");
  const std::string arguments =
      "-g f.pg --layers tag --tree '(R (S (X x)) (T (X y)))' --max-edits ";
  CHECK(sample.repairs(arguments + "1").at(0)["tree"] == "(R (S (A x)) (T (X y)))");
  CHECK(sample.repairs(arguments + "2").at(0)["tree"] == "(R (S (A x)) (T (C y)))");
}

TEST_CASE("a tree that has had a fix is still no evidence for the rest of its repair") {
  if (lacks_z3()) {
    return;
  }
  const FixSample sample;
  sample.write("f.pg", "S { constituency A | B }\nT { constituency C @fix C }\n");
  sample.write("f.ptb", repeated("(R (S (X x) (B b)) (T (X y)))\n", 50));
  CHECK(sample.repairs("-g f.pg f.ptb --id 1 --layers tag").at(0)["confidence"] == 0.5);
}

TEST_CASE("diff lists a changed fix") {
  const FixSample sample;
  sample.write("old.pg", "NP { constituency D | N @fix D }\n");
  sample.write("new.pg", "NP { constituency D | N @fix N }\n");
  CHECK_THAT(sample.shell("propgram diff old.pg new.pg t.ptb").out,
             ContainsSubstring("the @fix annotations"));
}

TEST_CASE("a faulty fix is a located error") {
  const auto [fix, message] = GENERATE(table<std::string, std::string>({
      {"_", "f.pg:1:23: error: this @fix gives no value"},
      {"A | B", "expected one label after @fix"},
      {"_[word=a]", "cannot change a word"},
      {"_[func!=a]", "@fix gives values, and cannot test func"},
  }));
  const FixSample sample;
  sample.write("f.pg", "S { obligation A @fix " + fix + " }\n");
  const Outcome outcome = sample.shell("propgram score -g f.pg --tree '(S (A a))'");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(message));
}

TEST_CASE("the option --layers limits what a repair changes, in each engine") {
  if (lacks_z3()) {
    return;
  }
  const std::string engine = GENERATE(" --engine search", " --engine z3");
  const auto [layers, change] = GENERATE(table<std::string, std::string>({
      {"upos", "change the UPOS "},
      {"deprel", "change the DEPREL "},
      {"head", "change the HEAD "},
      {"Number", "change Number "},
      {"features", "change Number "},
  }));
  const FixSample sample;
  sample.write(
      "l.pg",
      "feature Number = Sing | Plur\n"
      "NOUNP { exclusion NOUN >< PROPNP[func=obl, Number=Sing]; uniqueness _[func=nmod] }\n");
  sample.write("t.conllu", trip);
  const nlohmann::json repairs =
      sample.repairs("-g l.pg t.conllu --max-edits 1 --top 99 --layers " + layers + engine);
  REQUIRE(!repairs.empty());
  for (const nlohmann::json& repair : repairs) {
    CHECK_THAT(repair["edits"].at(0)["description"], ContainsSubstring(change));
  }
}

TEST_CASE("the option --layers tells tags from categories, and names what it takes") {
  if (lacks_z3()) {
    return;
  }
  const FixSample sample;
  sample.write("l.pg", "feature Number\nS { constituency A }\nT { constituency X }\n");
  const std::string arguments = "-g l.pg --tree '(S (X x))' --layers ";
  CHECK(sample.repairs(arguments + "tag").at(0)["tree"] == "(S (A x))");
  CHECK(sample.repairs(arguments + "category").at(0)["tree"] == "(T (X x))");
  CHECK(sample.repairs(arguments + "function").empty());
  const Outcome outcome = sample.shell("propgram repair " + arguments + "Numbr");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err,
             ContainsSubstring("no layer called \"Numbr\"") && ContainsSubstring("Number"));
}

}  // namespace
}  // namespace pg::test
