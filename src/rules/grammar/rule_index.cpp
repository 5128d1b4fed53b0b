// A grammar that is read off a treebank has thousands of rules, too many to try at each local tree.
// So the rules are paths in a trie. An open category, an ambiguous daughter or an empty phrase can
// take several branches, and a look-up follows them all at once.

#include "rules/grammar/rule_index.hpp"

#include <algorithm>
#include <bit>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules {
namespace {

// In the trie, categories have the even keys, with 0 for an open one, and words the odd keys.
std::uint32_t key_of_category(Symbol category) {
  return 2 * category.number();
}

std::uint32_t key_of_word(std::uint32_t word) {
  return 2 * word + 1;
}

/// A bit for each byte that it has, whatever the case of ASCII letters.
std::uint64_t letters_in(std::string_view word) {
  std::uint64_t letters = 0;
  for (const char byte : word) {
    letters |= std::uint64_t{1} << ((static_cast<unsigned char>(byte) | 0x20U) % 59U);
  }
  return letters;
}

}  // namespace

RuleIndex::RuleIndex(std::shared_ptr<const RuleGrammar> grammar) : grammar_(std::move(grammar)) {
  features_.emplace(category_feature().name(), category_feature());
  add_names(grammar_->start, Description::root);
  for (const Rule& rule : grammar_->rules) {
    add_rule(rule);
  }
  for (const auto& [name, atom] : atoms_) {
    const std::vector<std::string_view> parts = split(name, '-');
    Value tags;
    std::for_each(parts.begin() + 1, parts.end(), [&](std::string_view tag) { tags.add(tag); });
    if (!tags.empty()) {
      tagged_categories_.emplace(std::pair(parts.front(), tags), atom);
    }
  }
  find_empty_phrases();
}

void RuleIndex::add_rule(const Rule& rule) {
  std::uint32_t branch = 0;
  for (std::size_t index = 0; index <= rule.daughters.size(); ++index) {
    const Key key = add_constituent(rule, rule.constituent(index));
    branch = branches_[branch].next.try_emplace(key, branches_.size()).first->second;
    branches_.resize(std::max<std::size_t>(branches_.size(), branch + 1));
  }
  branches_[branch].rules.push_back(&rule);

  if (!rule.has_only_words()) {
    std::vector<const Rule*>& same_mother = phrase_rules_[rule.mother.category];
    if (same_mother.empty() && rule.mother.category) {
      first_phrase_rules_.push_back(&rule);
    }
    same_mother.push_back(&rule);
  }
  // The features of the root are indices.
  add_names(rule.description, Description::root + 1);
  for (const Generalization& generalization : rule.generalizations) {
    std::vector<IndexedPath> paths = generalization.of_daughters;
    paths.push_back({0, generalization.of_mother});
    for (const IndexedPath& path : paths) {
      for (const Symbol feature : path.path) {
        features_.emplace(feature.name(), feature);
      }
    }
  }
}

RuleIndex::Key RuleIndex::add_constituent(const Rule& rule, const Constituent& constituent) {
  if (!constituent.word) {
    return key_of_category(constituent.category);
  }
  const std::uint32_t word = word_numbers_.number(*constituent.word);
  if (word == words_.size()) {
    words_.push_back(*constituent.word);
    letters_of_word_.push_back(letters_in(*constituent.word));
    rules_with_word_.emplace_back();
  }
  rules_with_word_[word].push_back(&rule);
  return key_of_word(word);
}

void RuleIndex::add_names(const Description& description, Description::Node first_node) {
  for (Description::Node node = first_node; node < description.size(); ++node) {
    if (const Symbol atom = description.atom(node)) {
      atoms_.try_emplace(atom.name(), atom);
    }
    for (const Description::Arc& arc : description.arcs(node)) {
      features_.try_emplace(arc.feature.name(), arc.feature);
    }
  }
}

