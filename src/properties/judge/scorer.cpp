#include "properties/judge/scorer.hpp"

#include <algorithm>
#include <utility>

namespace pg {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20U;

}  // namespace

Scorer::Scorer(const CompiledGrammar& compiled)
    : Judge(compiled),
      compiled_(compiled),
      reads_words_(compiled.features_read().keeps(builtin::word)),
      projects_(
          std::ranges::any_of(compiled.grammar().constructions,
                              [](const Construction& one) { return !one.projections.empty(); })),
      cache_(compiled) {}

/// Where a pass over a tree stands. It is a local variable, so that it can stay in registers.
struct Scorer::Walk {
  OpenPhrase* phrase = nullptr;  ///< the innermost in `open_`, whose first is never closed
  LabelId* top = nullptr;        ///< of `stack_`
  LocalTreeCache::Index* judged = nullptr;  ///< the end of `judged_`
  SmallLocalTrees::Key key = 0;             ///< of the innermost phrase's local tree so far
  std::uint64_t words = 0;
};

const Verdict& Scorer::score(const Tree& tree) {
  keep_caches_bounded(tree);
  tree_ = &tree;
  judgement_of_.resize(tree.size());
  std::ranges::fill(judgement_of_, removed);
  inadmissible_.clear();
  stray_nodes_.clear();
  is_ambiguous_ = false;
  choices_.clear();
  if (open_.size() <= tree.size()) {
    open_.resize(tree.size() + 1);
    stack_.resize(tree.size());
    judged_.resize(tree.size());
  }
  Walk walk{.phrase = open_.data(), .top = stack_.data(), .judged = judged_.data()};
  walk.phrase->end = removed;

  for (NodeId node = 0, size = tree.size(); node < size;) {
    const NodeId end = tree.end(node);
    const bool is_leaf = end == node + 1;
    Prepared& prepared = prepared_at(tree, node);
    if (!prepared.is_routine && !take_with_care(node, prepared)) {
      node = end;
    } else if (is_leaf) {
      ++walk.words;
      count(node++, prepared.label, prepared.as_leaf, walk);
    } else {
      *++walk.phrase = {node++, end, walk.top, walk.key};
      walk.key = SmallLocalTrees::extended(0, prepared.label);
      *walk.top++ = prepared.label;
    }
    while (walk.phrase->end == node) {
      close_phrase(walk);
    }
  }
  if (is_ambiguous_) {
    choose_readings();
  }
  add_up({judged_.data(), walk.judged});
  verdict_.words = walk.words;
  verdict_.admissible = inadmissible_.empty();
  return verdict_;
}

/// Apart from the walk, whose branches are often guessed wrong, these loads can overlap.
void Scorer::add_up(std::span<const LocalTreeCache::Index> judged) {
  Verdict sum;
  bool matched_category = false;
  for (const LocalTreeCache::Index index : judged) {
    const LocalTreeCache::Judgement& judgement = cache_[index];
    sum.instances += judgement.instances;
    sum.counts += judgement.counts;
    sum.weights += judgement.weights;
    matched_category |= judgement.matches_category;
  }
  verdict_ = sum;
  matched_category_ = matched_category;
}

/// Completes what is known of a node's label, and notes its faults. Returns false if it is ignored.
bool Scorer::take_with_care(NodeId node, Prepared& prepared) {
  if (!prepared.is_known) {
    prepared = prepare_label(node);
  }
  if (prepared.is_ignored) {
    return false;
  }
  if (tree_->is_leaf(node) && prepared.as_leaf == unknown) {
    prepared.as_leaf = cache_.judge({&prepared.label, 1});
  }
  const Notes& notes = notes_[prepared.notes];
  is_ambiguous_ = is_ambiguous_ || !notes.readings.empty();
  // In a dependency tree the word has the same features as its phrase, and counts for both.
  if (!notes.strays.empty() && (tree_->is_leaf(node) || !tree_->from_dependencies())) {
    stray_nodes_.emplace_back(node, prepared.notes);
  }
  if (!prepared.is_admissible) {
    inadmissible_.push_back(node);
  }
  prepared.is_routine = prepared.is_admissible && prepared.notes == 0;
  return true;
}

