#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "properties/judge/scorer.hpp"
#include "treebank/inputs.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Watches for signs that a grammar and a treebank do not speak of the same things, since their
/// verdicts would then look fine and mean nothing.
class Survey {
 public:
  /// `scorer` has just scored the sentence's tree.
  void observe(const Sentence& sentence, const Scorer& scorer);

  /// Moves in what a survey of the trees that come next has seen.
  void take_from(Survey& next);

  std::vector<Diagnostic> warnings(const PropertyGrammar& grammar, const Corpus& corpus) const;

 private:
  struct StrayUse {
    std::uint64_t count = 0;
    std::string file;
    Position first;
  };

  std::map<StrayAtom, StrayUse> strays_;
  std::uint64_t other_strays_ = 0;
  std::set<std::size_t> matched_;  ///< treebanks that the grammar has something to say about
  std::map<std::size_t, std::map<std::string, std::uint64_t>> categories_;  ///< of the others
};

}  // namespace pg
