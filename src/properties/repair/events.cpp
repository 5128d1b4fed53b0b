#include "properties/repair/events.hpp"

#include <algorithm>
#include <bit>

#include "support/hashing.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

enum Table : std::uint64_t {
  daughter_table = 1,
  relation_table,
  dependent_tag_table,
  distance_table,
  word_relation_table,
  tag_table,
  feature_set_table,
  value_table,
  feature_use_table,
  crossing_table,
  word_use_table,
  first_daughter_table,
  bundle_table,
};

constexpr std::uint64_t edge_of_phrase = 0;

template <class... Parts>
std::uint64_t key(std::uint64_t first, Parts... parts) {
  ((first = mix_hashes(first, static_cast<std::uint64_t>(parts))), ...);
  return first;
}

std::uint64_t hash_of(std::string_view text) {
  return std::hash<std::string_view>()(text);
}

std::uint64_t hash_of(const Value* value) {
  std::uint64_t hash = 1;
  for (std::size_t index = 0; value != nullptr && index < value->atoms().size(); ++index) {
    hash = mix_hashes(hash, hash_of(value->atoms()[index]));
  }
  return hash;
}

std::uint64_t category_hash(const Avm& label) {
  return hash_of(label.find(builtin::cat));
}

std::uint64_t function_hash(const Avm& label) {
  return hash_of(label.find(builtin::func));
}

std::uint64_t shape_hash(std::string_view word, std::string_view lower) {
  constexpr std::size_t ending = 2;
  return key(word == lower ? 0 : 1,
             hash_of(lower.substr(lower.size() - std::min(lower.size(), ending))));
}

/// Tells punctuation from words, also where the treebank has neither the form nor its ending.
bool has_letter_or_digit(std::string_view word) {
  return std::ranges::any_of(code_points_of(word), is_alphanumeric);
}

std::uint64_t key_of_form(std::uint64_t form) {
  return key(tag_table, 2, form);
}

/// The others have events of their own, but for a lemma, which tells no more than its word does.
bool is_morphological(std::string_view feature) {
  return feature != builtin::cat && feature != builtin::func && feature != builtin::word &&
         feature != builtin::leaf && feature != builtin::lemma;
}

void emit(const VisitEvent& visit, double weight, std::uint64_t outcome,
          std::initializer_list<Event::Context> contexts, std::size_t accounted_for = 0) {
  visit({outcome, {contexts.begin(), contexts.size()}, accounted_for, weight});
}

}  // namespace

std::uint64_t mix_hashes(std::uint64_t hash, std::uint64_t next) {
  hash = (hash ^ (hash >> 31U)) * golden_ratio + next;
  return (hash ^ (hash >> 29U)) * 0xBF58476D1CE4E5B9U;
}

/// Each daughter, given the mother, the daughter before it, and all those before it. Then how its
/// place bears on the way it begins: a VP has other verbs after a subject than after "to".
void for_each_phrase_event(const Avm& mother, std::span<const Daughter> daughters,
                           const VisitEvent& visit) {
  const std::uint64_t place = key(daughter_table, category_hash(mother));
  std::uint64_t previous = edge_of_phrase;
  std::uint64_t so_far = 0;
  for (std::size_t index = 0; index <= daughters.size(); ++index) {
    const std::uint64_t next =
        index < daughters.size()
            ? key(category_hash(*daughters[index].label), function_hash(*daughters[index].label))
            : edge_of_phrase;
    emit(visit, 0.5, next,
         {{place, 10}, {key(place, previous), 5}, {key(place, previous, so_far), 5}});
    if (index < daughters.size() && daughters[index].first_daughter != nullptr) {
      const std::uint64_t phrase =
          key(first_daughter_table, category_hash(*daughters[index].label));
      emit(visit, 0.5, category_hash(*daughters[index].first_daughter),
           {{phrase, 10}, {key(phrase, place), 10}, {key(phrase, place, previous), 10}}, 1);
    }
    so_far = key(so_far, next);
    previous = next;
  }
}