void RuleIndex::find_empty_phrases() {
  constexpr int deepest = 32;
  Unifier unifier;
  for (int depth = 0; !empty_phrases_.is_cut(); ++depth) {
    const Possibilities known = empty_phrases_;
    const auto may_be_empty = [&](const Constituent& daughter) {
      return TreeDaughter{&known}.fits(daughter);
    };
    for (const Rule& rule : grammar_->rules) {
      if (std::ranges::all_of(rule.daughters, may_be_empty)) {
        const Possibilities mothers = possible_mothers(rule, {}, known, unifier);
        std::ranges::for_each(mothers.all(), [&](const auto& one) { empty_phrases_.add(one); });
        empty_phrases_.cut_if(mothers.is_cut());
      }
    }
    if (empty_phrases_ == known) {
      break;
    }
    empty_phrases_.cut_if(depth == deepest);
  }
  empty_categories_ = empty_phrases_.categories();
}

void RuleIndex::follow(std::uint32_t branch, const std::vector<Symbol>& categories,
                       std::vector<std::uint32_t>& reached) const {
  const std::map<Key, std::uint32_t>& next = branches_[branch].next;
  const auto reach = [&](Key key) {
    const auto edge = next.find(key);
    if (edge != next.end() && std::ranges::count(reached, edge->second) == 0) {
      reached.push_back(edge->second);
    }
  };
  for (const Symbol category : categories) {
    if (category) {
      reach(key_of_category(category));
      reach(key_of_category({}));
      continue;
    }
    for (const auto& edge : next) {
      if (edge.first % 2 == 0) {
        reach(edge.first);
      }
    }
  }
}

void RuleIndex::skip_empty_phrases(std::vector<std::uint32_t>& reached) const {
  for (std::size_t at = 0; at < reached.size(); ++at) {
    follow(reached[at], empty_categories_, reached);
  }
}

std::vector<const Rule*> RuleIndex::rules_that_fit(const Possibilities& mother,
                                                   std::span<const TreeDaughter> daughters) const {
  std::vector<std::uint32_t> reached;
  follow(0, mother.categories(), reached);
  skip_empty_phrases(reached);
  for (const TreeDaughter& daughter : daughters) {
    std::vector<std::uint32_t> further;
    for (const std::uint32_t branch : reached) {
      if (daughter.possibilities != nullptr) {
        follow(branch, daughter.possibilities->categories(), further);
        continue;
      }
      const std::uint32_t word = word_numbers_.find(daughter.word);
      const auto edge = branches_[branch].next.find(key_of_word(word));
      if (word != no_word && edge != branches_[branch].next.end()) {
        further.push_back(edge->second);
      }
    }
    reached = std::move(further);
    skip_empty_phrases(reached);
  }
  std::vector<const Rule*> rules;
  for (const std::uint32_t branch : reached) {
    std::ranges::copy(branches_[branch].rules, std::back_inserter(rules));
  }
  std::ranges::sort(rules);
  return rules;
}

std::vector<const Rule*> RuleIndex::phrase_rules_of(const Possibilities& mother) const {
  std::vector<const Rule*> found;
  for (const auto& [category, rules] : phrase_rules_) {
    if (TreeDaughter{&mother}.fits(rules.front()->mother)) {
      const auto added = found.insert(found.end(), rules.begin(), rules.end());
      std::inplace_merge(found.begin(), added, found.end());
    }
  }
  return found;
}

std::uint32_t RuleIndex::find_word(std::string_view word) const {
  const std::uint32_t as_written = word_numbers_.find(word);
  return as_written != no_word ? as_written : word_numbers_.find(to_lower(word));
}

std::vector<std::string> RuleIndex::words_like(std::string_view word) const {
  constexpr std::size_t most_difference = 2;
  const std::uint64_t letters = letters_in(word);
  std::vector<std::string> found;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    const auto unshared = static_cast<std::size_t>(std::popcount(letters ^ letters_of_word_[at]));
    if (unshared <= most_difference + 1 && words_[at].size() <= word.size() + most_difference &&
        word.size() <= words_[at].size() + most_difference) {
      found.push_back(words_[at]);
    }
  }
  return found;
}

Symbol RuleIndex::find_feature(std::string_view name) const {
  const auto found = features_.find(name);
  return found != features_.end() ? found->second : Symbol();
}

Symbol RuleIndex::find_atom(std::string_view name) const {
  const auto found = atoms_.find(name);
  return found != atoms_.end() ? found->second : Symbol();
}

Symbol RuleIndex::find_category(const std::string& base, const Value& tags) const {
  const auto found = tagged_categories_.find({base, tags});
  return found != tagged_categories_.end() ? found->second : Symbol();
}

}  // namespace pg::rules
