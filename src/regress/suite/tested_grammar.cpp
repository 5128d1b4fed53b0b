#include "regress/suite/tested_grammar.hpp"

#include <utility>

#include "grammar/selection.hpp"
#include "grammar/weights.hpp"
#include "regress/suite/rule_sentences.hpp"
#include "regress/suite/sentences.hpp"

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
