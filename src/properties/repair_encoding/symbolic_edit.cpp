// The edits of properties/repair/neighbours.cpp that change a tree's shape, said again as
// constraints.

#include "properties/repair_encoding/symbolic_edit.hpp"

#include <algorithm>

namespace pg::sat {
namespace {

/// One of the nodes in `among` if `when` holds, and else none.
NodeSet choose_node(Circuit& circuit, Formula when, const NodeSet& among) {
  std::vector<NodeId> nodes;
  for (NodeId node = 0; node < among.size(); ++node) {
    if (!among[node].is_false()) {
      nodes.push_back(node);
    }
  }
  const Formulas chosen = circuit.choose(when, nodes.size());
  NodeSet set(among.size());
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    set[nodes[index]] = chosen[index];
    circuit.require(implies(chosen[index], among[nodes[index]]));
  }
  return set;
}

void require_within(Circuit& circuit, Formula when, const NodeSet& part, const NodeSet& whole) {
  for (NodeId node = 0; node < part.size(); ++node) {
    circuit.require(any_of({!when, !part[node], whole[node]}));
  }
}

std::vector<std::size_t> structural_kinds(EditKinds allowed) {
  std::vector<std::size_t> found;
  for (std::size_t kind = 0; kind < edit_names.size(); ++kind) {
    if (allowed.has(static_cast<EditKind>(kind)) && !changes_label(static_cast<EditKind>(kind))) {
      found.push_back(kind);
    }
  }
  return found;
}

class ConstituencyEditEncoder {
 public:
  ConstituencyEditEncoder(Circuit& circuit, const SymbolicTree& symbolic_tree, EditKinds allowed)
      : circuit_(circuit), tree_(symbolic_tree), below_root_(symbolic_tree.present()) {
    below_root_[EditableTree::root] = never;
    choose_edit(allowed);
    anchor_ = step_.anchor | step_.subject.when(is(EditKind::unwrap) || is(EditKind::remove));
    before_subject_ = symbolic_tree.previous(step_.subject);
    after_subject_ = symbolic_tree.next(step_.subject);
    after_anchor_ = symbolic_tree.next(anchor_);
    first_ = ~symbolic_tree.next(~symbolic_tree.none());
    last_ = ~symbolic_tree.previous(~symbolic_tree.none());
    target_ = symbolic_tree.mothers(anchor_);
    sisters_ = symbolic_tree.daughters(target_);
    beyond_anchor_ = fixed_point(circuit, below_root_ & has_sisters(), [&](const NodeSet& beyond) {
      return symbolic_tree.next(anchor_ | beyond);
    });
    require_possible();
  }

  const SymbolicEdit& step() const { return step_; }

  SymbolicTree::Change change() {
    const auto number = static_cast<NodeId>(tree_.changes().size());
    const Formula wraps = is(EditKind::wrap);
    const NodeSet freed = tree_.daughters(step_.subject.when(is(EditKind::unwrap)));
    const NodeSet wrapper = tree_.only(tree_.spare_phrase(number), wraps);
    const NodeSet carried = step_.subject.when(is(EditKind::move) || is(EditKind::reorder));

    SymbolicTree::Change change;
    change.moved = carried | freed | wrapped();
    change.new_mother = target_.when(!wraps) | wrapper;
    change.added = wrapper | tree_.only(tree_.spare_leaf(number), is(EditKind::insert));
    change.gone = step_.subject.when(is(EditKind::unwrap) || is(EditKind::remove));
    change.target = target_;
    change.placed = carried | freed | change.added;
    change.right = (beyond_anchor_ | anchor_.when(step_.is_before_anchor)) - change.moved;
    change.left = sisters_ - change.right - (change.moved | change.gone);
    link(change, carried | change.added, freed);
    return change;
  }

 private:
  Formula is(EditKind kind) const { return step_.is(kind); }
  NodeSet has_sisters() const { return ~(first_ & last_); }

  void choose_edit(EditKinds allowed) {
    const std::vector<std::size_t> options = structural_kinds(allowed);
    step_.is_taken = circuit_.input();
    const Formulas chosen = circuit_.choose(step_.is_taken, options.size());
    for (std::size_t index = 0; index < options.size(); ++index) {
      step_.kinds.at(options[index]) = chosen[index];
    }
    step_.subject = choose_node(circuit_, step_.is_taken && !is(EditKind::insert), below_root_);
    step_.anchor = choose_node(circuit_, fills_gap() || is(EditKind::wrap), below_root_);
    step_.is_before_anchor = fills_gap() && circuit_.input();
  }

