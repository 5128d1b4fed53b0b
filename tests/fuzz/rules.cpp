#include "checks.hpp"
#include "rules/grammar/application.hpp"
#include "rules/syntax/read_rules.hpp"

namespace pg::fuzz {
namespace {

using Notation = rules::RuleGrammar::Notation;

/// A rule's description must be what its equations say.
void check_rule(const rules::Rule& rule, const SourceText& source) {
  require(rule.place.line > 0 && rule.place.offset + rule.place.size <= source.text.size(),
          "a rule has a place in its file", rule.text);
  const auto node = rule.description.follow(Description::root, rules::index_feature(0));
  require(node.has_value(), "a rule describes its mother", rule.text);
  if (node && rule.generalizations.empty()) {
    const auto applied = rules::apply(rule, std::vector<Description>(rule.daughters.size()));
    const Description* mother = std::get_if<Description>(&applied);
    require(mother != nullptr && *mother == rule.description.at(*node),
            "a rule's description agrees with its equations", rule.text);
  }
}

void check_rules(const std::string& bytes, const std::string& name, Notation notation) {
  const DiagnosticSink ignore = [](const Diagnostic&) {
  };
  try {
    const rules::RuleGrammar grammar =
        rules::parse_rules(read_text(open_memory(bytes), name), notation, ignore);
    require(!grammar.rules.empty(), "a grammar has a rule");
    for (const rules::Rule& rule : grammar.rules) {
      check_rule(rule, grammar.sources.front());
    }
  } catch (const Error& error) {
    require(!error.diagnostics().empty(), "a refusal has a reason");
  }
}

}  // namespace
}  // namespace pg::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using pg::fuzz::Notation;
  const std::string bytes(data, data + size);
  pg::rules::notation_of("fuzz", bytes);
  pg::fuzz::check_rules(bytes, "fuzz.patr", Notation::patr);
  pg::fuzz::check_rules(bytes, "fuzz.cfg", Notation::nltk);
  return 0;
}
