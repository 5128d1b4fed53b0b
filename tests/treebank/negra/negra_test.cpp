#include <map>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"

namespace pg::test {
namespace {

TEST_CASE("an export sentence becomes a tree ordered by first words") {
  const Reading reading = read_bytes(R"(#FORMAT 4
#BOT ORIGIN
0 a newspaper
#EOT ORIGIN
#BOS 12 0 0 0 %% a comment
Tee   Tee   NN  Acc.Sg.--  OA  500  SB 501
will  --    V   --         HD  501
ich   --    P   --         SB  501  %% another
haben --    V   --         HD  500
.     --    $.  --         --  0
#501  --    S   --         --  0
#500  --    VP  --         OC  501
#EOS 12
)");
  CHECK(reading.trees ==
        Strings{"(VROOT (S (VP[func=OC] (NN[func=OA,lemma=Tee,morph=Acc|Sg] Tee) "
                "(V[func=HD] haben)) (V[func=HD] will) (P[func=SB] ich)) ($. .))"});
  CHECK(reading.ids == Strings{"12"});
  CHECK(reading.messages.empty());
}

TEST_CASE("with tabs an export word may hold a space") {
  CHECK(sound_trees("#BOS 1\nNew York\t\tNE\t--\t--\t0\n#EOS 1\n") == Strings{"(NE New York)"});
}

TEST_CASE("a missing export phrase is named") {
  CHECK(read_bytes("#BOS 1\nTee NN -- -- 500\n#EOS 1\n").messages ==
        R"(in:2:14: error: this sentence has no phrase #500
    2 | Tee NN -- -- 500
      |              ^^^
  help: add the phrase's line, or correct the number
)");
}

TEST_CASE("a fault in export costs its sentence") {
  const std::map<std::string, std::string> faults{
      {"#BOS 2\na N -- -- 0\n", "4:1: error: this sentence has no #EOS, so it may be cut short"},
      {"a N -- -- 0\n#EOS 2\n", "4:1: error: this line is in no sentence"},
      {"#BOS 2\na N -- 0\n#EOS 2\n",
       "5:1: error: expected a word, a tag, morphology, an edge label and a mother's number"},
      {"#BOS 2\n#500 A -- -- 0\n#500 B -- -- 0\n#EOS 2\n",
       "6:1: error: the phrase #500 is defined twice"},
      {"#BOS 2\na N -- -- 500\n#500 A -- -- 501\n#501 B -- -- 500\n#EOS 2\n",
       "6:1: error: these phrases form a cycle, each under the next: #500 -> #501 -> #500"},
  };
  for (const auto& fault : faults) {
    const Reading reading =
        read_bytes("#BOS 1\na N -- -- 0\n#EOS 1\n" + fault.first + "#BOS 3\nb N -- -- 0\n#EOS 3\n");
    CHECK(reading.ids == Strings{"1", "3"});
    CHECK_THAT(reading.messages, StartsWith("in:" + fault.second + '\n'));
  }
}

}  // namespace
}  // namespace pg::test
