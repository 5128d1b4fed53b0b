#include "frontends/cli/sentence_sample.hpp"
#include "helpers/catch.hpp"

namespace pg::test {
namespace {

Outcome test_sentences(const SentenceSample& sample, const std::string& suite) {
  sample.write("s.pgtest", suite);
  return run(sample, {"test", "s.pgtest", "--coverage"});
}

TEST_CASE("test parses sentences and counts them in the coverage") {
  const Outcome outcome = test_sentences({}, R"(grammar "g.pg"
good "L'été."
bad "le lampe"
bad "lampe le" violates det-first, det-noun
rank "la lampe" > "le lampe" > "lampe la" > (NP (N lampe) (D le))
grammar "tags.pg"
good "a/D b/N"
)");
  CHECK(outcome.exit == 0);
  CHECK_THAT(outcome.out, StartsWith("s.pgtest: 5 passed\n\ng.pg: the tests cover 2 of 5"));
}

TEST_CASE("test shows the best tree of a sentence that fails") {
  const Outcome outcome = test_sentences({}, R"(grammar "g.pg"
good "le lampe"
bad "la lampe"
bad "lampe la" violates det-noun
rank "lampe la" > "le lampe"
rank "la livre" > "le livre"
)");
  CHECK(outcome.exit == 1);
  for (const std::string part :
       {"0 passed, 5 failed", "s.pgtest:2:7: NP \"le lampe\"",
        R"(violates "det-first", and not "det-noun")", "weight 3 > 1", "weight 0 = 0"}) {
    CHECK_THAT(outcome.out, ContainsSubstring(part));
  }
}

TEST_CASE("test lets any tree of least weight answer for violates") {
  const SentenceSample sample;
  sample.write("tie.pg", R"(start S
S {
  constituency A | B | H  @weight 9
  requirement A => Z  @name a
  requirement B => Z  @name b
  requirement H => Z  @name heavy  @weight 2
}
lexicon {
  w: A
  w: B
  w: H
}
)");
  const std::string grammar = "grammar \"tie.pg\"\n";
  CHECK(test_sentences(sample, grammar + "bad \"w\" violates a\nbad \"w\" violates b").exit == 0);
  CHECK(test_sentences(sample, grammar + "bad \"w\" violates heavy").exit == 1);
  CHECK(test_sentences(sample, grammar + "bad \"w\" violates a, b").exit == 1);

  // Each word costs one violation whichever reading it takes, so the mixed trees tie.
  sample.write("tie.pg", R"(start S
S {
  constituency A | B  @weight 9
  constituency B  @name a
  constituency A  @name b
}
lexicon {
  v: A
  v: B
}
)");
  CHECK(test_sentences(sample, grammar + "bad \"v v v\" violates a, b").exit == 0);
}

TEST_CASE("test never passes a sentence with an unknown word") {
  const Outcome outcome = test_sentences({}, "grammar \"g.pg\"\nbad \"la zampe\"\nbad \".\"");
  CHECK(outcome.exit == 2);
  CHECK_THAT(outcome.err,
             ContainsSubstring("s.pgtest:2:9: error: \"zampe\" is not in the lexicon"));
  CHECK_THAT(outcome.err, ContainsSubstring("the grammar ignores all its words"));
}

}  // namespace
}  // namespace pg::test
