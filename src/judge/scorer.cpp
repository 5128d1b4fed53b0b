#include "judge/scorer.hpp"

#include <algorithm>

#include "judge/rule_judge.hpp"

namespace pg {

Scorer::Scorer(const CompiledGrammar& compiled)
    : compiled_(compiled),
      reads_words_(compiled.features_read().keeps(builtin::word)),
      cache_(compiled),
      rule_judge_(compiled.grammar().rules ? std::make_unique<RuleJudge>(compiled.grammar())
                                           : nullptr) {}

Scorer::Scorer(Scorer&& other) noexcept = default;
Scorer::~Scorer() = default;

const Verdict& Scorer::score(const Tree& tree) {
  if (rule_judge_) {
    return score_by_rules(tree);
  }
  keep_caches_bounded(tree);
  tree_ = &tree;
  verdict_ = {};
  matched_category_ = false;
  judgement_of_.assign(tree.size(), removed);
  inadmissible_.clear();
  stray_nodes_.clear();
  stack_.clear();

  for (NodeId node = 0; node < tree.size();) {
    const bool is_leaf = tree.is_leaf(node);
    Prepared& prepared = prepared_for(node, is_leaf);
    // In a dependency tree the word has the same features as its phrase, and counts for both.
    if (prepared.strays != 0 && (is_leaf || !tree.from_dependencies())) {
      stray_nodes_.emplace_back(node, prepared.strays);
    }
    if (prepared.is_ignored) {
      node = tree.end(node);
    } else if (is_leaf) {
      if (prepared.as_leaf == unknown) {
        prepared.as_leaf = cache_.judge({&prepared.label, 1});
      }
      if (!prepared.is_admissible) {
        inadmissible_.push_back(node);
      }
      ++verdict_.words;
      count(node++, prepared.as_leaf);
    } else {
      open_.push_back({node, tree.end(node), stack_.size()});
      stack_.push_back(prepared.label);
      ++node;
    }
    while (!open_.empty() && open_.back().end == node) {
      close_phrase();
    }
  }
  verdict_.admissible = inadmissible_.empty();
  return verdict_;
}

const Verdict& Scorer::score_by_rules(const Tree& tree) {
  tree_ = &tree;
  verdict_ = {};
  // A category that the rules lack is a violation, and so needs no warning.
  matched_category_ = true;
  rule_judge_->judge(tree, rule_counts_);
  for (NodeId node = 0; node < tree.size(); ++node) {
    verdict_.words += tree.is_leaf(node) ? 1 : 0;
    verdict_.counts += rule_counts_[node].counts;
  }
  verdict_.instances = verdict_.counts.pertinent;
  verdict_.weights = Weights(verdict_.counts, 1);
  return verdict_;
}

void Scorer::close_phrase() {
  const OpenPhrase phrase = open_.back();
  open_.pop_back();
  const std::span<const LabelId> local_tree = std::span(stack_).subspan(phrase.stack_begin);
  const LocalTreeCache::Index index = local_tree.size() > 1 ? cache_.judge(local_tree) : removed;
  stack_.resize(phrase.stack_begin);
  if (index != removed) {
    count(phrase.node, index);
  }
}

inline void Scorer::count(NodeId node, LocalTreeCache::Index index) {
  const LocalTreeCache::Judgement& judgement = cache_[index];
  judgement_of_[node] = index;
  verdict_.instances += judgement.instances;
  verdict_.counts += judgement.counts;
  verdict_.weights += judgement.weights;
  matched_category_ |= judgement.matches_category;
  stack_.push_back(judgement.label);
}

/// A full cache is emptied, which is simpler than eviction and costs as little: the frequent
/// entries are back within a few trees.
void Scorer::keep_caches_bounded(const Tree& tree) {
  constexpr std::size_t megabyte = std::size_t{1} << 20U;
  constexpr std::size_t stray_list_bytes = 200;
  if (cache_.label_bytes() > 4 * megabyte) {
    cache_.forget_labels();
    forget_prepared();
  } else if (cache_.judgement_bytes() > 10 * megabyte) {
    cache_.forget_judgements();
    for (std::vector<Prepared>* known : {&by_label_, &by_word_}) {
      std::ranges::for_each(*known, [](Prepared& prepared) { prepared.as_leaf = unknown; });
    }
  }
  if (tree.labels() != source_labels_ ||
      word_index_.bytes() + stray_lists_.size() * stray_list_bytes > 7 * megabyte) {
    source_labels_ = tree.labels();
    forget_prepared();
  }
  by_label_.resize(source_labels_ ? 2 * source_labels_->size() : 0);
}

void Scorer::forget_prepared() {
  by_label_.clear();
  by_word_.clear();
  word_index_.clear();
  stray_lists_.assign(1, {});
}

Scorer::Prepared& Scorer::prepared_for(NodeId node, bool is_leaf) {
  if (reads_words_ && is_leaf) {
    return prepared_for_word(node);
  }
  Prepared& prepared = by_label_[2 * index_of(tree_->label_id(node)) + (is_leaf ? 1 : 0)];
  if (!prepared.is_known) {
    prepared = prepare_label(node);
  }
  return prepared;
}

Scorer::Prepared& Scorer::prepared_for_word(NodeId leaf) {
  const LabelId label = tree_->label_id(leaf);
  word_key_.assign(reinterpret_cast<const char*>(&label), sizeof label).append(tree_->word(leaf));
  const std::uint32_t index = word_index_.find(word_key_);
  if (index != StringIndex::absent) {
    return by_word_[index];
  }
  word_index_.insert(word_key_, static_cast<std::uint32_t>(by_word_.size()));
  return by_word_.emplace_back(prepare_label(leaf));
}

Scorer::Prepared Scorer::prepare_label(NodeId node) {
  const Grammar& grammar = compiled_.grammar();
  Avm label = mapped_label(grammar, *tree_, node);
  Prepared prepared{.is_known = true, .is_ignored = is_ignored(grammar, label)};
  if (!prepared.is_ignored) {
    prepared.strays = list_strays(label);
    prepared.is_admissible = !tree_->is_leaf(node) || look_up(grammar, label);
    prepared.label = cache_.intern(label);
  }
  return prepared;
}

std::uint32_t Scorer::list_strays(const Avm& label) {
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
        strays.push_back({feature, atom});
      }
    }
  }
  if (strays.empty()) {
    return 0;
  }
  stray_lists_.push_back(std::move(strays));
  return static_cast<std::uint32_t>(stray_lists_.size() - 1);
}

