#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/lexicon.hpp"
#include "rules/grammar/rule_grammar.hpp"
#include "treebank/entry.hpp"

namespace pg::unification {

/// A terminal of the grammar over some words: several, for one such as 'New York'.
struct Terminal {
  Symbol text;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct Sentence {
  std::vector<std::string> words;    ///< in NFC, with the apostrophes that the grammar uses
  std::vector<std::size_t> offsets;  ///< of each, in the text
  std::vector<Terminal> terminals;   ///< by their ends
  std::vector<Remark> errors;        ///< it cannot be parsed if there is one
};

/// The terminals of a grammar. Threads may share one.
class Vocabulary {
 public:
  explicit Vocabulary(const rules::RuleGrammar& grammar);

  /// What stands between spaces is a word if the grammar has it so. Otherwise it is split as for a
  /// property grammar, and looked up in lower case too.
  Sentence read(std::string_view text) const;

 private:
  struct Entry {
    Symbol text;
    std::vector<std::string> words;
  };

  void find_terminals(Sentence& sentence) const;

  /// Every word of a terminal is a key, with the terminals that end in it.
  std::unordered_map<std::string, std::vector<Entry>> by_last_word_;
  Lexicon lexicon_;  ///< of those keys, for the splitter

  /// In the grammar's order. Errors share them, for their suggestions.
  std::shared_ptr<std::vector<std::string>> terminals_ =
      std::make_shared<std::vector<std::string>>();
};

}  // namespace pg::unification
