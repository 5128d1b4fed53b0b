#include "commands/test/tested_grammar.hpp"

#include <utility>

#include "commands/load_grammar.hpp"
#include "grammar/selection.hpp"
#include "grammar/weights.hpp"

namespace pg {

TestedGrammar::TestedGrammar(std::unique_ptr<Grammar> whole, const std::vector<std::string>& only,
                             const std::vector<std::string>& skip)
    : all_constraints(whole->constraints().begin(), whole->constraints().end()),
      grammar(selected(std::move(whole), only, skip)),
      weights(whole_weights(grammar->constraints(), grammar->files())),
      feature_speller(*grammar),
      judge(grammar->make_judge()),
      tally(*grammar) {}

LineParser& TestedGrammar::parser() {
  if (!parser_) {
    parsing_ = make_parsing(*grammar, Tagged::if_no_lexicon, [](const Diagnostic&) {});
    parser_ = parsing_->make_parser();
  }
  return *parser_;
}

}  // namespace pg
