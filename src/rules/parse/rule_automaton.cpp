#include "rules/parse/rule_automaton.hpp"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg::unification {
namespace {

Description::Node part_of(const Description& indexed, std::size_t index) {
  return indexed.follow(Description::root, rules::index_feature(index)).value();
}

}  // namespace

RuleAutomaton::RuleAutomaton(const rules::RuleGrammar& grammar)
    : grammar_(grammar),
      labels_(grammar),
      start_label_(labels_.intern(grammar.start)),
      variables_(grammar.rules.size()) {
  std::vector<Item> items(grammar.rules.size());
  for (std::uint32_t rule = 0; rule < items.size(); ++rule) {
    items[rule].rule = rule;
  }
  // Like the reading of the rules, this belongs to no sentence.
  Watch unlimited{Deadline(std::numeric_limits<double>::infinity())};
  state_of(0, std::move(items), unlimited);
}

const Description& RuleAutomaton::description_of(const Item& item) const {
  return item.filled == nothing ? grammar_.rules[item.rule].description
                                : labels_[item.filled].description();
}

const Label& RuleAutomaton::keep(Description description, const rules::Rule& rule) {
  // What the grammar itself has written down is no growth.
  if (description.size() > most_values_in_a_description + rule.description.size()) {
    throw LimitReached(
        fmt::format("{} ({}) makes a description grow past the limit of {} values", rule.text,
                    grammar_.name_of(rule.place), with_commas(most_values_in_a_description)),
        &rule);
  }
  return labels_.intern(std::move(description));
}

/// The nodes of a rule through which a daughter can tell on anything else. All the rest of a
/// daughter is forgotten once it is read, which keeps the states few.
const std::vector<Description::Node>& RuleAutomaton::variables_of(std::uint32_t rule) {
  std::optional<std::vector<Description::Node>>& variables = variables_[rule];
  if (variables) {
    return *variables;
  }
  const Description& indexed = grammar_.rules[rule].description;
  const std::vector<std::uint32_t> references = indexed.count_references();
  variables.emplace();
  for (Description::Node node = 0; node < indexed.size(); ++node) {
    if (!indexed.atom(node) && (references[node] > 1 || indexed.arcs(node).empty())) {
      variables->push_back(node);
    }
  }
  for (const rules::Generalization& generalization : grammar_.rules[rule].generalizations) {
    for (const rules::IndexedPath& path : generalization.of_daughters) {
      variables->push_back(part_of(indexed, path.index));
    }
  }
  return *variables;
}

/// The label of the rule with one more daughter, or nothing.
std::uint32_t RuleAutomaton::fill(const Item& item, std::size_t index, const Label& daughter) {
  const rules::Rule& rule = grammar_.rules[item.rule];
  const Description& before = description_of(item);
  unifier_.clear();
  const Unifier::Node old_root = unifier_.add(before);
  if (!unifier_.unify(old_root + part_of(before, index), unifier_.add(daughter.description()))) {
    return nothing;
  }
  images_.assign(rule.description.size(), Description::root);
  for (Description::Node node = 0; node < rule.description.size(); ++node) {
    for (const auto& [feature, value] : rule.description.arcs(node)) {
      images_[value] = before.follow(images_[node], feature).value();
    }
  }
  const Unifier::Node new_root = unifier_.add(rule.description);
  for (const Description::Node variable : variables_of(item.rule)) {
    unifier_.unify(old_root + images_[variable], new_root + variable);
  }
  return keep(unifier_.extract(new_root), rule).number();
}

std::optional<Completion> RuleAutomaton::complete(const Item& item) {
  const rules::Rule& rule = grammar_.rules[item.rule];
  Description indexed = description_of(item);
  if (!rule.generalizations.empty()) {
    unifier_.clear();
    const Unifier::Node root = unifier_.add(indexed);
    if (!rules::add_generalizations(rule, indexed, unifier_, root + part_of(indexed, 0))) {
      return std::nullopt;
    }
    indexed = unifier_.extract(root);
  }
  const Label& filled = keep(std::move(indexed), rule);
  unifier_.clear();
  const Unifier::Node root = unifier_.add(filled.description());
  const Label& mother = keep(unifier_.extract(root + part_of(filled.description(), 0)), rule);
  const bool has_phrases = filled.description().arcs(Description::root).size() > 1;
  return Completion{&rule, &filled, &mother, !has_phrases && !rule.daughters.empty()};
}

