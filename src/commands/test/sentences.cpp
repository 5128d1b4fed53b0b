#include "commands/test/sentences.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/test/written_sentence.hpp"
#include "properties/grammar/weights.hpp"
#include "support/strings.hpp"

namespace pg {

SuiteSentences::SuiteSentences(const CompiledGrammar& compiled)
    : grammar_(compiled.grammar()),
      weights_(whole_weights(grammar_)),
      words_(grammar_, !grammar_.lexicon),
      parser_(compiled),
      scorer_(compiled) {}

const Example* SuiteSentences::parse(const Suite& suite, const Example& example,
                                     const std::set<std::string>& wanted,
                                     std::vector<Diagnostic>& errors) {
  const WrittenSentence sentence(suite, example);
  const ReadWords read = words_.read(sentence.text());
  for (Remark remark : read.remarks) {
    remark.message.insert(0, grammar_.lexicon ? "" : "the grammar has no lexicon: ");
    errors.push_back(sentence.error_for(remark));
  }
  if (!read.remarks.empty()) {
    return nullptr;
  }
  const ParseResult result = best_tree(*read.lattice, wanted);
  if (result.status != SearchStatus::optimal) {
    errors.push_back(sentence.cannot_be_judged(why_no_best_tree(result, *read.lattice)));
    return nullptr;
  }
  parsed_.push_back(sentence.with_tree(result.trees.front().tree, read.offsets));
  return &parsed_.back();
}

ParseResult SuiteSentences::best_tree(const Lattice& lattice, const std::set<std::string>& wanted) {
  constexpr std::size_t growth = 8;
  constexpr std::size_t most_listed = 4096;
  ParseResult best = parser_.parse(lattice, {});
  if (best.status != SearchStatus::optimal || wanted.empty()) {
    return best;
  }
  const Violations least = violations_in(best.trees.front().tree);
  if (least.ids == wanted || least.weight < least_weight_of(wanted)) {
    return best;
  }
  ParseSettings settings;
  for (const Property& property : grammar_.properties) {
    settings.hard.push_back(!wanted.contains(property.id));
  }
  for (; settings.top <= most_listed; settings.top *= growth) {
    ParseResult listed = parser_.parse(lattice, settings);
    for (ParsedTree& parsed : listed.trees) {
      const Violations violations = violations_in(parsed.tree);
      if (violations.weight == least.weight && violations.ids == wanted) {
        best.trees.front() = std::move(parsed);
        return best;
      }
    }
    if (!listed.obstacle.empty()) {
      return listed;
    }
    if (listed.trees.size() < settings.top ||
        violations_in(listed.trees.back().tree).weight > least.weight) {
      return best;
    }
  }
  return {.obstacle = fmt::format("more than {} of its best trees violate only some of these "
                                  "properties",
                                  with_commas(most_listed - 1))};
}

Violations SuiteSentences::violations_in(const Tree& tree) {
  scorer_.score(tree);
  return violations_of(scorer_, weights_);
}

/// No tree that violates all of them weighs less.
std::int64_t SuiteSentences::least_weight_of(const std::set<std::string>& ids) const {
  std::int64_t sum = 0;
  for (const ConstraintGroup& group : scorer_.grammar().groups()) {
    if (ids.contains(grammar_.properties[group.constraints.front()].id)) {
      sum += weights_[std::ranges::min(group.constraints, {},
                                       [this](std::size_t index) { return weights_[index]; })];
    }
  }
  return sum;
}

}  // namespace pg