  /// Whether a node is put beside the anchor.
  Formula fills_gap() const {
    return any_of({is(EditKind::move), is(EditKind::reorder), is(EditKind::insert)});
  }

  void require_possible() {
    const NodeSet& subject = step_.subject;
    const Formula before = step_.is_before_anchor;
    require_within(circuit_, is(EditKind::unwrap), subject, ~tree_.leaves());
    require_within(circuit_, is(EditKind::remove), subject, tree_.leaves());
    require_within(circuit_, is(EditKind::remove) || is(EditKind::unwrap), subject,
                   NodeSet::where(tree_.size(), [this](NodeId node) {
                     return Formula(tree_.original().is_removable(node));
                   }));
    require_within(circuit_, is(EditKind::remove) || is(EditKind::move), subject, has_sisters());

    // Each gap has one name: the sister after it, or the last that a reordered node passes.
    require_within(circuit_, is(EditKind::insert) && !before, anchor_, last_);
    require_within(circuit_, is(EditKind::reorder) && before, subject, beyond_anchor_);
    require_within(circuit_, is(EditKind::reorder) && !before, subject,
                   sisters_ - beyond_anchor_ - anchor_);
    if (!is(EditKind::move).is_false()) {
      require_order_of_words();
    }
  }

  /// A node rises out of the phrases whose edge it is on, and may sink into the next one.
  void require_order_of_words() {
    const Formula moves = is(EditKind::move);
    const Formula leftward = moves && circuit_.input();
    const NodeSet leading = first_.when(leftward) | last_.when(!leftward);
    const NodeSet trailing = last_.when(leftward) | first_.when(!leftward);
    const NodeSet subject = step_.subject.when(moves);
    const NodeSet risen =
        fixed_point(circuit_, tree_.present() - tree_.leaves(),
                    [&](const NodeSet& out) { return tree_.mothers((subject | out) & leading); });
    const NodeSet passed = subject | risen;
    const NodeSet neighbour =
        tree_.previous(passed.when(leftward)) | tree_.next(passed.when(!leftward));
    const NodeSet border = fixed_point(circuit_, below_root_, [&](const NodeSet& inside) {
      return tree_.daughters(neighbour | inside) & trailing;
    });
    const Formula only_rises = iff(leftward, step_.is_before_anchor);
    require_within(circuit_, moves && only_rises, anchor_, risen);
    require_within(circuit_, moves && !only_rises, anchor_, border);
  }

  /// The sisters from the subject to the anchor.
  NodeSet wrapped() {
    const Formula wraps = is(EditKind::wrap);
    NodeSet run = fixed_point(circuit_, below_root_.when(wraps), [&](const NodeSet& so_far) {
      return step_.subject.when(wraps) | tree_.next(so_far - anchor_);
    });
    require_within(circuit_, wraps, anchor_, run);
    return run;
  }

  /// The gap is filled by the node of `single`, or by the daughters that have been `freed`.
  void link(SymbolicTree::Change& change, const NodeSet& single, const NodeSet& freed) const {
    const Formula before = step_.is_before_anchor;
    const Formula wraps = is(EditKind::wrap);
    const Formula in_place = wraps || is(EditKind::unwrap);
    const NodeSet before_gap = tree_.previous(anchor_).when(before) |
                               anchor_.when(fills_gap() && !before) |
                               before_subject_.when(in_place);
    const NodeSet after_gap = anchor_.when(before) | after_anchor_.when(!before);
    change.unlinked =
        before_gap | before_subject_ | anchor_.when(wraps) | step_.subject.when(!wraps);
    change.links = {{before_subject_.when(!in_place), after_subject_},
                    {before_gap, single | (freed & first_)},
                    {single | (freed & last_), after_gap}};
  }

