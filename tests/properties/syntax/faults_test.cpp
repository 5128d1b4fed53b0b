// Each file in faults/ holds faulty grammars with all that is said of them:
//
//   ====
//   the grammar
//   ----
//   the messages

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "output/diagnostics.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string all_said_of(const std::string& grammar) {
  std::string said;
  try {
    parse_grammar(grammar, "g.pg");
  } catch (const Error& error) {
    for (const Diagnostic& diagnostic : error.diagnostics()) {
      said += render_diagnostic(diagnostic, Style());
    }
  }
  return said;
}

TEST_CASE("a faulty grammar gets one located message for each fault") {
  const std::string topic =
      GENERATE(as<std::string>{}, "blocks", "context", "declarations", "patterns", "properties");
  const std::string text =
      read_file(project_file("tests/properties/syntax/faults/" + topic + ".txt"));
  const std::string opening = "====\n";
  const std::string divider = "----\n";
  REQUIRE(text.starts_with(opening));
  for (std::size_t begin = 0; begin != std::string::npos;) {
    begin += opening.size();
    const std::size_t end = text.find(opening, begin);
    const std::string one = text.substr(begin, end - begin);
    const std::size_t middle = one.find(divider);
    CHECK(all_said_of(one.substr(0, middle)) == one.substr(middle + divider.size()));
    begin = end;
  }
}

TEST_CASE("the faults of a grammar stop at a hundred") {
  // An @ stands for the number of the line.
  const std::string line = GENERATE("NP { obligaton N }", "lexicon { w@ N }", "disable id@",
                                    "NP { obligation N[unheard@=a] }");
  CAPTURE(line);
  const auto faults_of = [&](int lines) {
    std::string text;
    for (int number = 0; number < lines; ++number) {
      text += join(split(line, '@'), std::to_string(number)) + '\n';
    }
    try {
      parse_grammar(text, "g.pg");
    } catch (const Error& error) {
      return error.diagnostics();
    }
    return std::vector<Diagnostic>();
  };
  CHECK(faults_of(100).size() == 100);
  const std::vector<Diagnostic> capped = faults_of(150);
  REQUIRE(capped.size() == 101);
  CHECK(capped[99].position.line == 100);
  CHECK(capped[100].message == "there are more faults than these 100");
}

TEST_CASE("a control character in a grammar is named and not printed") {
  CHECK(all_said_of("\x1B[1m\n") ==
        "g.pg:1:1: error: expected a category, found \"\\u{1B}\"\n"
        "    1 | \\u{1B}[1m\n"
        "      | ^^^^^^\n"
        "  help: remove this control character, and save the grammar as plain text\n");
}

}  // namespace
}  // namespace pg::test
