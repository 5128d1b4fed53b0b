#include "properties/repair_encoding/neighbourhood.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "properties/repair/neighbours.hpp"
#include "properties/repair_encoding/symbolic_order.hpp"

namespace pg::sat {
namespace {

/// Whether a `wrap` or an `insert` may be tried.
bool adds_nodes(const EditableTree& tree, EditKinds allowed, EditKind kind) {
  return allowed.has(kind) && !tree.from_dependencies();
}

}  // namespace

Neighbourhood::Neighbourhood(const CompiledGrammar& compiled, ScoredTree& current,
                             EditKinds allowed, std::size_t max_edits, const Deadline& deadline)
    : current_(current),
      original_(current.tree()),
      kinds_(allowed),
      max_edits_(max_edits),
      deadline_(deadline),
      tree_(original_, adds_nodes(original_, allowed, EditKind::wrap) ? max_edits : 0,
            adds_nodes(original_, allowed, EditKind::insert) ? max_edits : 0),
      steps_(add_steps()),
      choices_(choose_labels()),
      nodes_(circuit_, tree_, symbolic_labels()),
      instances_(compiled, tree_, nodes_, circuit_, solver_) {
  limit_edits();
}

bool Neighbourhood::can_hold(const EditableTree& tree, EditKinds allowed) {
  constexpr std::size_t most_nodes = 1500;
  constexpr std::size_t most_words_to_insert = 20'000;
  const bool inserts = adds_nodes(tree, allowed, EditKind::insert);
  return tree.size() <= most_nodes && SymbolicOrder::can_follow(tree, allowed) &&
         (!inserts || count_words_to_insert(tree.labels().grammar()) <= most_words_to_insert);
}

std::vector<SymbolicEdit> Neighbourhood::add_steps() {
  std::vector<SymbolicEdit> steps;
  while (steps.size() < max_edits_ && has_structural_edits(original_, kinds_)) {
    const Formula may_be_taken = steps.empty() ? always : steps.back().is_taken;
    steps.push_back(add_structural_edit(circuit_, tree_, kinds_));
    circuit_.require(implies(steps.back().is_taken, may_be_taken));
  }
  return steps;
}

NodeId Neighbourhood::node_added_by(EditKind kind, std::size_t step) const {
  if (kind == EditKind::wrap) {
    return tree_.spare_phrase(static_cast<NodeId>(step));
  }
  return kind == EditKind::insert ? tree_.spare_leaf(static_cast<NodeId>(step)) : no_node;
}

std::map<NodeId, LabelChoice> Neighbourhood::choose_labels() {
  EditLabels& labels = original_.labels();
  std::map<NodeId, LabelChoice> choices;
  for (NodeId node = 0; node < original_.size(); ++node) {
    if (!original_.from_dependencies() || original_.head_of(node) != no_node) {
      choices.try_emplace(node, circuit_, labels, std::vector{original_.labels_of(node)}, kinds_,
                          max_edits_);
    }
  }
  for (const EditKind kind : {EditKind::wrap, EditKind::insert}) {
    if (!adds_nodes(original_, kinds_, kind)) {
      continue;
    }
    const std::vector<NodeLabels>& starts = labels.new_nodes(kind);
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      if (starts.empty()) {
        circuit_.require(!steps_[step].is(kind));
      } else {
        choices.try_emplace(node_added_by(kind, step), circuit_, labels, starts, kinds_,
                            max_edits_ - 1);
      }
    }
  }
  return choices;
}

std::vector<SymbolicLabel> Neighbourhood::symbolic_labels() {
  std::vector<SymbolicLabel> labels(tree_.size());
  // The phrase over several roots is the one node that no edit relabels.
  labels.front() = SymbolicLabel(original_.avm(EditableTree::root));
  for (const auto& [node, choice] : choices_) {
    labels[node] = choice.label();
    if (original_.from_dependencies()) {
      labels[original_.head_of(node)] = choice.head_label();
    }
  }
  return labels;
}

void Neighbourhood::limit_edits() {
  std::vector<Term> edits;
  for (const SymbolicEdit& step : steps_) {
    edits.push_back({step.is_taken});
  }
  for (const auto& [node, choice] : choices_) {
    for (const Formula edit : choice.edits()) {
      edits.push_back({edit});
      circuit_.require(implies(edit, tree_.present()[node]));
    }
  }
  circuit_.require(solver_.at_most(edits, static_cast<std::int64_t>(max_edits_)));
}

std::optional<Plan> Neighbourhood::next_plan(const Formulas& assumptions) {
  if (!solver_.is_satisfiable(assumptions, deadline_)) {
    return std::nullopt;
  }
  Plan plan;
  for (const SymbolicEdit& step : steps_) {
    if (solver_.holds(step.is_taken)) {
      plan.steps.push_back(step.decode(solver_));
      plan.added.push_back(node_added_by(plan.steps.back().kind, plan.added.size()));
    }
  }
  for (const auto& [node, choice] : choices_) {
    if (std::ranges::count(plan.added, node) > 0 || solver_.holds(any_of(choice.edits()))) {
      plan.labels.emplace(node, choice.decode(solver_));
    }
  }
  circuit_.require(!is_exactly(plan));
  return plan;
}

Formula Neighbourhood::is_exactly(const Plan& plan) const {
  Formulas parts;
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    parts.push_back(step < plan.steps.size() ? steps_[step].is(plan.steps[step])
                                             : !steps_[step].is_taken);
  }
  for (const auto& [node, choice] : choices_) {
    const auto taken = plan.labels.find(node);
    parts.push_back(taken != plan.labels.end() ? choice.is(taken->second)
                                               : !any_of(choice.edits()));
  }
  return all_of(parts);
}

