#include "properties/syntax/read_grammar.hpp"

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "grammar/selection.hpp"
#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string id_list(const PropertyGrammar& grammar) {
  return join(ids_of(grammar.properties), "; ");
}

std::string ids_in(const std::string& text) {
  return id_list(parse_grammar(text));
}

std::vector<double> weights_in(const std::string& text) {
  std::vector<double> weights;
  for (const Property& property : parse_grammar(text).properties) {
    weights.push_back(property.weight);
  }
  return weights;
}

/// The messages, one a line; empty for a sound grammar.
std::string faults_in_file(const std::string& path) {
  std::string messages;
  try {
    read_grammar(path);
  } catch (const Error& error) {
    for (const Diagnostic& diagnostic : error.diagnostics()) {
      messages += diagnostic.message + '\n';
    }
  }
  return messages;
}

TEST_CASE("an id is the name or else the text in ASCII without spaces") {
  CHECK(ids_in("NP { uniqueness D, N ⊔ Pro; constituency D, N; head N @name boss }") ==
        "NP: uniqueness D; NP: uniqueness N|Pro; NP: constituency; boss");
  CHECK(ids_in("X | Y { linearity A ≺ B; requirement A ⇒ B; exclusion A ⇎ B; dependency A → B }") ==
        "X|Y: A < B; X|Y: A => B; X|Y: A >< B; X|Y: A -> B");
  CHECK(ids_in("X { agreement A[ lemma = ?l , func : f ] ⇝ \",\"; dependency A->B }") ==
        "X: A[lemma=?l,func:f] ~ \",\"; X: A -> B");
}

TEST_CASE("a repeated text is numbered among the unnamed properties") {
  CHECK(ids_in("X { head A; head A @name n; head A }\nX { head A }") ==
        "X: head A; n; X: head A #2; X: head A #3");
  CHECK(ids_in("X { head A, A, A }\ndisable \"X: head A #2\"\nX { head A, A }") ==
        "X: head A; X: head A #3; X: head A #2; X: head A #4");
  const std::vector<std::string> many(20'000, "A");
  CHECK(parse_grammar("X { head " + join(many, ",") + " }").properties.back().id ==
        "X: head A #20000");
}

TEST_CASE("annotations apply to the whole line and a shared name makes one group") {
  const PropertyGrammar grammar = parse_grammar(
      R"(X "Title" { head A, B @message "a \"b\" \\ # c" @name n; head C; uniqueness D @name n })");
  CHECK(grammar.constructions.at(0).title == "Title");
  CHECK(grammar.properties.at(1).message == R"(a "b" \ # c)");
  CHECK(grammar.properties.at(2).message.empty());
  const CompiledGrammar compiled(grammar);
  REQUIRE(compiled.groups().size() == 2);
  CHECK(compiled.groups()[0].constraints == std::vector<std::size_t>{0, 1, 3});
}

TEST_CASE("layout does not change a grammar") {
  const std::string text =
      GENERATE(as<std::string>{}, "(X|Y){head A|B,C}", "(X|Y) {\n\thead A|B,C\n}",
               "(X|Y)\n{\n head A | # or\n\n B,\n C;;\n}\n",
               "\xEF\xBB\xBF# note\r\n(X|Y) {\r\n  head\u00A0A|B,\r\n  C\r\n}");
  CHECK(ids_in(text) == "(X|Y): head A|B; (X|Y): head C");
}

TEST_CASE("words like keywords serve wherever they cannot be mistaken") {
  CHECK(ids_in("mapP \"Title\"\n{ head A }") == "mapP: head A");
  CHECK(ids_in("feature weight\nX { project func,\n weight from A; head _[func=obj|\n head] }") ==
        "X: head _[func=obj|head]");
  const PropertyGrammar grammar =
      parse_grammar("lexicon { head: N; map: N; open: V; \"New York\": N }");
  CHECK(grammar.lexicon.value().size() == 4);
}

