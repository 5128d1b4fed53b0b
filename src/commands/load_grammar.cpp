#include "commands/load_grammar.hpp"

#include <utility>

#include "grammar/needs_properties.hpp"
#include "grammar/shipped.hpp"
#include "rules/syntax/read_rules.hpp"

namespace pg {
namespace {

std::optional<rules::RuleGrammar::Notation> notation_in(ByteSource& source,
                                                        const std::string& name) {
  return rules::notation_of(name, peek_at_text(source, name));
}

}  // namespace

std::unique_ptr<Grammar> load_grammar(const std::string& path, const DiagnosticSink& report,
                                      const FileOpener& open) {
  const EmbeddedFile* shipped = find_shipped(path);
  std::unique_ptr<ByteSource> source;
  std::string name = path == "-" ? "<stdin>" : path;
  try {
    source = shipped != nullptr && path == shipped_path(*shipped) ? nullptr : open(path);
  } catch (const Error&) {
    // It is a shipped grammar, or `read_grammar` says what is wrong.
    shipped = shipped_in_place_of(path, path);
  }

  std::optional<rules::RuleGrammar::Notation> notation;
  if (source) {
    notation = notation_in(*source, name);
  } else if (shipped != nullptr) {
    notation = rules::notation_of(std::string(shipped->name), shipped->bytes);
    source = notation ? open_memory(std::string(shipped->bytes)) : nullptr;
    name = shipped_path(*shipped);
  }
  if (notation) {
    const DiagnosticSink warn = [&](const Diagnostic& warning) {
      if (report) {
        report(warning);
      }
    };
    return CompiledRules::of(
        rules::parse_rules(read_text(std::move(source), name), *notation, warn));
  }

  return CompiledGrammar::owning(read_grammar(path, [&](const std::string& file) {
    if (source) {
      return std::exchange(source, nullptr);
    }
    std::unique_ptr<ByteSource> included = open(file);
    if (notation_in(*included, file)) {
      throw rules_in_place_of_properties(file, "`include`");
    }
    return included;
  }));
}

std::unique_ptr<Grammar> load_grammar_text(const std::string& text, const std::string& name,
                                           const DiagnosticSink& report) {
  return load_grammar(name, report, [&](const std::string& path) {
    return path == name ? open_memory(text) : open_file(path);
  });
}

const CompiledGrammar* properties_of(const Grammar& grammar) {
  return dynamic_cast<const CompiledGrammar*>(&grammar);
}

const CompiledGrammar& require_properties(const Grammar& grammar, std::string_view work) {
  const CompiledGrammar* properties = properties_of(grammar);
  if (properties == nullptr) {
    throw rules_in_place_of_properties(grammar.name(), work);
  }
  return *properties;
}

const rules::RuleGrammar& require_rules(const Grammar& grammar) {
  const auto* compiled = dynamic_cast<const CompiledRules*>(&grammar);
  if (compiled == nullptr) {
    throw Error(grammar.name() + " is a property grammar already",
                "import takes rules, in a .patr, .cfg or .fcfg file; give this one to -g as it is");
  }
  return compiled->rules();
}

std::unique_ptr<Parsing> make_parsing(const Grammar& grammar, Tagged tagged,
                                      const DiagnosticSink& warn) {
  const auto* rules = dynamic_cast<const CompiledRules*>(&grammar);
  return rules != nullptr ? parsing_with(*rules, tagged)
                          : parsing_with(require_properties(grammar, "parse"), tagged, warn);
}

}  // namespace pg