/// The items are in the order of their rules.
RuleAutomaton::State RuleAutomaton::state_of(std::size_t daughters, std::vector<Item> items,
                                             Watch& watch) {
  auto key = std::pair(daughters, std::move(items));
  if (const auto known = known_states_.find(key); known != known_states_.end()) {
    return known->second;
  }
  Record record{daughters};
  std::unordered_set<const Label*> completed;
  for (Item item : key.second) {
    const rules::Rule& rule = grammar_.rules[item.rule];
    if (daughters == rule.daughters.size()) {
      watch.tick(description_of(item).size());
      const std::optional<Completion> completion = complete(item);
      if (completion && completed.insert(completion->filled).second) {
        record.completions.push_back(*completion);
      }
      continue;
    }
    const rules::Constituent& wanted = rule.daughters[daughters];
    const Symbol symbol = wanted.word ? Symbol::of(*wanted.word) : wanted.category;
    item.wanted = wanted.word ? input_of(symbol) : symbol.number();
    record.expected |= bit_of(symbol);
    record.waiting.push_back(item);
  }
  std::sort(record.waiting.begin(), record.waiting.end());
  items_ += key.second.size() + 10;
  const auto state = static_cast<State>(states_.size());
  states_.push_back(std::move(record));
  known_states_.emplace(std::move(key), state);
  return state;
}

RuleAutomaton::State RuleAutomaton::build_next(State state, Input input, Watch& watch) {
  const std::size_t index = states_[state].daughters + 1;
  const std::vector<Item>& waiting = states_[state].waiting;
  const Label* phrase = input < terminal_flag ? &labels_[input] : nullptr;
  std::vector<Item> items;
  const auto advance = [&](std::uint32_t least_wanted, std::uint32_t most_wanted) {
    auto item = std::ranges::lower_bound(waiting, least_wanted, {}, &Item::wanted);
    for (; item != waiting.end() && item->wanted <= most_wanted; ++item) {
      watch.tick(description_of(*item).size() +
                 (phrase != nullptr ? phrase->description().size() : 0));
      const std::uint32_t filled = phrase != nullptr ? fill(*item, index, *phrase) : item->filled;
      if (phrase == nullptr || filled != nothing) {
        items.push_back({.rule = item->rule, .filled = filled});
      }
    }
  };
  if (phrase == nullptr) {
    advance(input, input);
  } else if (const Symbol category = phrase->category()) {
    advance(0, 0);
    advance(category.number(), category.number());
  } else {
    advance(0, terminal_flag - 1);
  }
  std::sort(items.begin(), items.end());
  return items.empty() ? nothing : state_of(index, std::move(items), watch);
}

/// Null for an inconsistency.
const Label* RuleAutomaton::unified(const Label& left, const Label& right) {
  const std::uint64_t key = pair_key(left.number(), right.number());
  auto known = unions_.find(key);
  if (known == unions_.end()) {
    std::optional<Description> both = unifier_.unified(left.description(), right.description());
    known = unions_.emplace(key, both ? &labels_.intern(std::move(*both)) : nullptr).first;
  }
  return known->second;
}

const Label& RuleAutomaton::in_context(const Completion& completion, const Label& mother,
                                       std::size_t index, const Label& daughter) {
  const Description& indexed = completion.filled->description();
  const std::span<const Description::Arc> parts = indexed.arcs(Description::root);
  std::vector<const Label*>& labels =
      contexts_[pair_key(completion.filled->number(), mother.number())];
  if (labels.empty()) {
    unifier_.clear();
    const Unifier::Node root = unifier_.add(indexed);
    unifier_.unify(root + part_of(indexed, 0), unifier_.add(mother.description()));
    for (const Description::Arc& part : parts) {
      labels.push_back(&labels_.intern(unifier_.extract(root + part.value)));
    }
  }
  const auto part =
      std::ranges::find(parts, rules::index_feature(index), &Description::Arc::feature);
  return *unified(*labels[part - parts.begin()], daughter);
}

}  // namespace pg::unification
