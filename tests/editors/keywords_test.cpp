// highlighting.test.js holds both highlighters to sample.tokens. So a word that is added to the
// language fails here until the sample has it, and there until the highlighters do.

#include <string>

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "properties/grammar/kind.hpp"
#include "properties/syntax/lexer.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

TEST_CASE("the highlighters' sample is a grammar") {
  CHECK_NOTHROW(parse_grammar(read_file(project_file("tests/editors/sample.pg"))));
}

TEST_CASE("the highlighters know every kind of property, with its symbol") {
  const std::string tokens = read_file(project_file("tests/editors/sample.tokens"));
  for (const KindInfo& kind : kinds) {
    CAPTURE(kind.name);
    CHECK(contains(tokens, "Kind(" + std::string(kind.name) + ")"));
    CHECK((kind.symbol.empty() || contains(tokens, "Operator(" + std::string(kind.symbol) + ")")));
  }
}

TEST_CASE("the highlighters know every keyword in the language's reference") {
  const std::string tokens = read_file(project_file("tests/editors/sample.tokens"));
  const std::string reference = read_file(project_file("docs/reference/language.md"));
  int keywords = 0;
  for (const std::string_view field : split_fields(reference, " \n`")) {
    const std::string word(field);
    if (is_keyword(word) && !kind_named(word)) {
      CAPTURE(word);
      CHECK((contains(tokens, "Keyword(" + word) || contains(tokens, "Constant(" + word)));
      ++keywords;
    }
  }
  CHECK(keywords > 0);
}

}  // namespace
}  // namespace pg::test
