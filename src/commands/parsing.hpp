#pragma once

// What `parse` does before it meets a sentence, for either kind of grammar.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "commands/illustrator.hpp"
#include "commands/load_grammar.hpp"
#include "output/parses.hpp"
#include "rules/parse/vocabulary.hpp"

namespace pg {

/// The options of `parse`, with their defaults.
struct ParseRequest {
  ParseView::Product product = ParseView::Product::trees;
  ParseSettings::Goal goal = ParseSettings::Goal::violations;
  std::size_t depth = 0;                ///< up to `most_parse_depth`; 0 for any
  std::optional<std::size_t> top = {};  ///< from 1 to `Parsing::most_trees()`
  bool counts = false;
  std::vector<std::string> hard = {};  ///< selectors, as for --only
  std::int64_t most_violations = 0;    ///< in an edge of the chart
  double timeout = ParseSettings().timeout;
  const std::atomic<bool>* stop = nullptr;
};

/// A request, as it applies to one grammar. The caller may then set the format and the figures.
struct ParsePlan {
  ParseView view;
  bool has_top = false;  ///< whether the user has chosen how many trees to see
  std::optional<figures::Settings> figures = {};
};

/// A grammar that is ready to parse. Threads may share one.
class Parsing {
 public:
  /// Throws Error if the grammar cannot read such words. It must outlive this.
  Parsing(const Grammar& grammar, bool is_tagged, const DiagnosticSink& warn);

  const Grammar& grammar() const { return grammar_; }

  /// Of a property grammar.
  const CompiledGrammar& compiled() const { return *compiled_; }
  const WordReader& words() const { return *words_; }

  /// Of a rule grammar.
  const unification::Vocabulary& vocabulary() const { return *vocabulary_; }

  /// The most trees that may be asked of a sentence.
  std::size_t most_trees() const;

  /// Throws Error for a request that this grammar cannot meet.
  ParsePlan plan(const ParseRequest& request) const;

 private:
  const Grammar& grammar_;
  const CompiledGrammar* compiled_ = nullptr;
  std::unique_ptr<WordReader> words_;
  std::unique_ptr<unification::Vocabulary> vocabulary_;
};

/// Throws Error for a rule grammar, with which the option means nothing.
void refuse_option_with_rules(const Grammar& grammar, std::string_view option);

}  // namespace pg
