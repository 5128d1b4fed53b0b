// Each estimate is a count in its context, mixed with the estimate from a wider context:
//
//   a phrase's daughters   the whole sequence; else each after the one before; else each alone
//   a word's tag           given the word; else given its shape and ending; else overall
//   a word's feature       given the word; else given its tag

#include "repair/likelihood.hpp"

#include <cmath>
#include <functional>

#include "text/hashing.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

enum Table : std::uint64_t {
  sequences = 1,
  successors,
  members,
  tags,
  tags_by_shape,
  tags_by_word,
  values_by_tag,
  values_by_word,
};

constexpr std::uint64_t edge_of_phrase = 0;
constexpr double unseen = 0.001;

std::uint64_t mix(std::uint64_t hash, std::uint64_t next) {
  hash = (hash ^ (hash >> 31U)) * golden_ratio + next;
  return (hash ^ (hash >> 29U)) * 0xBF58476D1CE4E5B9U;
}

std::uint64_t hash_of(std::string_view text) {
  return std::hash<std::string_view>()(text);
}

std::uint64_t hash_of(const Value* value) {
  std::uint64_t hash = 1;
  for (std::size_t index = 0; value != nullptr && index < value->atoms().size(); ++index) {
    hash = mix(hash, hash_of(value->atoms()[index]));
  }
  return hash;
}

std::uint64_t category_hash(const Avm& label) {
  return hash_of(label.find(builtin::cat));
}

std::uint64_t daughter_hash(const Avm& label) {
  return mix(category_hash(label), hash_of(label.find(builtin::func)));
}

std::uint64_t shape_hash(std::string_view word, std::string_view lower) {
  constexpr std::size_t ending = 2;
  return mix(word == lower ? 0 : 1,
             hash_of(lower.substr(lower.size() - std::min(lower.size(), ending))));
}

std::int64_t to_units(double logarithm) {
  return std::llround(logarithm * 1e6);
}

}  // namespace

void Likelihood::count(Event event) {
  ++counts_[event.context];
  ++counts_[mix(event.context, event.outcome)];
}

double Likelihood::count_of(std::uint64_t key) const {
  const auto entry = counts_.find(key);
  return entry == counts_.end() ? 0 : static_cast<double>(entry->second);
}

double Likelihood::probability(Event event, double prior, double prior_weight) const {
  return (count_of(mix(event.context, event.outcome)) + prior_weight * prior) /
         (count_of(event.context) + prior_weight);
}

double Likelihood::share_of_tag(const Avm& label) const {
  return probability({mix(tags, 0), category_hash(label)}, unseen, 10);
}

bool Likelihood::is_counted(std::string_view feature) const {
  return feature != builtin::cat && feature != builtin::func && feature != builtin::word &&
         feature != builtin::leaf && features_.keeps(feature);
}

void Likelihood::learn(const Tree& tree) {
  std::vector<const Avm*> daughters;
  for (NodeId node = 0; node < tree.size(); ++node) {
    daughters.clear();
    for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
      daughters.push_back(&tree.label(daughter));
    }
    if (daughters.empty()) {
      learn_leaf(tree.label(node), tree.word(node));
    } else {
      learn_phrase(tree.label(node), daughters);
    }
  }
}

void Likelihood::take_from(Likelihood& other) {
  constexpr std::size_t most_events = 1'500'000;
  const bool has_room = counts_.size() < most_events;
  for (const auto& [key, count] : other.counts_) {
    if (has_room || counts_.contains(key)) {
      counts_[key] += count;
    }
  }
  other.counts_.clear();
}

void Likelihood::learn_phrase(const Avm& mother, std::span<const Avm* const> daughters) {
  const std::uint64_t category = category_hash(mother);
  std::uint64_t sequence = 0;
  std::uint64_t previous = edge_of_phrase;
  for (std::size_t index = 0; index <= daughters.size(); ++index) {
    const std::uint64_t next =
        index < daughters.size() ? daughter_hash(*daughters[index]) : edge_of_phrase;
    count({mix(members, category), next});
    count({mix(mix(successors, category), previous), next});
    sequence = mix(sequence, next);
    previous = next;
  }
  count({mix(sequences, category), sequence});
}

std::int64_t Likelihood::of_phrase(const Avm& mother, std::span<const Avm* const> daughters) const {
  const std::uint64_t category = category_hash(mother);
  std::uint64_t sequence = 0;
  std::uint64_t previous = edge_of_phrase;
  double chain = 0;
  for (std::size_t index = 0; index <= daughters.size(); ++index) {
    const std::uint64_t next =
        index < daughters.size() ? daughter_hash(*daughters[index]) : edge_of_phrase;
    const double alone = probability({mix(members, category), next}, unseen, 10);
    chain += std::log(probability({mix(mix(successors, category), previous), next}, alone, 5));
    sequence = mix(sequence, next);
    previous = next;
  }
  // The chain of a long phrase is too small for a double, so the two are mixed as logarithms.
  constexpr double chain_share = 0.2;
  const double whole = probability({mix(sequences, category), sequence}, 0, 1);
  return to_units(whole > 0 ? std::log((1 - chain_share) * whole + chain_share * std::exp(chain))
                            : std::log(chain_share) + chain);
}

void Likelihood::learn_leaf(const Avm& label, std::string_view word) {
  const std::string lower = to_lower(word);
  const std::uint64_t tag = category_hash(label);
  count({mix(tags, 0), tag});
  count({mix(tags_by_shape, shape_hash(word, lower)), tag});
  count({mix(tags_by_word, hash_of(lower)), tag});
  for (const auto& [feature, value] : label.entries()) {
    if (is_counted(feature)) {
      count({mix(mix(values_by_tag, tag), hash_of(feature)), hash_of(&value)});
      count({mix(mix(values_by_word, hash_of(lower)), hash_of(feature)), hash_of(&value)});
    }
  }
}

std::int64_t Likelihood::of_leaf(const Avm& label, std::string_view word) const {
  const std::string lower = to_lower(word);
  const std::uint64_t tag = category_hash(label);
  const double overall = share_of_tag(label);
  const double by_shape =
      probability({mix(tags_by_shape, shape_hash(word, lower)), tag}, overall, 5);
  const double by_word = probability({mix(tags_by_word, hash_of(lower)), tag}, by_shape, 0.5);
  // P(word | tag), but for the factor P(word).
  double logarithm = std::log(by_word / overall);
  for (const auto& [feature, value] : label.entries()) {
    if (is_counted(feature)) {
      const double by_tag =
          probability({mix(mix(values_by_tag, tag), hash_of(feature)), hash_of(&value)}, 0.1, 1);
      logarithm += std::log(
          probability({mix(mix(values_by_word, hash_of(lower)), hash_of(feature)), hash_of(&value)},
                      by_tag, 0.5));
    }
  }
  return to_units(logarithm);
}

std::int64_t Likelihood::of_added_features(const Avm& label, const Avm& original) const {
  constexpr double never_seen = 1e-12;
  const std::uint64_t tag = category_hash(label);
  double logarithm = 0;
  for (const Avm::Entry& entry : label.entries()) {
    if (is_counted(entry.feature) && original.find(entry.feature) == nullptr) {
      const double with_feature = count_of(mix(mix(values_by_tag, tag), hash_of(entry.feature)));
      logarithm += std::log((with_feature + never_seen) / (count_of(mix(mix(tags, 0), tag)) + 1));
    }
  }
  return to_units(logarithm);
}

std::int64_t Likelihood::of_invented_leaf(const Avm& label, std::string_view word) const {
  return of_leaf(label, word) + to_units(std::log(share_of_tag(label)));
}

}  // namespace pg