inline void Scorer::close_phrase(Walk& walk) {
  const OpenPhrase& phrase = *walk.phrase--;
  const std::span<const LabelId> local_tree(phrase.labels, walk.top);
  const SmallLocalTrees::Key key = std::exchange(walk.key, phrase.mothers_key);
  walk.top = phrase.labels;
  if (local_tree.size() > 1) {
    count(phrase.node, local_tree.front(), small_local_trees_.judge(cache_, local_tree, key), walk);
  }
}

inline void Scorer::count(NodeId node, LabelId label, LocalTreeCache::Index index, Walk& walk) {
  judgement_of_[node] = index;
  *walk.judged++ = index;
  // Without projection the mother's lookup need not wait for that of her daughter.
  if (projects_) [[unlikely]] {
    label = cache_[index].label;
  }
  *walk.top++ = label;
  walk.key = SmallLocalTrees::extended(walk.key, label);
}

/// A full cache is emptied, which is simpler than eviction and costs as little: the frequent
/// entries are back within a few trees.
void Scorer::keep_caches_bounded(const Tree& tree) {
  constexpr std::size_t bytes_of_notes = 200;
  if (cache_.label_bytes() > 4 * megabyte) {
    cache_.forget_labels();
    small_local_trees_.clear();
    forget_prepared();
  }
  keep_judgements_bounded();
  if (tree.labels() != source_labels_ ||
      word_index_.bytes() + notes_.size() * bytes_of_notes > 7 * megabyte) {
    source_labels_ = tree.labels();
    forget_prepared();
  }
  by_label_.resize(source_labels_ ? 2 * source_labels_->size() : 0);
}

void Scorer::keep_judgements_bounded() {
  if (cache_.judgement_bytes() <= 10 * megabyte) {
    return;
  }
  cache_.forget_judgements();
  small_local_trees_.clear();
  for (std::vector<Prepared>* known : {&by_label_, &by_word_}) {
    for (Prepared& prepared : *known) {
      prepared.as_leaf = unknown;
      prepared.is_routine = false;
    }
  }
}

void Scorer::forget_prepared() {
  by_label_.clear();
  by_word_.clear();
  word_index_.clear();
  notes_.assign(1, {});
}

Scorer::Prepared& Scorer::prepared_for_word(NodeId leaf) {
  const LabelId label = tree_->label_id(leaf);
  word_key_.assign(reinterpret_cast<const char*>(&label), sizeof label).append(tree_->word(leaf));
  const std::uint32_t index = word_index_.find(word_key_);
  if (index != StringIndex::absent) {
    return by_word_[index];
  }
  word_index_.insert(word_key_, static_cast<std::uint32_t>(by_word_.size()));
  return by_word_.emplace_back();
}

Scorer::Prepared Scorer::prepare_label(NodeId node) {
  const PropertyGrammar& grammar = compiled_.grammar();
  const Avm label = mapped_label(grammar, *tree_, node);
  Prepared prepared{.is_known = true, .is_ignored = is_ignored(grammar, label)};
  if (prepared.is_ignored) {
    return prepared;
  }
  LocalTreeCache::LookedUp found = cache_.look_up(label, tree_->is_leaf(node));
  prepared.label = found.label;
  prepared.is_admissible = found.is_admissible;
  Notes notes{strays_in(label), std::move(found.readings)};
  if (!notes.strays.empty() || !notes.readings.empty()) {
    prepared.notes = static_cast<std::uint32_t>(notes_.size());
    notes_.push_back(std::move(notes));
  }
  return prepared;
}

std::vector<StrayAtom> Scorer::strays_in(const Avm& label) const {
  const auto& features = compiled_.grammar().features;
  std::vector<StrayAtom> strays;
  for (const auto& [feature, value] : label.entries()) {
    const auto declared = features.find(feature);
    if (declared == features.end()) {
      continue;
    }
    const std::optional<Value>& domain = declared->second.domain;
    for (const std::string& atom : value.atoms()) {
      if (domain && !domain->contains(atom)) {
        strays.push_back({feature, atom, declared->second.place.value_or(Place())});
      }
    }
  }
  return strays;
}

}  // namespace pg
