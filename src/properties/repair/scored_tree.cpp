#include "properties/repair/scored_tree.hpp"

#include <algorithm>
#include <utility>

namespace pg {

ScoredTree::ScoredTree(const Tree& source, EditLabels& labels, LocalCosts& costs)
    : tree_(source, labels), costs_(costs), states_(source.size()) {
  costs.start_tree();
  if (costs.compiled().is_local()) {
    for (NodeId node = source.size(); node-- > 0;) {
      judge(node);
    }
  } else {
    whole_ = &costs.of_whole_trees();
    judge_whole();
  }
  replaced_.clear();
}

bool ScoredTree::lets_changes_spread() const {
  const PropertyGrammar& grammar = costs_.compiled().grammar();
  return whole_ != nullptr || !grammar.ignored.empty() || grammar.has_projections();
}

std::vector<PlacedCost> ScoredTree::faults() const {
  if (whole_ != nullptr) {
    return whole_faults_.back();
  }
  std::vector<PlacedCost> faults;
  for (NodeId node = 0; node < tree_.size(); ++node) {
    if (states_[node].own.has_faults() && tree_.has(node)) {
      faults.push_back(
          {node, lets_changes_spread() ? PlacedCost::any_depth : 0, states_[node].own});
    }
  }
  return faults;
}

void ScoredTree::apply(const Edit& edit) {
  marks_.push_back(replaced_.size());
  const NodeId old_mother = edit.node == no_node ? no_node : tree_.mother(edit.node);
  tree_.apply(edit);
  states_.resize(tree_.size());
  if (whole_ != nullptr) {
    judge_whole();
  } else if (edit.node == no_node) {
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

void ScoredTree::undo() {
  for (; replaced_.size() > marks_.back(); replaced_.pop_back()) {
    states_[replaced_.back().first] = replaced_.back().second;
  }
  marks_.pop_back();
  if (whole_ != nullptr) {
    whole_faults_.pop_back();
  }
  tree_.undo();
  states_.resize(tree_.size());
}

void ScoredTree::undo_all() {
  while (!marks_.empty()) {
    undo();
  }
}

ScoredTree::State& ScoredTree::change(NodeId node) {
  replaced_.emplace_back(node, states_[node]);
  return states_[node];
}

bool ScoredTree::has_ambiguous_word() {
  return std::ranges::any_of(tree_.preorder(), [this](NodeId node) {
    return !prepared(tree_.label(node)).readings.empty();
  });
}

const PreparedLabel& ScoredTree::prepared(LabelId label) {
  if (index_of(label) >= prepared_.size()) {
    prepared_.resize(2 * std::size_t{index_of(label)} + 1);
  }
  PreparedLabel& known = prepared_[index_of(label)];
  if (!known.is_known) {
    known = costs_.prepare(tree_.labels().with_metadata(label));
  }
  return known;
}

void ScoredTree::judge(NodeId node) {
  const PreparedLabel& label = prepared(tree_.label(node));
  State state;
  bool has_choice = !label.readings.empty();
  local_tree_.assign(1, label.label);
  for (const NodeId daughter : tree_.daughters(node)) {
    if (const std::optional<LabelId> judged = states_[daughter].judged) {
      local_tree_.push_back(*judged);
      state.total += states_[daughter].total;
      has_choice = has_choice || states_[daughter].options != nullptr;
    }
  }
  work_ += 1 + tree_.daughters(node).size();
  if (label.is_ignored || (!tree_.is_leaf(node) && local_tree_.size() == 1)) {
    change(node) = {};
    return;
  }
  if (has_choice) {
    choose_readings(node, label, state);
  } else {
    const LocalCosts::Result result = costs_.judge(local_tree_);
    state.judged = result.label;
    state.own = result.cost;
    state.own.inadmissible = label.is_admissible ? 0 : 1;
  }
  state.total += state.own;
  change(node) = std::move(state);
}

void ScoredTree::choose_readings(NodeId node, const PreparedLabel& label, State& state) {
  std::vector<CostOptions> daughters;
  for (const NodeId daughter : tree_.daughters(node)) {
    if (const State& below = states_[daughter]; below.judged) {
      daughters.push_back(below.options ? *below.options : CostOptions{{*below.judged}});
    }
  }
  CostOptions options = costs_.options_of(label, std::move(daughters));
  if (node == EditableTree::root) {
    keep_best(options);
  }
  state.judged = options.empty() ? label.label : options.front().label;
  if (options.empty()) {
    // A tree that the scorer would refuse is no repair.
    state.own.inadmissible = 1;
  } else if (options.size() == 1) {
    state.own = options.front().sum.cost;
  } else {
    state.options = std::make_shared<const CostOptions>(std::move(options));
  }
}

void ScoredTree::judge_whole() {
  constexpr std::uint64_t work_per_node = 8;
  work_ += work_per_node * tree_.size();
  change(EditableTree::root).total = whole_->judge(tree_);
  whole_faults_.push_back(whole_->faults());
}

/// Judges a node, then each node above it whose daughter has changed, and corrects the totals of
/// the others.
void ScoredTree::judge_upward(NodeId node, bool with_mother) {
  Cost gain;
  for (bool has_changed = true; has_changed && node != no_node; node = tree_.mother(node)) {
    const State before = states_[node];
    judge(node);
    has_changed = std::exchange(with_mother, false) || states_[node].judged != before.judged ||
                  states_[node].options != before.options;
    gain = states_[node].total - before.total;
  }
  for (; node != no_node && states_[node].judged; node = tree_.mother(node)) {
    change(node).total += gain;
    ++work_;
  }
}

}  // namespace pg