  Circuit& circuit_;
  const SymbolicTree& tree_;
  SymbolicEdit step_;
  NodeSet below_root_;
  NodeSet anchor_;  ///< the subject, where the step has no anchor
  NodeSet before_subject_;
  NodeSet after_subject_;
  NodeSet after_anchor_;
  NodeSet beyond_anchor_;
  NodeSet first_;
  NodeSet last_;
  NodeSet target_;
  NodeSet sisters_;
};

/// The nodes whose word comes before that of the subject, in a dependency tree.
NodeSet left_of(const NodeSet& subject, const EditableTree& tree) {
  std::vector<std::pair<std::uint32_t, NodeId>> by_position;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const NodeId word = tree.is_leaf(node) ? node : tree.head_of(node);
    if (word != no_node) {
      by_position.emplace_back(tree.source().position(word), node);
    }
  }
  std::ranges::sort(by_position, std::greater<>());
  NodeSet left(subject.size());
  Formula is_later;
  for (const auto& [position, node] : by_position) {
    left[node] = is_later;
    is_later = is_later || subject[node];
  }
  return left;
}

/// A word takes any other head that does not depend on it, and is not punctuation.
SymbolicEdit add_dependency_edit(Circuit& circuit, SymbolicTree& symbolic_tree) {
  const EditableTree& tree = symbolic_tree.original();
  const NodeSet heads = NodeSet::where(
      tree.size(), [&](NodeId node) { return Formula(tree.takes_dependents(node)); });
  const NodeSet movable =
      NodeSet::where(tree.size(), [&](NodeId node) { return Formula(tree.is_dependent(node)); });

  SymbolicEdit step{circuit.input()};
  step.kinds.at(static_cast<std::size_t>(EditKind::move)) = step.is_taken;
  step.subject = choose_node(circuit, step.is_taken, movable);
  step.anchor = choose_node(circuit, step.is_taken, heads);

  const NodeSet sisters = symbolic_tree.daughters(step.anchor);
  const NodeSet above = fixed_point(circuit, ~symbolic_tree.leaves(), [&](const NodeSet& path) {
    return step.anchor | symbolic_tree.mothers(path);
  });
  require_within(circuit, always, step.subject, ~(above | sisters));
  const NodeSet left = left_of(step.subject, tree);
  symbolic_tree.apply({.moved = step.subject,
                       .new_mother = step.anchor,
                       .added = symbolic_tree.none(),
                       .gone = symbolic_tree.none(),
                       .target = step.anchor,
                       .placed = step.subject,
                       .left = sisters & left,
                       .right = sisters - left});
  return step;
}

}  // namespace

Formula SymbolicEdit::is(const ChosenEdit& taken) const {
  return all_of({is(taken.kind), taken.subject == no_node ? always : subject[taken.subject],
                 taken.anchor == no_node ? always : anchor[taken.anchor],
                 taken.is_before_anchor ? is_before_anchor : !is_before_anchor});
}

ChosenEdit SymbolicEdit::decode(const Solver& solver) const {
  ChosenEdit taken{.is_before_anchor = solver.holds(is_before_anchor)};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    taken.kind = solver.holds(kinds.at(kind)) ? static_cast<EditKind>(kind) : taken.kind;
  }
  for (NodeId node = 0; node < subject.size(); ++node) {
    taken.subject = solver.holds(subject[node]) ? node : taken.subject;
    taken.anchor = solver.holds(anchor[node]) ? node : taken.anchor;
  }
  return taken;
}

bool has_structural_edits(const EditableTree& tree, EditKinds allowed) {
  return tree.from_dependencies() ? allowed.has(EditKind::move)
                                  : !structural_kinds(allowed).empty();
}

SymbolicEdit add_structural_edit(Circuit& circuit, SymbolicTree& symbolic_tree, EditKinds allowed) {
  if (symbolic_tree.original().from_dependencies()) {
    return add_dependency_edit(circuit, symbolic_tree);
  }
  ConstituencyEditEncoder builder(circuit, symbolic_tree, allowed);
  symbolic_tree.apply(builder.change());
  return builder.step();
}

Edit edit_of(const ChosenEdit& step, const EditableTree& tree) {
  if (tree.from_dependencies()) {
    return {step.kind, step.subject, step.anchor, tree.index_under(step.anchor, step.subject)};
  }
  if (step.anchor == no_node) {
    return {step.kind, step.subject};
  }
  const NodeId mother = tree.mother(step.anchor);
  const std::uint32_t index = tree.index_in_mother(step.anchor);
  if (step.kind == EditKind::wrap) {
    const std::uint32_t first = tree.index_in_mother(step.subject);
    return {step.kind, no_node, mother, first, index - first + 1};
  }
  const bool takes_its_index = step.is_before_anchor || step.kind == EditKind::reorder;
  return {step.kind, step.subject, mother, takes_its_index ? index : index + 1};
}

}  // namespace pg::sat
