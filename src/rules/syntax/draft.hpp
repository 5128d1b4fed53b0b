#pragma once

#include <optional>
#include <set>
#include <vector>

#include "rules/grammar/rule_grammar.hpp"
#include "rules/syntax/cursor.hpp"

namespace pg::rules::reader {

/// The most that one rule or word may have.
constexpr std::size_t most_equations = 10'000;
constexpr std::size_t most_daughters = 1'000;

/// The most equations and daughters that may be copied in a whole file.
constexpr std::size_t most_expanded_parts = 5'000'000;

/// A rule grammar while its file is read, in either notation: the rules so far, and what is wrong.
class RuleDraft {
 public:
  RuleDraft(SourceText source, RuleGrammar::Notation notation, DiagnosticSink report);

  std::string_view text() const { return grammar_.sources.front().text; }

  /// Throws Error once there are too many to be of use.
  void add_error(Remark error);
  void report(const Place& place, std::string message, std::string help = {}) {
    add_error(error_at(place, std::move(message), std::move(help)));
  }

  /// Throws Error with this fault and those before it.
  [[noreturn]] void give_up(Remark error);

  void warn(std::string code, const Place& place, std::string message, std::string help = {}) const;

  /// Only for the first with its code, and not after a fault, which may be its cause.
  void warn_once(const std::string& code, const Place& place, std::string message,
                 std::string help = {});

  /// Counts equations and daughters that expansion copies, and gives up at the limit.
  void spend(std::size_t parts, const Place& statement);

  /// Gives a rule its description, and the categories that its equations fix; or says why not.
  std::optional<Remark> solve(Rule& rule);

  /// The rule must be solved.
  void add(Rule rule) { grammar_.rules.push_back(std::move(rule)); }
  const std::vector<Rule>& rules() const { return grammar_.rules; }

  /// Where a category is a daughter, for the warning if no rule makes it.
  void note_use(Symbol category, const Place& place);

  void set_start(Description start, const Place& place);
  void warn_of_second_start(const Place& first, const Place& second) const;

  /// Throws Error with every fault.
  RuleGrammar finish();

 private:
  Remark inconsistency_in(const Rule& rule, const Equation& equation, const IndexedPath& at);
  void check_categories();

  RuleGrammar grammar_;
  DiagnosticSink report_;
  std::vector<Remark> errors_;
  std::set<std::pair<std::size_t, std::string>> known_errors_;
  std::vector<std::pair<Symbol, Place>> first_uses_;
  std::set<Symbol> used_;
  Place start_place_;
  std::set<std::string> warned_of_;
  std::size_t spent_ = 0;
  Unifier unifier_;
  std::vector<Unifier::Node> nodes_;  ///< by index, during `solve`
};

/// A terminal as a rule's text shows it.
std::string word_text(const std::string& word);

}  // namespace pg::rules::reader
