#pragma once

// The one place that asks which formalism a grammar has.

#include <memory>
#include <string>
#include <string_view>

#include "commands/parse/parsing.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "rules/judge/compiled_rules.hpp"

namespace pg {

/// Reads a property grammar or a rule grammar. A name that `open` finds no file for may be that of
/// a shipped grammar. Throws Error with the faults in it.
std::unique_ptr<Grammar> load_grammar(const std::string& path, const DiagnosticSink& report,
                                      const FileOpener& open = open_file);

/// The same for a grammar in memory. `name` stands for its file.
std::unique_ptr<Grammar> load_grammar_text(const std::string& text,
                                           const std::string& name = "<grammar>",
                                           const DiagnosticSink& report = {});

/// Null for a rule grammar.
const CompiledGrammar* properties_of(const Grammar& grammar);

/// Throws Error for a rule grammar. `work` is what needs properties, such as "repair".
const CompiledGrammar& require_properties(const Grammar& grammar, std::string_view work);

/// Throws Error for a property grammar, which `import` has nothing to do with.
const rules::RuleGrammar& require_rules(const Grammar& grammar);

/// Throws Error if the grammar cannot read such words. It must outlive the result.
std::unique_ptr<Parsing> make_parsing(const Grammar& grammar, Tagged tagged,
                                      const DiagnosticSink& warn);

}  // namespace pg
