#include "analysis/regress/pairing.hpp"

#include <set>

#include "analysis/regress/edits.hpp"
#include "commands/load_grammar.hpp"
#include "helpers/catch.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

using Texts = std::set<std::string>;

/// Each pair as "BODIES BEFORE / BODIES AFTER".
Texts pairs_between(const std::string& before, const std::string& after) {
  const Pairing pairing(signatures_of(*load_grammar_text(before)),
                        signatures_of(*load_grammar_text(after)));
  const auto bodies = [](const std::vector<Signature>& all, const std::vector<std::size_t>& some) {
    Texts texts;
    for (const std::size_t index : some) {
      texts.insert(all[index].body);
    }
    return join(texts, " & ");
  };
  Texts pairs;
  for (const Pairing::Pair& pair : pairing.pairs()) {
    pairs.insert(bodies(pairing.before(), pair.before) + " / " +
                 bodies(pairing.after(), pair.after));
  }
  pairs.erase(" / ");  // the lexicon
  return pairs;
}

Texts edits_of(const std::string& old_text, const std::string& new_text) {
  const auto before = load_grammar_text(old_text);
  const auto after = load_grammar_text(new_text);
  Texts edits;
  for (const GrammarEdit& edit :
       edits_between(Pairing(signatures_of(*before), signatures_of(*after)), *before, *after)) {
    edits.insert(std::string(1, std::string_view("+-~")[static_cast<int>(edit.type)]) +
                 edit.subject + " (" + edit.detail + ")");
  }
  return edits;
}

TEST_CASE("properties are paired by id before text") {
  CHECK(pairs_between("P { linearity A < B @name x; linearity B < C @name y }",
                      "P { linearity A < B @name y; linearity B < C @name x }") ==
        Texts{"A < B / B < C", "B < C / A < B"});
}

TEST_CASE("renamed properties are paired by text") {
  CHECK(pairs_between("P { linearity A < B @name x; linearity B < C }",
                      "P { linearity B < C @name z; linearity A < B @name y }") ==
        Texts{"A < B / A < B", "B < C / B < C"});
}

TEST_CASE("a construction and a kind pair properties only where one is left on each side") {
  CHECK(pairs_between("P { linearity A < B, B < C }", "P { linearity A < B, B < C | D }") ==
        Texts{"A < B / A < B", "B < C / B < C|D"});
  CHECK(pairs_between("P { linearity A < B }", "P { linearity A < C, A < D }") ==
        Texts{"A < B / ", " / A < C", " / A < D"});
  CHECK(pairs_between("P { linearity A < B }", "Q { linearity A < C }") ==
        Texts{"A < B / ", " / A < C"});
}

TEST_CASE("a statement pairs the properties of a construction that has another pattern") {
  CHECK(pairs_between("P { linearity A < B, B < C }", "P | Q { linearity B < C, A < B }") ==
        Texts{"A < B / A < B", "B < C / B < C"});
}

TEST_CASE("properties with one text are paired whatever their order") {
  CHECK(pairs_between("P { constituency A; constituency B }",
                      "P { constituency B; constituency A }") ==
        Texts{"constituency A / constituency A", "constituency B / constituency B"});
}

TEST_CASE("properties that share a name may be merged or joined by another") {
  CHECK(pairs_between("P { linearity A < B, A < C @name x }",
                      "P { linearity A < B | C @name x }") == Texts{"A < B & A < C / A < B|C"});
  CHECK(pairs_between("P { linearity A < B @name x; linearity A < C }",
                      "P { linearity A < B, A < C @name x }") ==
        Texts{"A < B / A < B", "A < C / A < C"});
}

TEST_CASE("edits say what happened to each property") {
  CHECK(
      edits_of("P { uniqueness A; head B @name h }", "P { head B @name h; uniqueness A }").empty());
  CHECK(edits_of("P { uniqueness A }", "P { obligation B @name o }") ==
        Texts{"-P: uniqueness A ()", "+o (P: obligation B)"});
  CHECK(edits_of("P { constituency A | \"|\" | B[func=x|y] }", "P { constituency C, A }") ==
        Texts{"~P: constituency (now allows C; no longer allows \"|\" and B[func=x|y])"});
  CHECK(edits_of("P { head A @name a }", "P { head A @name b @weight 2 @message \"m\" }") ==
        Texts{"~b (was called a; weighs 2, not 1; has another message)"});
  CHECK(edits_of("value cat X = A | B\nP { head X }", "value cat X = A | C\nP { head X }") ==
        Texts{"~P: head X (a value or a feature that it uses has changed)"});
}

TEST_CASE("edits name the parts of a grammar that are no properties") {
  CHECK(edits_of("P { head A }",
                 "map B -> A\nignore C\nlexicon { a: A }\nP { head A; project lemma from A }") ==
        Texts{"~the map rules ()", "~the ignore statements ()", "~the lexicon ()",
              "~the project statements ()"});
}

}  // namespace
}  // namespace pg::test
