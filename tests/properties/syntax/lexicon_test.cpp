#include <algorithm>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string readings_in(const PropertyGrammar& grammar, const std::string& word) {
  std::vector<std::string> texts;
  if (const std::vector<Avm>* readings = grammar.lexicon.value().find(word)) {
    for (const Avm& reading : *readings) {
      texts.push_back(reading.text());
    }
  }
  return join(texts, " | ");
}

TEST_CASE("a lexicon's entry means the same whether or not its spelling has been seen") {
  const std::vector<std::string> entries{
      "a: N[lemma=x, n=s]",
      "b: N[lemma=y, n=s] | V | N[lemma=y, n=s]  # once",
      R"("c d" : V|N[lemma="c ] d", n=s])",
      "e\u0301: N[lemma=e\u0301, n=s]",
      R"("\"": N[lemma="\\", n=s])",
      R"(f: N[lemma="", n=s])",
      "g: N[lemma=both, n=s]",
      "h: N[lemma=x|y, n=s]",
      "i: N[n=s, lemma=x] |\n V",
      "j: N[sublemma=x]; k: N[sublemma=y]",
      "l: N[sublemma=z]",
      R"(m: N[n=" lemma=x,", lemma=y])",
      R"(n: N[n=" lemma=z,", lemma=y])",
      "o: N[lemma:x, n=s]",
      "p: N[lemma=x,\n n=s]",
      "start: (N|V)[lemma=x]",
      "a: V",
  };
  const std::string head = "feature n; feature sublemma; value lemma both = x | y\n";
  const std::string all = join(entries, "\n");
  // Nothing that one block has learnt serves another.
  const PropertyGrammar apart =
      parse_grammar(fmt::format("{}lexicon {{ {} }}", head, join(entries, "\n}\nlexicon { ")));
  const PropertyGrammar together =
      parse_grammar(fmt::format("{0}lexicon {{\n{1}\n{1}\n}}", head, all));
  CHECK(std::ranges::equal(together.lexicon.value().entries(), apart.lexicon.value().entries(),
                           [](const auto& one, const auto& other) {
                             return one.form == other.form && one.reading == other.reading;
                           }));
  CHECK(together.lexicon.value().size() == 17);
  CHECK(readings_in(together, "A") == "N[lemma=x,n=s] | V");
  CHECK(readings_in(together, "b") == "N[lemma=y,n=s] | V");
  CHECK(readings_in(together, "é") == "N[lemma=é,n=s]");
  CHECK(readings_in(together, "g") == "N[lemma=x|y,n=s]");
}

TEST_CASE("a lexicon's faults are each reported on their line, after entries that repeat") {
  std::string lines;
  try {
    parse_grammar(
        "feature n = s | p\nlexicon {\na: N[n=s]\nb: N[n=s]\nc: N[n=x]\nd: N[n=x]\ne: N[n=s]\n"
        "f: N[n=s] V\ng: N[n=s]\n}\nX { head }");
  } catch (const Error& error) {
    for (const Diagnostic& fault : error.diagnostics()) {
      lines += fmt::format("{} ", fault.position.line);
    }
  }
  CHECK(lines == "5 6 8 11 ");
}

TEST_CASE("a lexicon's copy stands alone, and a word can gain readings after it was looked up") {
  PropertyGrammar grammar = parse_grammar("lexicon { a: N[lemma=x] }");
  REQUIRE(readings_in(grammar, "a") == "N[lemma=x]");
  const PropertyGrammar copy = grammar;
  Avm verb;
  verb.add(builtin::cat, "V");
  grammar.lexicon.value().add("a", verb);
  CHECK(readings_in(grammar, "a") == "N[lemma=x] | V");
  CHECK(readings_in(copy, "a") == "N[lemma=x]");
}

TEST_CASE("a lexicon finds its entries by lemma and by cell, and a copy does not see additions") {
  Lexicon lexicon =
      parse_grammar(
          "feature n\nlexicon { c: N[lemma=x, n=p]; b: N[lemma=x|y]; a: V | N[lemma=y, n=p] }")
          .lexicon.value();
  const auto forms_of = [](const std::vector<Lexicon::Entry>& entries) {
    std::string forms;
    for (const Lexicon::Entry& entry : entries) {
      forms += entry.form;
    }
    return forms;
  };
  CHECK(forms_of(lexicon.entries()) == "aabc");
  CHECK(forms_of(lexicon.entries_with_lemma("x")) == "bc");
  CHECK(forms_of(lexicon.one_entry_of_each_cell()) == "aab");

  const Lexicon copy = lexicon;
  lexicon.add("d", lexicon.find("c")->front());
  CHECK(forms_of(lexicon.entries_with_lemma("x")) == "bcd");
  CHECK(forms_of(copy.entries_with_lemma("x")) == "bc");
}

}  // namespace
}  // namespace pg::test