/// For each dependent its relation, its tag, its distance, and how its word suits the relation.
void for_each_dependency_event(const Avm& mother, std::span<const DependencyWord> daughters,
                               const VisitEvent& visit) {
  const std::uint64_t head = category_hash(mother);
  std::uint64_t previous = edge_of_phrase;
  bool is_after = false;
  const auto emit_relation = [&](std::uint64_t relation) {
    const std::uint64_t side = key(relation_table, is_after);
    emit(visit, 0.2, relation,
         {{side, 10},
          {key(side, head), 20},
          {key(side, head, previous), 20},
          {key(side, head, previous, function_hash(mother)), 20}});
    previous = relation;
  };
  for (const DependencyWord& daughter : daughters) {
    const std::uint64_t relation = function_hash(*daughter.label);
    emit_relation(relation);
    if (daughter.distance == 0) {
      is_after = true;
      continue;
    }
    const std::uint64_t tag = category_hash(*daughter.label);
    emit(visit, 0.4, tag,
         {{key(dependent_tag_table, 0), 10},
          {key(dependent_tag_table, relation), 5},
          {key(dependent_tag_table, relation, head, is_after), 10}});
    emit(visit, 0.4, std::bit_width(static_cast<std::uint64_t>(std::abs(daughter.distance))),
         {{key(distance_table, is_after), 10},
          {key(distance_table, is_after, relation), 10},
          {key(distance_table, is_after, relation, tag), 10}},
         1);
    emit(visit, 0.6, relation,
         {{key(word_relation_table, tag), 10},
          {key(word_relation_table, tag, hash_of(to_lower(daughter.form))), 3}},
         1);
  }
  emit_relation(edge_of_phrase);
}

void for_each_leaf_event(const Avm& label, std::string_view word, const FeatureFilter& features,
                         bool is_invented, const VisitEvent& visit) {
  const std::string lower = to_lower(word);
  const std::uint64_t form = hash_of(lower);
  const std::uint64_t shape = shape_hash(word, lower);
  const std::uint64_t tag = category_hash(label);
  emit(visit, 0.5, tag,
       {{key(tag_table, 0), 10},
        {key(tag_table, 3, has_letter_or_digit(word)), 10},
        {key(tag_table, 1, shape), 5},
        {key_of_form(form), 0.5}},
       is_invented ? 0 : 1);
  std::uint64_t names = 0;
  for (const auto& [feature, value] : label.entries()) {
    if (is_morphological(feature) && features.keeps(feature)) {
      const std::uint64_t place = key(value_table, hash_of(feature));
      emit(visit, 0.4, hash_of(&value),
           {{place, 1},
            {key(place, tag), 2},
            {key(place, tag, 1, shape), 3},
            {key(place, tag, 2, form), 0.5}});
      names = key(names, hash_of(feature));
    }
  }
  emit(visit, 0.2, names,
       {{key(feature_set_table, tag), 2}, {key(feature_set_table, tag, form), 2}});
}

Combination tag_of_word(const Avm& label, std::string_view word) {
  return {key_of_form(hash_of(to_lower(word))), category_hash(label)};
}

Combination bundle_of_tag(const Avm& label) {
  std::uint64_t bundle = 0;
  for (const auto& [feature, value] : label.entries()) {
    if (is_morphological(feature) && bundled_features().keeps(feature)) {
      bundle = key(bundle, hash_of(feature), hash_of(&value));
    }
  }
  return {key(bundle_table, category_hash(label)), bundle};
}

const FeatureFilter& bundled_features() {
  // Never destroyed, since Python's threads may still work while the program exits.
  static const FeatureFilter& filter =
      *new FeatureFilter(FeatureFilter::everything_but({std::string(builtin::lemma), "misc."}));
  return filter;
}

std::uint64_t key_of_feature_use(const Avm& label, std::string_view feature) {
  return key(feature_use_table, category_hash(label), hash_of(feature));
}

std::uint64_t key_of_crossing(const Avm& one_phrase, const Avm& other_phrase) {
  return key(crossing_table, function_hash(one_phrase) + function_hash(other_phrase));
}

std::uint64_t key_of_word_use(std::string_view word, const Avm& label, const Avm& function) {
  return key(word_use_table, hash_of(word), category_hash(label), function_hash(function));
}

}  // namespace pg
