#include "properties/repair/attested.hpp"

#include "properties/repair/arcs.hpp"
#include "support/hashing.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

enum class Fact : std::uint8_t { feature_use, crossing, word_use, word, tag, phrase };

std::uint64_t hash_of(std::string_view text) {
  return std::hash<std::string_view>()(text);
}

std::uint64_t hash_of_value(const Avm& label, std::string_view feature) {
  std::uint64_t hash = 1;
  if (const Value* value = label.find(feature)) {
    for (const std::string& atom : value->atoms()) {
      hash = mixed_hash(hash, hash_of(atom));
    }
  }
  return hash;
}

bool is_in_bundle(std::string_view feature) {
  return feature != builtin::cat && feature != builtin::func && feature != builtin::word &&
         feature != builtin::leaf && feature != builtin::lemma && !feature.starts_with("misc.");
}

}  // namespace

std::uint64_t Attested::count_of(std::uint64_t fact) const {
  const auto entry = counts_.find(fact);
  return entry == counts_.end() ? 0 : entry->second;
}

void Attested::add(const Tree& tree) {
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Avm& label = tree.label(node);
    for (const Avm::Entry& entry : label.entries()) {
      ++counts_[key_of_feature_use(label, entry.feature)];
    }
    if (tree.is_leaf(node)) {
      ++counts_[key_of_word_bundle(tree.word(node), label)];
      add(tag_of_word(label, tree.word(node)));
      add(bundle_of_tag(label));
    } else {
      add_phrase(tree, node);
    }
  }
  if (tree.from_dependencies() && !tree.empty()) {
    add_crossings(tree);
  }
}

void Attested::add(const Combination& combination) {
  ++counts_[combination.context];
  ++counts_[combination.whole];
}

void Attested::add_phrase(const Tree& tree, NodeId phrase) {
  const Avm& label = tree.label(phrase);
  std::vector<const Avm*> daughters;
  for (NodeId below = phrase + 1; below < tree.end(phrase); below = tree.end(below)) {
    const Avm& own = *daughters.emplace_back(&tree.label(below));
    if (tree.is_leaf(below)) {
      ++counts_[key_of_word_use(tree.word(below), own, tree.from_dependencies() ? label : own)];
    }
  }
  if (!tree.from_dependencies()) {
    add(local_tree_of(label, daughters));
  }
}

void Attested::add_crossings(const Tree& tree) {
  const std::vector<NodeId> heads = head_words_of(tree);
  std::vector<Arc> arcs;
  if (heads.front() != no_node) {
    arcs.push_back(arc_of(tree, 0, heads.front(), no_node));
  }
  for (NodeId mother = 0; mother < tree.size(); ++mother) {
    for (NodeId phrase = mother + 1; phrase < tree.end(mother); phrase = tree.end(phrase)) {
      if (!tree.is_leaf(phrase)) {
        arcs.push_back(arc_of(tree, phrase, heads[phrase], heads[mother]));
      }
    }
  }
  for_each_crossing(std::move(arcs), [&](const Arc& one, const Arc& other) {
    ++counts_[key_of_crossing(tree.label(one.phrase), tree.label(other.phrase))];
  });
}

std::uint64_t key_of_feature_use(const Avm& label, std::string_view feature) {
  return mixed_hash(Fact::feature_use, hash_of_value(label, builtin::cat), hash_of(feature));
}

std::uint64_t key_of_crossing(const Avm& one_phrase, const Avm& other_phrase) {
  return mixed_hash(Fact::crossing, hash_of_value(one_phrase, builtin::func) +
                                        hash_of_value(other_phrase, builtin::func));
}

std::uint64_t key_of_word_use(std::string_view word, const Avm& label, const Avm& function) {
  return mixed_hash(Fact::word_use, hash_of(to_lower(word)), hash_of_value(label, builtin::cat),
                    hash_of_value(function, builtin::func));
}

std::uint64_t key_of_word_bundle(std::string_view word, const Avm& label) {
  return mixed_hash(tag_of_word(label, word).context, bundle_of_tag(label).whole);
}

Combination tag_of_word(const Avm& label, std::string_view word) {
  const std::uint64_t context = mixed_hash(Fact::word, hash_of(to_lower(word)));
  return {context, mixed_hash(context, hash_of_value(label, builtin::cat))};
}

Combination local_tree_of(const Avm& mother, std::span<const Avm* const> daughters) {
  const std::uint64_t context = mixed_hash(Fact::phrase, hash_of_value(mother, builtin::cat));
  std::uint64_t whole = context;
  for (const Avm* daughter : daughters) {
    whole = mixed_hash(whole, hash_of_value(*daughter, builtin::cat));
  }
  return {context, whole};
}

Combination bundle_of_tag(const Avm& label) {
  const std::uint64_t context = mixed_hash(Fact::tag, hash_of_value(label, builtin::cat));
  std::uint64_t whole = mixed_hash(context);
  for (const Avm::Entry& entry : label.entries()) {
    if (is_in_bundle(entry.feature)) {
      whole = mixed_hash(whole, hash_of(entry.feature), hash_of_value(label, entry.feature));
    }
  }
  return {context, whole};
}

}  // namespace pg
