#include "analysis/regress/comparison.hpp"

#include <algorithm>

#include "model/node_names.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string example_of(const Characterization::Item& item) {
  if (!item.message.empty()) {
    return item.message;
  }
  const std::string& place = item.site.empty() ? item.address : item.site;
  return place.empty() ? "past the limit of a listing" : "at " + printable(place);
}

std::vector<ChangedTree::Cause> causes_of(const std::vector<Difference::Surplus>& surplus,
                                          const Characterization& characterization,
                                          const std::vector<Signature>& signatures) {
  std::vector<ChangedTree::Cause> causes;
  for (const auto& [index, count] : surplus) {
    const Characterization::Item& item = characterization.violations[index];
    const std::string& id = signatures[item.property].id;
    auto cause = std::ranges::find(causes, id, &ChangedTree::Cause::id);
    if (cause == causes.end()) {
      cause = causes.insert(cause, {id, example_of(item)});
    }
    cause->count += count;
  }
  std::ranges::sort(causes, {}, &ChangedTree::Cause::id);
  return causes;
}

}  // namespace

TreeName TreeName::of(const Sentence& sentence) {
  constexpr std::size_t most_words = 30;
  return {sentence.file.name, sentence.id(), sentence.line(),
          sentence.tree.empty() ? "" : words_of(sentence.tree, 0, most_words)};
}

/// Violations decide before fitness does, since fitness also moves with what is satisfied.
ChangedTree::Change change_between(const Characterization& before, const Characterization& after) {
  using enum ChangedTree::Change;
  if (before.is_strong_model() || after.is_strong_model()) {
    return before.is_strong_model() ? newly_rejected : newly_accepted;
  }
  const std::pair badness_before(before.count_violations(), -before.counts.fitness());
  const std::pair badness_after(after.count_violations(), -after.counts.fitness());
  if (badness_before == badness_after) {
    return different;
  }
  return badness_after < badness_before ? better : worse;
}

std::optional<ChangedTree> compare(const Pairing& pairing, const Characterization& before,
                                   const Characterization& after) {
  const Difference net = difference(pairing, before, after);
  if (net.empty()) {
    return std::nullopt;
  }
  return ChangedTree{.name = {},
                     .change = change_between(before, after),
                     .before = before.counts,
                     .after = after.counts,
                     .gained = causes_of(net.gained, after, pairing.after()),
                     .lost = causes_of(net.lost, before, pairing.before())};
}

void Comparison::Tally::add(const Counts& before, const Counts& after) {
  *this += {1, before.fitness(), after.fitness()};
}

Comparison::Tally& Comparison::Tally::operator+=(const Tally& other) {
  trees += other.trees;
  fitness_before += other.fitness_before;
  fitness_after += other.fitness_after;
  return *this;
}

void Comparison::add(const ChangedTree& tree) {
  tallies_.at(static_cast<std::size_t>(tree.change)).add(tree.before, tree.after);
  const auto add_causes = [&](const std::vector<ChangedTree::Cause>& causes, Groups& groups) {
    for (const ChangedTree::Cause& cause : causes) {
      Group& group = groups[cause.id];
      if (group.trees++ < most_examples_) {
        group.examples.push_back({tree.name, tree.before, tree.after, cause});
      }
    }
  };
  add_causes(tree.gained, gained_);
  add_causes(tree.lost, lost_);
}

Comparison::Tally Comparison::changed() const {
  Tally all;
  for (const Tally& tally : tallies_) {
    all += tally;
  }
  return all;
}

}  // namespace pg
