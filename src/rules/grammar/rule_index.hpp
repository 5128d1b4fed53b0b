#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "rules/grammar/possibilities.hpp"
#include "support/string_index.hpp"

namespace pg::rules {

/// What judges of trees work out from a rule grammar once, and share.
class RuleIndex {
 public:
  static constexpr std::uint32_t no_word = StringIndex::absent;

  explicit RuleIndex(std::shared_ptr<const RuleGrammar> grammar);

  const RuleGrammar& grammar() const { return *grammar_; }

  /// The rules whose categories and words fit a local tree, in the order of the file.
  std::vector<const Rule*> rules_that_fit(const Possibilities& mother,
                                          std::span<const TreeDaughter> daughters) const;

  /// Those with this mother, or with an open one, that have a daughter which is no word.
  std::vector<const Rule*> phrase_rules_of(const Possibilities& mother) const;

  /// The first of those rules for each category, in the order of the file.
  const std::vector<const Rule*>& first_phrase_rules() const { return first_phrase_rules_; }

  /// The descriptions of the phrases with no words.
  const Possibilities& empty_phrases() const { return empty_phrases_; }

  const std::vector<std::string>& words() const { return words_; }
  const std::vector<const Rule*>& rules_with_word(std::uint32_t word) const {
    return rules_with_word_[word];
  }

  /// The number of a word, or else of its lower case; or `no_word`.
  std::uint32_t find_word(std::string_view word) const;

  /// The few words that it might misspell.
  std::vector<std::string> words_like(std::string_view word) const;

  // These give no symbol for a name that the grammar does not use.
  Symbol find_feature(std::string_view name) const;
  Symbol find_atom(std::string_view name) const;

  /// The category that a treebank's reader takes apart into these, as it does `NP-SBJ`.
  Symbol find_category(const std::string& base, const Value& tags) const;

  /// Whether it has any feature but the category.
  bool has_features() const { return features_.size() > 1; }

 private:
  using Key = std::uint32_t;
  using Names = std::map<std::string_view, Symbol>;

  /// A node of a trie, whose paths are a rule's mother and then its daughters.
  struct Branch {
    std::map<Key, std::uint32_t> next;
    std::vector<const Rule*> rules;
  };

  void add_rule(const Rule& rule);
  Key add_constituent(const Rule& rule, const Constituent& constituent);
  void add_names(const Description& description, Description::Node first_node);
  void find_empty_phrases();
  void follow(std::uint32_t branch, const std::vector<Symbol>& categories,
              std::vector<std::uint32_t>& reached) const;
  void skip_empty_phrases(std::vector<std::uint32_t>& reached) const;

  std::shared_ptr<const RuleGrammar> grammar_;
  std::vector<Branch> branches_ = std::vector<Branch>(1);
  std::map<Symbol, std::vector<const Rule*>> phrase_rules_;
  std::vector<const Rule*> first_phrase_rules_;
  Possibilities empty_phrases_;
  std::vector<Symbol> empty_categories_;
  std::vector<std::string> words_;
  std::vector<std::vector<const Rule*>> rules_with_word_;
  std::vector<std::uint64_t> letters_of_word_;
  StringIndex word_numbers_;
  Names features_;
  Names atoms_;
  std::map<std::pair<std::string, Value>, Symbol> tagged_categories_;
};

}  // namespace pg::rules
