#include "properties/repair/likelihood.hpp"

#include <algorithm>

#include "properties/repair/arcs.hpp"

namespace pg {

FeatureFilter features_to_learn(const FeatureFilter& read) {
  FeatureFilter filter = bundled_features();
  filter.keep(read);
  return filter;
}

std::uint64_t Likelihood::count_of(std::uint64_t key) const {
  const auto entry = counts_.find(key);
  return entry == counts_.end() ? 0 : entry->second;
}

std::uint64_t Likelihood::learn(const Tree& tree) {
  std::uint64_t identity = 1;
  const VisitEvent count = [&](const Event& event) {
    for (const Event::Context& context : event.contexts) {
      ++counts_[context.key];
      ++counts_[mix_hashes(context.key, event.outcome)];
    }
    identity = mix_hashes(identity, mix_hashes(event.contexts.back().key, event.outcome));
  };
  const std::vector<NodeId> heads = head_words_of(tree);
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Avm& label = tree.label(node);
    for (const Avm::Entry& entry : label.entries()) {
      if (features_.keeps(entry.feature) || entry.feature == builtin::func) {
        ++counts_[key_of_feature_use(label, entry.feature)];
      }
    }
    if (tree.is_leaf(node)) {
      ++counts_[key_of_words];
      for_each_leaf_event(label, tree.word(node), features_, false, count);
      const Combination bundle = bundle_of_tag(label);
      ++counts_[bundle.context];
      ++counts_[mix_hashes(bundle.context, bundle.outcome)];
    } else {
      learn_phrase(tree, node, heads, count);
    }
  }
  if (tree.from_dependencies()) {
    learn_crossings(tree, heads);
  }
  ++counts_[identity];
  return identity;
}

void Likelihood::learn_phrase(const Tree& tree, NodeId node, const std::vector<NodeId>& heads,
                              const VisitEvent& count) {
  const Avm& label = tree.label(node);
  std::vector<Daughter> daughters;
  std::vector<DependencyWord> words;
  const bool has_head = tree.from_dependencies() && heads[node] != no_node;
  for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
    const Avm& own = tree.label(daughter);
    daughters.push_back({&own, tree.is_leaf(daughter) ? nullptr : &tree.label(daughter + 1)});
    if (has_head) {
      words.push_back(dependency_word(tree, own, heads[daughter], heads[node]));
    }
    if (tree.is_leaf(daughter)) {
      ++counts_[key_of_word_use(tree.word(daughter), own, has_head ? label : own)];
    }
  }
  if (has_head) {
    for_each_dependency_event(label, words, count);
  } else {
    for_each_phrase_event(label, daughters, count);
  }
}

void Likelihood::learn_crossings(const Tree& tree, const std::vector<NodeId>& heads) {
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

}  // namespace pg
