#include "rules/grammar/any_grammar.hpp"

#include <utility>

#include <fmt/core.h>

#include "grammar/needs_properties.hpp"
#include "grammar/shipped.hpp"
#include "rules/grammar/rule_index.hpp"
#include "rules/syntax/read_rules.hpp"

namespace pg {
namespace {

/// Its pattern matches any label, since a RuleJudge says where it has instances. The pattern's text
/// is what --only and --skip know it by, beside its id.
Property& add_rule_property(Grammar& grammar, const std::string& category, const Place& place) {
  Pattern pattern{{{.conditions = {}, .coreferences = {}, .text = category}}};
  grammar.constructions.push_back({std::move(pattern), {}, {}, place});
  const std::string text = fmt::format("{}: {}", category, rule_kind.name);
  return grammar.properties.emplace_back(Property{.kind = Kind::rule,
                                                  .construction = grammar.constructions.size() - 1,
                                                  .id = text,
                                                  .text = text,
                                                  .place = place});
}

std::optional<rules::RuleGrammar::Notation> notation_in(ByteSource& source,
                                                        const std::string& name) {
  return rules::notation_of(name, peek_at_text(source, name));
}

}  // namespace

std::string phrase_id(Symbol category) {
  return fmt::format("{}: {}", category ? category.name() : "_", rule_kind.name);
}

Grammar grammar_of_rules(rules::RuleGrammar rules) {
  Grammar grammar;
  grammar.sources = rules.sources;
  grammar.rules = std::make_shared<const rules::RuleGrammar>(std::move(rules));
  grammar.rule_index = std::make_shared<const rules::RuleIndex>(grammar.rules);
  const rules::RuleIndex& index = *grammar.rule_index;
  for (const rules::Rule* rule : index.first_phrase_rules()) {
    if (const std::string& category = rule->mother.category.name(); category != "_") {
      add_rule_property(grammar, category, rule->place);
    }
  }
  add_rule_property(grammar, "_", {.line = 1});
  if (!index.words().empty()) {
    Property& words =
        add_rule_property(grammar, "_[leaf=+]", index.rules_with_word(0).front()->place);
    words.id = words_id;
    words.is_named = true;
  }
  return grammar;
}

Grammar read_any_grammar(const std::string& path, const DiagnosticSink& report,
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
    return grammar_of_rules(
        rules::parse_rules(read_text(std::move(source), name), *notation, warn));
  }

  return read_grammar(path, [&](const std::string& file) {
    if (source) {
      return std::exchange(source, nullptr);
    }
    std::unique_ptr<ByteSource> included = open(file);
    if (notation_in(*included, file)) {
      throw rules_in_place_of_properties(file, "`include`");
    }
    return included;
  });
}

Grammar parse_any_grammar(const std::string& text, const std::string& name,
                          const DiagnosticSink& report) {
  return read_any_grammar(name, report, [&](const std::string& path) {
    return path == name ? open_memory(text) : open_file(path);
  });
}

void require_properties(const Grammar& grammar, std::string_view work) {
  if (grammar.rules) {
    throw rules_in_place_of_properties(grammar.sources.front().name, work);
  }
}

}  // namespace pg
