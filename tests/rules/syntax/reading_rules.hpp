#pragma once

#include <string>
#include <vector>

#include "model/write_description.hpp"
#include "rules/syntax/read_rules.hpp"
#include "support/strings.hpp"

namespace pg::test {

/// A rule file, read: its grammar or its faults, in forms that a test can compare.
class RuleFile {
 public:
  using Lines = std::vector<std::string>;

  RuleFile(const std::string& name, const std::string& text) {
    try {
      grammar = rules::parse_rules({name, text}, rules::notation_of(name, text).value(),
                                   [&](const Diagnostic& one) { warnings.push_back(shown(one)); });
    } catch (const Error& error) {
      for (const Diagnostic& one : error.diagnostics()) {
        faults.push_back(shown(one));
      }
    }
  }

  /// Each rule's text and equations, or else the faults.
  Lines lines() const {
    Lines all = faults;
    for (const rules::Rule& rule : grammar.rules) {
      Lines said;
      for (const rules::Equation& equation : rule.equations) {
        said.push_back(equation.text);
      }
      for (const rules::Generalization& generalization : rule.generalizations) {
        said.push_back(generalization.text);
      }
      all.push_back(rule.text + (said.empty() ? "" : ": " + join(said, ", ")));
    }
    return all;
  }

  /// Of each rule, its constituents' categories, with ? for none; or else the faults.
  Lines categories() const {
    Lines all = faults;
    for (const rules::Rule& rule : grammar.rules) {
      Lines names;
      for (std::size_t index = 0; index <= rule.daughters.size(); ++index) {
        const rules::Constituent& one = rule.constituent(index);
        names.push_back(one.category ? one.category.name() : one.word.value_or("?"));
      }
      all.push_back(join(names, " "));
    }
    return all;
  }

  /// A rule's indexed description, or else the faults.
  std::string matrix(std::size_t rule = 0) const {
    return faults.empty() ? matrix_text(grammar.rules.at(rule).description) : join(faults, "\n");
  }

  rules::RuleGrammar grammar;
  Lines faults;  ///< as "line:column `marked` message (help)"
  Lines warnings;

 private:
  static std::string shown(const Diagnostic& one) {
    return std::to_string(one.position.line) + ':' + std::to_string(one.position.column) + " `" +
           (one.excerpt ? one.excerpt->marked : "") + "` " + one.message +
           (one.help.empty() ? "" : " (" + one.help + ')');
  }
};

}  // namespace pg::test