Findings Scorer::findings_by_rules(std::uint64_t limit) {
  Findings findings;
  findings.judged.tree = *tree_;
  for (NodeId node = 0; node < tree_->size() && limit > 0; ++node) {
    if (rule_counts_[node].counts.violated > 0) {
      findings.violations.push_back({rule_counts_[node].property, node, {}});
      findings.rule_faults.push_back(rule_judge_->fault_at(node));
    }
  }
  findings.left_out = verdict_.counts.violated - findings.violations.size();
  return findings;
}

Findings Scorer::findings(std::uint64_t limit) {
  if (rule_judge_) {
    return findings_by_rules(limit);
  }
  Findings findings;
  std::vector<std::pair<NodeId, LocalTreeCache::Index>> violating;
  builder_.start(cache_.labels(), tree_->from_dependencies());
  builder_.copy(*tree_, [&](NodeId node) -> std::optional<LabelId> {
    const LocalTreeCache::Index index = judgement_of_[node];
    if (index == removed) {
      return std::nullopt;
    }
    if (cache_[index].counts.violated > 0) {
      violating.emplace_back(builder_.tree().size(), index);
    }
    if (std::ranges::binary_search(inadmissible_, node)) {
      findings.judged.inadmissible.push_back(
          {builder_.tree().size(), mapped_label(compiled_.grammar(), *tree_, node)});
    }
    return cache_[index].label;
  });
  findings.judged.tree = builder_.tree();
  for (const auto& [node, index] : violating) {
    list_violations(node, index, limit, findings);
  }
  return findings;
}

void Scorer::list_violations(NodeId node, LocalTreeCache::Index index, std::uint64_t limit,
                             Findings& findings) {
  const Tree& judged = findings.judged.tree;
  stack_.assign(1, judged.label_id(node));
  for (NodeId daughter = node + 1; daughter < judged.end(node); daughter = judged.end(daughter)) {
    stack_.push_back(judged.label_id(daughter));
  }
  for (const PropertyCounts& detail : cache_.details(index)) {
    std::uint64_t wanted = std::min(limit, detail.counts.violated);
    findings.left_out += detail.counts.violated - wanted;
    if (wanted == 0) {
      continue;
    }
    list_matches(cache_.matches(detail.property, stack_), Wanted::violated,
                 [&](Daughters daughters, Status) {
                   findings.violations.push_back({detail.property, node, daughters});
                   return --wanted > 0;
                 });
  }
}

}  // namespace pg
