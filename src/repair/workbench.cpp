#include "repair/workbench.hpp"

#include <utility>

#include "judge/preparation.hpp"

namespace pg {

Workbench::Workbench(const Tree& source, EditLabels& labels, LocalCosts& costs,
                     const Likelihood& likelihood)
    : tree_(source, labels), costs_(costs), likelihood_(likelihood), states_(source.size()) {
  costs.start_tree();
  for (NodeId node = 0; node < source.size(); ++node) {
    originals_.push_back(tree_.label(node));
  }
  for (NodeId node = source.size(); node-- > 0;) {
    judge(node);
  }
  replaced_.clear();
}

void Workbench::apply(const Edit& edit) {
  marks_.push_back(replaced_.size());
  const NodeId old_mother = edit.node == no_node ? no_node : tree_.mother(edit.node);
  tree_.apply(edit);
  if (edit.node == no_node) {
    states_.emplace_back();
    judge_upward(tree_.size() - 1, true);
  } else if (changes_label(edit.kind)) {
    if (tree_.from_dependencies()) {
      judge(tree_.head_of(edit.node));
    }
    judge_upward(edit.node, true);
  } else {
    judge_upward(old_mother, false);
    if (edit.kind == EditKind::move) {
      judge_upward(edit.mother, false);
    }
  }
}

void Workbench::undo() {
  for (; replaced_.size() > marks_.back(); replaced_.pop_back()) {
    states_[replaced_.back().first] = replaced_.back().second;
  }
  marks_.pop_back();
  tree_.undo();
  states_.resize(tree_.size());
}

void Workbench::undo_all() {
  while (!marks_.empty()) {
    undo();
  }
}

Workbench::State& Workbench::change(NodeId node) {
  replaced_.emplace_back(node, states_[node]);
  return states_[node];
}

Workbench::Prepared Workbench::prepared(LabelId label) {
  if (index_of(label) >= prepared_.size()) {
    prepared_.resize(2 * std::size_t{index_of(label)} + 1);
  }
  std::optional<Prepared>& known = prepared_[index_of(label)];
  if (!known) {
    const EditLabels& labels = tree_.labels();
    Avm mapped = apply_maps(labels.grammar(), labels[label]);
    known = Prepared{.is_ignored = is_ignored(labels.grammar(), mapped)};
    known->is_admissible = !labels.is_leaf(label) || look_up(labels.grammar(), mapped);
    known->features = mapped.entries().size();
    known->label = costs_.intern(mapped);
  }
  return *known;
}

void Workbench::judge(NodeId node) {
  const Prepared label = prepared(tree_.label(node));
  State state;
  local_tree_.assign(1, label.label);
  for (const NodeId daughter : tree_.daughters(node)) {
    if (const std::optional<LabelId> judged = states_[daughter].judged) {
      local_tree_.push_back(*judged);
      state.total += states_[daughter].total;
    }
  }
  work_ += 1 + tree_.daughters(node).size();
  if (label.is_ignored || (!tree_.is_leaf(node) && local_tree_.size() == 1)) {
    change(node) = {};
    return;
  }
  const LocalCosts::Judgement judgement = costs_.judge(local_tree_);
  state.judged = judgement.label;
  state.own = judgement.cost;
  state.own.inadmissible = label.is_admissible ? 0 : 1;
  state.total += state.own;
  change(node) = state;
}

/// Judges a node, then each node above it whose daughter has changed, and corrects the totals of
/// the others.
void Workbench::judge_upward(NodeId node, bool with_mother) {
  Cost gain;
  for (bool has_changed = true; has_changed && node != no_node; node = tree_.mother(node)) {
    const State before = states_[node];
    judge(node);
    has_changed = std::exchange(with_mother, false) || states_[node].judged != before.judged;
    gain = states_[node].total - before.total;
  }
  for (; node != no_node && states_[node].judged; node = tree_.mother(node)) {
    change(node).total += gain;
    ++work_;
  }
}

std::int64_t Workbench::likelihood_of_leaf(NodeId leaf) {
  const Avm& label = tree_.labels()[tree_.label(leaf)];
  const std::string word = label.find(builtin::word)->text();
  if (tree_.is_new(leaf)) {
    return likelihood_.of_invented_leaf(label, word);
  }
  const Avm& original = tree_.labels()[originals_[leaf]];
  if (label.category() != original.category()) {
    return likelihood_.of_leaf(label, word);
  }
  const std::string_view old_word = tree_.source().word(leaf);
  if (word == old_word) {
    return likelihood_.of_leaf(label, word) + likelihood_.of_added_features(label, original);
  }
  // Another form brings its features from the lexicon, so they are no evidence against it.
  const bool is_vaguer = prepared(tree_.label(leaf)).features < prepared(originals_[leaf]).features;
  return likelihood_.of_leaf(original, old_word) + Likelihood::of_other_form +
         (is_vaguer ? Likelihood::of_vaguer_form : 0);
}

std::int64_t Workbench::likelihood() {
  const EditLabels& labels = tree_.labels();
  std::int64_t sum = 0;
  std::vector<const Avm*> daughters;
  for (NodeId node = 0; node < tree_.size(); ++node) {
    if (!tree_.has(node)) {
      sum += !tree_.is_new(node) && tree_.source().is_leaf(node) ? Likelihood::of_lost_word : 0;
      continue;
    }
    std::optional<std::int64_t>& known = states_[node].likelihood;
    const Avm& label = labels[tree_.label(node)];
    if (!known && tree_.is_leaf(node)) {
      known = likelihood_of_leaf(node);
    } else if (!known) {
      daughters.clear();
      for (const NodeId daughter : tree_.daughters(node)) {
        daughters.push_back(&labels[tree_.label(daughter)]);
      }
      known = likelihood_.of_phrase(label, daughters);
    }
    sum += *known;
  }
  work_ += tree_.size();
  return sum;
}

}  // namespace pg
