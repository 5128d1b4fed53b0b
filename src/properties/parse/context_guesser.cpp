#include "properties/parse/context_guesser.hpp"

#include <algorithm>
#include <utility>

#include "properties/parse/limits.hpp"

namespace pg {
namespace {

using Guess = ContextGuesser::Guess;

bool allows(Guess guess, bool holds) {
  return guess == Guess::none || (guess == Guess::holds) == holds;
}

/// For two guesses about the same thing. Returns whether they agree.
bool merge(Guess& guess, Guess other) {
  guess = guess == Guess::none ? other : guess;
  return allows(other, guess == Guess::holds);
}

/// The other relations hold nowhere in a parsed tree, which has no gap, index or secondary edge.
bool is_guessed(Relation relation) {
  return is_functional(relation) || relation == Relation::ancestor || relation == Relation::sister;
}

/// Returns false if a guess proves wrong.
bool add_daughter(Relation relation, bool is_first, ContextGuesser::OfNode daughter,
                  ContextGuesser::OfPrefix& prefix) {
  const std::uint8_t target = daughter.is_target ? 1 : 0;
  switch (relation) {
    case Relation::mother:
    case Relation::ancestor:
      return merge(prefix.guess, daughter.guess);
    case Relation::sister:
      prefix.targets = prefix.targets < 2 ? prefix.targets + target : 2;
      return merge(daughter.is_target ? prefix.guess_of_targets : prefix.guess, daughter.guess);
    case Relation::word_before:
      if (is_first) {
        prefix.guess = std::exchange(daughter.guess, Guess::none);
      }
      [[fallthrough]];
    case Relation::previous:
      return allows(daughter.guess, std::exchange(prefix.targets, target) > 0);
    case Relation::word_after:
      prefix.targets = is_first ? target : prefix.targets;
      [[fallthrough]];
    case Relation::next:
      return allows(std::exchange(prefix.guess, daughter.guess), daughter.is_target);
    default:
      prefix.targets |= looks_down(relation) ? target : std::uint8_t{0};
      return true;
  }
}

}  // namespace

std::optional<ContextGuesser::Prefix> ContextGuesser::read(LabelId mother, Prefix prefix,
                                                           const Node& daughter) const {
  const CompiledGrammar& compiled = labels_.compiled();
  const bool is_first = prefix.empty();
  prefix.resize(daughter.size());
  const BitSet possible = daughter.empty() ? BitSet() : labels_.possible_alternatives(mother);
  for (std::size_t index = 0; index < daughter.size(); ++index) {
    const auto& [test, feature, target] = compiled.contexts()[index];
    const bool matters =
        test->relation != Relation::daughter || compiled.patterns().is_tested_by(feature, possible);
    if (matters && !add_daughter(test->relation, is_first, daughter[index], prefix[index])) {
      return std::nullopt;
    }
  }
  return prefix;
}

void ContextGuesser::for_each_guess(LabelId label, LabelId projected, const Prefix& daughters,
                                    const std::function<void(LabelId, Node)>& visit) const {
  const CompiledGrammar& compiled = labels_.compiled();
  const std::vector<CompiledContext>& contexts = compiled.contexts();
  const BitSet possible = contexts.empty() ? BitSet() : labels_.possible_alternatives(projected);
  std::vector<FeatureId> known;
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < contexts.size(); ++index) {
    const auto& [test, feature, target] = contexts[index];
    if (!compiled.patterns().is_tested_by(feature, possible)) {
      continue;
    }
    if (is_guessed(test->relation)) {
      open.push_back(index);
    } else if (!daughters.empty() && daughters[index].targets > 0) {
      known.push_back(feature);
    }
  }
  constexpr std::size_t most_guesses = 16;
  if (open.size() > most_guesses) {
    throw ParseGivenUp("more than 16 relations of one node look outside it");
  }
  for (std::uint32_t outcomes = 0; outcomes < 1U << open.size(); ++outcomes) {
    Node node(contexts.size());
    std::vector<FeatureId> holding = known;
    for (std::size_t bit = 0; bit < open.size(); ++bit) {
      const bool holds = (outcomes >> bit & 1U) != 0;
      node[open[bit]].guess = holds ? Guess::holds : Guess::fails;
      holding.insert(holding.end(), holds ? 1 : 0, contexts[open[bit]].feature);
    }
    if (auto sound =
            checked(labels_.with_context(projected, holding), daughters, std::move(node))) {
      visit(labels_.with_context(label, holding), std::move(*sound));
    }
  }
}

/// Checks the daughters' guesses, and passes on to the node those that are still open.
std::optional<ContextGuesser::Node> ContextGuesser::checked(LabelId seen, const Prefix& daughters,
                                                            Node node) const {
  for (std::size_t index = 0; index < node.size(); ++index) {
    const auto& [test, feature, target] = labels_.compiled().contexts()[index];
    const OfPrefix below = daughters.empty() ? OfPrefix() : daughters[index];
    OfNode& own = node[index];
    own.is_target = labels_.matches(seen, target);
    bool is_sound = true;
    switch (test->relation) {
      case Relation::mother:
        is_sound = allows(below.guess, std::exchange(own.is_target, false));
        break;
      case Relation::ancestor:
        is_sound = std::exchange(own.is_target, false) ? allows(below.guess, true)
                                                       : merge(own.guess, below.guess);
        break;
      case Relation::descendant:
        own.is_target = own.is_target || below.targets > 0;
        break;
      case Relation::sister:
        is_sound = allows(below.guess, below.targets > 0) &&
                   allows(below.guess_of_targets, below.targets > 1);
        break;
      case Relation::next:
        is_sound = allows(below.guess, false);
        break;
      case Relation::word_before:
      case Relation::word_after:
        own.is_target = daughters.empty() ? own.is_target : below.targets > 0;
        is_sound = merge(own.guess, below.guess);
        break;
      default:
        break;
    }
    if (!is_sound) {
      return std::nullopt;
    }
  }
  return node;
}

bool ContextGuesser::can_be_root(const Node& node) {
  return std::ranges::count(node, Guess::holds, &OfNode::guess) == 0;
}

}  // namespace pg
