#include "analysis/suite/tested_grammar.hpp"

#include <utility>

#include "analysis/suite/rule_sentences.hpp"
#include "analysis/suite/sentences.hpp"
#include "properties/grammar/selection.hpp"
#include "properties/grammar/weights.hpp"

namespace pg {
namespace {

Grammar with_selection(Grammar grammar, const std::vector<std::string>& only,
                       const std::vector<std::string>& skip) {
  select_properties(grammar, only, skip);
  return grammar;
}

}  // namespace

TestedGrammar::TestedGrammar(Grammar whole, const std::vector<std::string>& only,
                             const std::vector<std::string>& skip)
    : all_properties(whole.properties),
      grammar(with_selection(std::move(whole), only, skip)),
      compiled(grammar),
      weights(whole_weights(grammar)),
      feature_names(grammar),
      scorer(compiled),
      tally(grammar) {}

TestedGrammar::~TestedGrammar() = default;

}  // namespace pg
