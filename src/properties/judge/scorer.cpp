#include "properties/judge/scorer.hpp"

#include <algorithm>

namespace pg {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20U;

}  // namespace

Scorer::Scorer(const CompiledGrammar& compiled)
    : Judge(compiled),
      compiled_(compiled),
      projects_(compiled.has_projections()),
      cache_(compiled) {}

/// Where a pass over a tree stands. It is a local variable, so that it can stay in registers.
struct Scorer::Walk {
  OpenPhrase* phrase = nullptr;  ///< the innermost in `open_`, whose first is never closed
  LabelId* top = nullptr;        ///< of `stack_`
  LocalTreeCache::Index* judged = nullptr;  ///< the end of `judged_`
  std::uint64_t words = 0;
};

const Verdict& Scorer::score(const Tree& tree) {
  tree_ = &tree;
  inadmissible_.clear();
  strays_.clear();
  is_ambiguous_ = false;
  choices_.clear();
  method_ = method_for(tree);
  if (method_ != Method::simplified) {
    return method_ == Method::sets ? score_by_sets(tree) : score_local_trees(tree);
  }
  if (!simple_) {
    simple_ = std::make_unique<Scorer>(*compiled_.simplified());
  }
  verdict_ = simple_->score(tree);
  matched_category_ = simple_->matched_category_;
  return verdict_;
}

Scorer::Method Scorer::method_for(const Tree& tree) {
  if (compiled_.grammar().lexicon) {
    return Method::local_trees;
  }
  if (compiled_.has_fine_labels()) {
    return Method::sets;
  }
  if (compiled_.is_local()) {
    return Method::local_trees;
  }
  const bool can_simplify = !tree.from_dependencies() &&
                            !(compiled_.grammar().keeps_empty && traces_.has_traces(tree)) &&
                            compiled_.simplified() != nullptr && compiled_.simplified()->is_local();
  return can_simplify ? Method::simplified : Method::sets;
}

/// Findings are about the grammar as it is written.
void Scorer::prepare_for_findings() {
  if (method_ == Method::simplified) {
    method_ = Method::sets;
    const Verdict verdict = verdict_;
    score_by_sets(*tree_);
    // Weights that are added up in another order may differ in their last digit.
    verdict_ = verdict;
  }
}

std::span<const ConstraintUse> Scorer::uses() const {
  if (!simple_) {
    return cache_.uses();
  }
  uses_.resize(cache_.uses().size());
  std::ranges::transform(cache_.uses(), simple_->uses(), uses_.begin(), std::ranges::max);
  return uses_;
}

const Verdict& Scorer::score_local_trees(const Tree& tree) {
  start_tree(tree);
  if (!compiled_.is_local()) {
    return score_in_context();
  }
  Walk walk{.phrase = open_.data(), .top = stack_.data(), .judged = judged_.data()};
  walk.phrase->end = removed;

  for (NodeId node = 0, size = tree.size(); node < size;) {
    const NodeId end = tree.end(node);
    const bool is_leaf = end == node + 1;
    const PreparedLabel& prepared = preparer_.at(tree, node);
    if (!prepared.is_plain && !note_faults(node, prepared)) {
      node = end;
    } else if (is_leaf) {
      ++walk.words;
      count(node++, prepared.label, cache_.judge_leaf(prepared.label), walk);
    } else {
      *++walk.phrase = {node++, end, walk.top};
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

TreeSets& Scorer::sets() {
  if (!sets_) {
    sets_ = std::make_unique<TreeSets>(compiled_);
  }
  return *sets_;
}

const Verdict& Scorer::score_by_sets(const Tree& tree) {
  sets().take(tree,
              [this](NodeId node, const PreparedLabel& prepared) { note_faults(node, prepared); });
  verdict_ = sets_->judge(cache_.uses());
  matched_category_ = verdict_.counts.pertinent > 0 || sets_->matches_category();
  return verdict_;
}

/// A relation is no part of a local tree, but its outcome can be part of a label.
LabelId Scorer::in_context(NodeId node, LabelId label) {
  context_.clear();
  for (std::size_t test = 0; test < compiled_.contexts().size(); ++test) {
    if (sets_->holds(test, node)) {
      context_.push_back(compiled_.contexts()[test].feature);
    }
  }
  context_.push_back(index_of(label));
  const std::string_view key = bytes_of(std::span(context_));
  if (labels_in_context_.find(key) == StringIndex::absent) {
    labels_in_context_.insert(key, index_of(cache_.labels().with_context(
                                       label, std::span(context_).first(context_.size() - 1))));
  }
  return LabelId{labels_in_context_.find(key)};
}

const Verdict& Scorer::score_in_context() {
  kept_.take(*tree_, preparer_,
             [this](NodeId node, const PreparedLabel& prepared) { note_faults(node, prepared); });
  sets().take(*tree_, [](NodeId, const PreparedLabel&) {});
  // Backwards, a phrase finds the labels of her daughters on top of a stack that grows downwards.
  LabelId* top = stack_.data() + stack_.size();
  arities_.assign(kept_.size() + 1, 0);  // one place up, so that `no_node` has the first
  for (NodeId node = kept_.size(); node-- > 0;) {
    const std::size_t arity = arities_[node + 1];
    ++arities_[kept_[node].mother + 1];
    *--top = in_context(node, kept_[node].label);
    const LabelId label = *top;
    const LocalTreeCache::Index index =
        arity == 0 ? cache_.judge_leaf(label) : cache_.judge({top, arity + 1});
    judged_[node] = judgement_of_[kept_[node].source] = index;
    top += arity;
    *top = projects_ ? cache_[index].label : label;
  }
  if (is_ambiguous_) {
    choose_readings();
  }
  add_up({judged_.data(), kept_.size()});
  verdict_.words = kept_.words();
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

/// Returns false if the node is ignored.
bool Scorer::note_faults(NodeId node, const PreparedLabel& prepared) {
  is_ambiguous_ = is_ambiguous_ || !prepared.readings.empty();
  // In a dependency tree the word has the same features as its phrase, and counts for both.
  if (tree_->is_leaf(node) || !tree_->from_dependencies()) {
    for (const StrayAtom& stray : prepared.strays) {
      strays_.emplace_back(node, &stray);
    }
  }
  if (!prepared.is_admissible) {
    inadmissible_.push_back(node);
  }
  return !prepared.is_ignored;
}

inline void Scorer::close_phrase(Walk& walk) {
  const OpenPhrase& phrase = *walk.phrase--;
  const std::span<const LabelId> local_tree(phrase.labels, walk.top);
  walk.top = phrase.labels;
  if (local_tree.size() > 1) {
    count(phrase.node, local_tree.front(), cache_.judge(local_tree), walk);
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
}

void Scorer::start_tree(const Tree& tree) {
  // A full cache is emptied, which is simpler than eviction and costs as little: the frequent
  // entries are back within a few trees.
  if (cache_.label_bytes() + labels_in_context_.bytes() > most_label_bytes) {
    cache_.forget_labels();
    preparer_.forget();
    labels_in_context_.clear();
  }
  keep_judgements_bounded();
  preparer_.start_tree(tree);

  judgement_of_.resize(tree.size());
  std::ranges::fill(judgement_of_, removed);
  if (open_.size() <= tree.size()) {
    open_.resize(tree.size() + 1);
    stack_.resize(tree.size());
    judged_.resize(tree.size());
  }
}

void Scorer::keep_judgements_bounded() {
  if (cache_.judgement_bytes() > 10 * megabyte) {
    cache_.forget_judgements();
  }
}

}  // namespace pg
