#include <map>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

std::string word_line(std::string_view id, std::string_view head) {
  return fmt::format("{}\tw\t_\tX\t_\t_\t{}\t_\t_\t_\n", id, head);
}

TEST_CASE("every CoNLL-U word heads a phrase that shares its features") {
  const Reading reading = read_bytes(
      "# sent_id = a 1\n"
      "1\tNew York\tNY\tPROPN\tNNP\tCase=Acc,Nom\t0\tnsubj:pass\t_\tGender[lex]=Fem|Checked\n");
  const std::string misc = R"(lemma=NY,misc.Checked=+,"misc.Gender[lex]"=Fem,xpos=NNP])";
  CHECK(reading.trees == Strings{"(PROPNP[Case=Acc|Nom,func=nsubj|nsubj:pass," + misc +
                                 " (PROPN[Case=Acc|Nom,func=head," + misc + " New York))"});
  CHECK(reading.ids == Strings{"a 1"});
  CHECK(reading.messages.empty());
}

TEST_CASE("dependents are ordered by their own head words") {
  // The second word's phrase starts later than the third's, which holds the first word.
  CHECK(sound_trees("1 a _ A _ _ 3 _ _ _\n2 b _ B _ _ 4 _ _ _\n3 c _ C _ _ 4 _ _ _\n"
                    "4 d _ D _ _ 0 _ _ _\n") ==
        Strings{"(DP (BP (B[func=head] b)) (CP (AP (A[func=head] a)) (C[func=head] c)) "
                "(D[func=head] d))"});
}

TEST_CASE("the numbering of words outweighs blank lines") {
  const std::string sentence = word_line("1", "0") + word_line("2", "1");
  const Strings two = sound_trees(sentence + '\n' + sentence);
  REQUIRE(two.size() == 2);
  CHECK(sound_trees(sentence + sentence) == two);
  CHECK(sound_trees(replaced(sentence + sentence, "\n", "\n\n")) == two);
  CHECK(sound_trees(sentence + word_line("1-2", "_") + sentence + word_line("2.1", "_")) == two);
}

TEST_CASE("several roots hang from ROOT with a warning") {
  const Reading reading = read_bytes(word_line("1", "0") + word_line("2", "0"));
  CHECK(reading.trees == Strings{"(ROOT (XP (X[func=head] w)) (XP (X[func=head] w)))"});
  CHECK(reading.messages ==
        R"(in:2:13: warning: this sentence has several roots, which are put under ROOT
    2 | 2 w _ X _ _ 0 _ _ _
      |             ^
  help: give only one word the HEAD 0; a parser may have split the sentence
)");
}

TEST_CASE("a cycle of heads is shown") {
  CHECK(read_bytes(word_line("1", "0") + word_line("2", "3") + word_line("3", "2")).messages ==
        R"(in:2:1: error: the heads of these words form a cycle: 2 -> 3 -> 2
    2 | 2 w _ X _ _ 3 _ _ _
      | ^
  help: give one of them a HEAD outside the cycle, or 0 for the root
)");
}

TEST_CASE("a stray line after the first id is damage and no title") {
  const std::string sound = word_line("1", "0");
  const Reading reading =
      read_bytes(fmt::format("# sent_id = a\nstray\n{0}\n# sent_id = b\n{0}", sound));
  CHECK(reading.ids == Strings{"b"});
  CHECK_THAT(reading.messages, StartsWith("in:2:1: error: "));
}

TEST_CASE("a first sentence in other columns is damage and no title") {
  const std::string sound = word_line("1", "0");
  const Reading reading = read_bytes("the\tDT\t2\nowl\tNN\t0\n\n" + sound);
  CHECK(reading.ids == Strings{"2"});
  CHECK_THAT(reading.messages, StartsWith("in:1:1: error: "));
  CHECK(read_bytes("Owls, 2nd edition\t\t\nID\tFORM\n\n" + sound).messages.empty());
}

TEST_CASE("a fault in CoNLL-U costs its sentence") {
  const std::string sound = word_line("1", "0");
  const std::map<std::string, std::string> faults{
      {word_line("1", "2"),
       "3:13: error: the HEAD of word 1 is \"2\", which is no word of this sentence"},
      {word_line("1", "1"), "3:1: error: the heads of these words form a cycle: 1 -> 1"},
      {word_line("1", "_"),
       "3:13: error: no word of this sentence has a HEAD, so it is not a tree"},
      {sound + word_line("3", "1"), "4:1: error: expected word 2 in the ID column, found \"3\""},
      {sound + "2\tw\t_\n", "4:1: error: this line has 3 columns, and CoNLL-U has 10"},
      {"# sent_id = lost\n", "3:1: error: this sentence has no words"},
  };
  for (const auto& fault : faults) {
    const Reading reading =
        read_bytes(fmt::format("{0}\n{1}\n# sent_id = z\n{0}", sound, fault.first));
    CHECK(reading.ids == Strings{"1", "z"});
    CHECK_THAT(reading.messages, StartsWith("in:" + fault.second + '\n'));
  }
}

}  // namespace
}  // namespace pg::test
