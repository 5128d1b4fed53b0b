#include "analysis/rank/reliability.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "properties/grammar/categories.hpp"
#include "properties/judge/property_tally.hpp"

namespace pg {
namespace {

bool could_fail(const Matches& matches, const Counts& counts) {
  switch (matches.property->kind) {
    case Kind::obligation:
    case Kind::head:
    case Kind::constituency:
      return true;
    case Kind::uniqueness:
    case Kind::exclusion:
      return !matches.first.empty() || !matches.second.empty();
    case Kind::requirement:
    case Kind::linearity:
    case Kind::agreement:
      return counts.pertinent > 0;
    case Kind::dependency:
    case Kind::rule:
      break;
  }
  return false;
}

}  // namespace

double Reliability::surprise() const {
  if (failures >= chances) {
    return 0;
  }
  constexpr double z = 1.96;
  const auto n = static_cast<double>(chances);
  const auto k = static_cast<double>(failures);
  const double spread = z * std::sqrt(k * (n - k) / n + z * z / 4);
  return std::log2((n + z * z) / (k + z * z / 2 + spread));
}

ReliabilityTally::ReliabilityTally(const CompiledGrammar& compiled)
    : compiled_(compiled),
      row_of_(rows_of_properties(compiled.grammar())),
      rows_(row_of_.back() + 1),
      matcher_(compiled) {}

void ReliabilityTally::add(const JudgedTree& judged) {
  const Tree& tree = judged.tree;
  forget_if_stale(tree);
  Reliability& of_lexicon = rows_.back();
  of_lexicon.failures += judged.inadmissible.size();
  for (NodeId node = 0; node < tree.size(); ++node) {
    ++(tree.is_leaf(node) ? of_lexicon.chances : phrases_);
    for (const auto& [row, failed] : chances_at(tree, node)) {
      ++rows_[row].chances;
      rows_[row].failures += failed ? 1 : 0;
    }
  }
}

void ReliabilityTally::add_rules(const Scorer& scorer) {
  scorer.for_each_count([this](const PropertyCounts& at_node) {
    Reliability& row = rows_[row_of_[at_node.property]];
    row.chances += at_node.counts.pertinent;
    row.failures += at_node.counts.violated;
  });
}

void ReliabilityTally::take_from(ReliabilityTally& other) {
  phrases_ += std::exchange(other.phrases_, 0);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Reliability taken = std::exchange(other.rows_[row], {});
    rows_[row].chances += taken.chances;
    rows_[row].failures += taken.failures;
  }
}

Reliability ReliabilityTally::of(std::size_t property) const {
  Reliability reliability = rows_[row_of_[property]];
  const std::vector<Property>& properties = compiled_.grammar().properties;
  const bool is_ban = property < properties.size() && allows_no_daughter(properties[property]);
  // Where no leaf matches its construction, it bans a label, which any phrase might have had.
  if (is_ban && reliability.chances == reliability.failures) {
    reliability.chances = std::max(reliability.chances, phrases_);
  }
  return reliability;
}

void ReliabilityTally::forget_if_stale(const Tree& tree) {
  constexpr std::size_t most_bytes = std::size_t{16} << 20U;
  const bool has_other_labels = tree.labels() != labels_;
  if (has_other_labels) {
    labels_ = tree.labels();
    matcher_.forget_labels();
    matcher_labels_.clear();
  }
  if (has_other_labels || index_.bytes() + known_bytes_ > most_bytes) {
    index_.clear();
    known_.clear();
    known_bytes_ = 0;
  }
}

const std::vector<ReliabilityTally::Chance>& ReliabilityTally::chances_at(const Tree& tree,
                                                                          NodeId node) {
  local_tree_.assign(1, tree.label_id(node));
  for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
    local_tree_.push_back(tree.label_id(daughter));
  }
  const std::string_view key(reinterpret_cast<const char*>(local_tree_.data()),
                             local_tree_.size() * sizeof(LabelId));
  if (const std::uint32_t index = index_.find(key); index != StringIndex::absent) {
    return known_[index];
  }
  index_.insert(key, static_cast<std::uint32_t>(known_.size()));
  known_.push_back(find_chances(*labels_));
  known_bytes_ += sizeof(std::vector<Chance>) + known_.back().capacity() * sizeof(Chance);
  return known_.back();
}

std::vector<ReliabilityTally::Chance> ReliabilityTally::find_chances(const LabelTable& labels) {
  while (matcher_labels_.size() < labels.size()) {
    matcher_labels_.push_back(
        matcher_.intern(labels[static_cast<LabelId>(matcher_labels_.size())]));
  }
  const Avm& mother = labels[local_tree_.front()];
  for (LabelId& label : local_tree_) {
    label = matcher_labels_[index_of(label)];
  }
  std::vector<Chance> chances;
  const std::vector<Construction>& constructions = compiled_.grammar().constructions;
  for (std::size_t index = 0; index < constructions.size(); ++index) {
    if (!constructions[index].pattern.matches(mother)) {
      continue;
    }
    for (const std::uint32_t property : compiled_.properties_of(index)) {
      const Matches& matches = matcher_.matches(property, local_tree_);
      const Counts counts = count_matches(matches);
      if (could_fail(matches, counts)) {
        chances.push_back({row_of_[property], counts.violated > 0});
      }
    }
  }
  // One for each id, which has failed if any of its properties has.
  std::ranges::sort(chances, {}, [](const Chance& one) { return std::pair(one.row, !one.failed); });
  const auto same_row = [](const Chance& left, const Chance& right) {
    return left.row == right.row;
  };
  chances.erase(std::unique(chances.begin(), chances.end(), same_row), chances.end());
  return chances;
}

}  // namespace pg