TEST_CASE("a weight comes from the id before the annotation before the kind") {
  CHECK(weights_in("weight n 5\nweight head 2.5\n"
                   "X { head A @name n @weight 3; head B @weight 3; head C; obligation D }") ==
        std::vector<double>{5, 3, 2.5, 1});
  CHECK(weights_in("X { head A, B }\nweight \"X: head B\" 2; weight \"X: head B\" 4") ==
        std::vector<double>{1, 4});
}

TEST_CASE("disable acts at once so that an id can be defined anew") {
  CHECK(ids_in("X { head A, B @name n; head C, D }\ndisable n, \"X: head C\"") == "X: head D");
  CHECK(ids_in("X { head A }\ndisable \"X: head A\"\nX { head A }") == "X: head A");
  CHECK(ids_in("X { head A @name n }\ndisable n\nX { head B @name n }") == "n");
  CHECK(ids_in("disable n\nX { head A @name n; head B }") == "X: head B");
  CHECK(ids_in("X { head A, A }\ndisable \"X: head A\"") == "X: head A #2");
  CHECK(ids_in("X { linearity A < B @name n; head A }\ndisable \"X:A<B\"; weight n 2") ==
        "X: head A");
}

TEST_CASE("an include is relative to its file and is read once") {
  const TemporaryFolder folder;
  folder.write("lib/base.pg", "start A\nX { head A }");
  folder.write("lib/more.pg", "include \"base.pg\"\nX { head B }");
  const PropertyGrammar grammar = read_grammar(folder.write(
      "g.pg", "include \"lib/more.pg\"\ninclude \"lib/../lib/base.pg\"\nstart S\nstart T"));
  CHECK(id_list(grammar) == "X: head A; X: head B");
  CHECK(grammar.name_of(grammar.properties.at(0).place) == (folder / "lib/base.pg:2"));
  CHECK(grammar.start.value().text() == "S|T");
}

TEST_CASE("a cycle of includes is shown") {
  const TemporaryFolder folder;
  const std::string a = folder.write("a.pg", "include \"b.pg\"");
  const std::string b = folder.write("b.pg", "include \"a.pg\"");
  CHECK(faults_in_file(a) == fmt::format("the includes form a cycle: {0} -> {1} -> {0}\n", a, b));
}

TEST_CASE("includes nest 64 deep and no deeper") {
  const TemporaryFolder folder;
  for (int level = 0; level < 65; ++level) {
    folder.write(fmt::format("{}.pg", level), fmt::format("include \"{}.pg\"", level + 1));
  }
  folder.write("65.pg", "X { head A }");
  CHECK(faults_in_file(folder / "1.pg").empty());
  CHECK(faults_in_file(folder / "0.pg") ==
        "the includes are nested deeper than the limit of 64 levels\n");
}

TEST_CASE("only and skip take ids and kinds and categories") {
  const auto kept = [](const std::vector<std::string>& only, const std::vector<std::string>& skip) {
    auto grammar = load_grammar_text(
        "NP { head N @name a; linearity D < N @name b }\n"
        "(VP|S)[func=X] { head V @name c; uniqueness V[lemma=x, xpos=y] }");
    return join(ids_of(selected(std::move(grammar), only, skip)->constraints()), "; ");
  };
  const std::string text = "(VP|S)[func=X]: uniqueness V[lemma=x,xpos=y]";
  CHECK(kept({"head"}, {}) == "a; c");
  CHECK(kept({"NP"}, {}) == "a; b");
  CHECK(kept({"c, a", "b"}, {}) == "a; b; c");
  CHECK(kept({text}, {}) == text);
  CHECK(kept({"NP: D < N"}, {}) == "b");
  CHECK(kept({}, {"S"}) == "a; b");
  CHECK(kept({"head"}, {"NP"}) == "c");
  CHECK(kept({"agreement"}, {}).empty());
  CHECK_THROWS_WITH(kept({}, {"a,haed"}), ContainsSubstring("--skip \"haed\" names no property"));
}

}  // namespace
}  // namespace pg::test