Formula Neighbourhood::includes(const Plan& plan) const {
  const auto is_spare = [this](NodeId node) {
    return node != no_node && node >= original_.size();
  };
  Formulas parts;
  for (std::size_t index = 0; index < plan.steps.size(); ++index) {
    const ChosenEdit& taken = plan.steps[index];
    // Which spare node is which depends on the order of the steps.
    if (is_spare(taken.subject) || is_spare(taken.anchor)) {
      return never;
    }
    Formulas places;
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      const NodeId added = node_added_by(taken.kind, step);
      places.push_back(
          steps_[step].is(taken) &&
          (added == no_node ? always : choices_.at(added).is(plan.labels.at(plan.added[index]))));
    }
    parts.push_back(any_of(std::move(places)));
  }
  for (const auto& [node, taken] : plan.labels) {
    parts.push_back(is_spare(node) ? always : choices_.at(node).is(taken));
  }
  return all_of(parts);
}

Formula Neighbourhood::deletions_at_most(std::int64_t bound) {
  std::vector<Term> deletions;
  for (const SymbolicEdit& step : steps_) {
    deletions.push_back({step.is(EditKind::remove)});
  }
  return solver_.at_most(deletions, bound);
}

void Neighbourhood::rule_out(const Breach& breach) {
  const EditableTree& tree = current_.tree();
  const auto daughters_of = [&](NodeId node) {
    return tree_.daughters(tree_.only(symbolic_node_of_[node]));
  };
  Formulas same;
  for (const NodeId node : breach.by_mother) {
    same.push_back(node == EditableTree::root
                       ? always
                       : daughters_of(tree.mother(node))[symbolic_node_of_[node]]);
  }
  for (const NodeId node : breach.by_label) {
    // The word of a dependency tree has its phrase's choice.
    const bool is_head = tree.from_dependencies() && tree.is_leaf(node);
    const auto choice = choices_.find(symbolic_node_of_[is_head ? tree.mother(node) : node]);
    if (choice != choices_.end()) {
      same.push_back(choice->second.is(choice->second.decode(solver_)));
    }
  }
  for (const NodeId node : breach.by_daughters) {
    NodeSet others = daughters_of(node);
    NodeId previous = no_node;
    for (const NodeId daughter : tree.daughters(node)) {
      const NodeId place = symbolic_node_of_[daughter];
      same.push_back(std::exchange(others[place], never));
      same.push_back(previous == no_node ? always : tree_.precedes(previous, place));
      previous = place;
    }
    same.push_back(!others.has_any());
  }
  if (!same.empty()) {
    circuit_.require(!all_of(same));
  }
}

bool Neighbourhood::apply_plan(const Plan& plan) {
  Paths paths;
  for (const auto& [node, taken] : plan.labels) {
    const LabelChoice& choice = choices_.at(node);
    std::optional<LabelChoice::Path> path = choice.path_to(taken);
    if (!path) {
      circuit_.require(!(choice.is(taken) && tree_.present()[node]));
      return false;
    }
    paths.emplace(node, std::move(*path));
  }
  replay(plan, paths);
  return true;
}

void Neighbourhood::replay(const Plan& plan, const Paths& paths) {
  const EditableTree& tree = current_.tree();
  const auto apply = [&](const Edit& edit) {
    if (!is_possible(tree, edit)) {
      throw std::logic_error("the encoding has made up an edit");
    }
    current_.apply(edit);
  };
  symbolic_node_of_.resize(tree.size());
  std::iota(symbolic_node_of_.begin(), symbolic_node_of_.end(), 0);
  const auto edited_node_of = [&](NodeId node) {
    return node == no_node ? node
                           : static_cast<NodeId>(std::ranges::find(symbolic_node_of_, node) -
                                                 symbolic_node_of_.begin());
  };
  for (std::size_t index = 0; index < plan.steps.size(); ++index) {
    ChosenEdit step = plan.steps[index];
    step.subject = edited_node_of(step.subject);
    step.anchor = edited_node_of(step.anchor);
    Edit edit = edit_of(step, tree);
    const NodeId target = edit.mother != no_node ? edit.mother : tree.mother(edit.node);
    if (plan.added[index] != no_node) {
      symbolic_node_of_.push_back(plan.added[index]);
      edit.label = paths.at(plan.added[index]).start;
    }
    apply(edit);
    std::vector<NodeId> sisters;
    for (const NodeId daughter : tree.daughters(target)) {
      sisters.push_back(symbolic_node_of_[daughter]);
    }
    instances_.note_sisters(sisters);
  }
  for (const auto& [node, path] : paths) {
    for (Edit edit : path.edits) {
      edit.node = edited_node_of(node);
      apply(edit);
    }
  }
  std::vector<NodeId> mothers(tree_.size(), no_node);
  for (NodeId node = 1; node < tree.size(); ++node) {
    mothers[symbolic_node_of_[node]] =
        tree.has(node) ? symbolic_node_of_[tree.mother(node)] : no_node;
  }
  // A solution may have any readings, and the scored tree has the best.
  if (instances_.learn(mothers) != current_.cost() && !current_.has_ambiguous_word()) {
    throw std::logic_error("the encoding and the scored tree disagree about a tree");
  }
}

}  // namespace pg::sat
