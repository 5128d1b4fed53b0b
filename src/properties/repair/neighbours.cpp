#include "properties/repair/neighbours.hpp"

#include <algorithm>

namespace pg {
namespace {

// `visit` changes the tree and changes it back, so no reference into it is held across an offer.
class Neighbours {
 public:
  Neighbours(const EditableTree& tree, EditKinds allowed,
             const std::function<bool(const Reach&)>& wanted,
             const std::function<bool(const Edit&)>& visit)
      : tree_(tree), kinds_(allowed), wanted_(wanted), visit_(visit) {}

  bool offer_all(const std::function<bool()>& may_go_on) {
    for (NodeId node = 0; node < tree_.size() && goes_on_; ++node) {
      if (may_go_on && !may_go_on()) {
        return false;
      }
      if (!tree_.has(node)) {
        continue;
      }
      if (!tree_.from_dependencies()) {
        offer_labels(node);
        offer_new_daughters(node);
        offer_other_places(node);
      } else if (tree_.head_of(node) != no_node) {
        // Only the edits that CoNLL-U can hold.
        offer_labels(node);
        offer_other_heads(node);
      }
    }
    return goes_on_;
  }

 private:
  enum class Side { left, right };

  static constexpr std::array label_kinds{EditKind::relabel, EditKind::feature, EditKind::inflect};

  bool wants(const Reach& reach) const {
    return goes_on_ && kinds_.has(reach.kind) && wanted_(reach);
  }
  void offer(const Edit& edit) { goes_on_ = goes_on_ && visit_(edit); }

  std::uint32_t arity(NodeId node) const {
    return static_cast<std::uint32_t>(tree_.daughters(node).size());
  }

  /// Features are set last, so that each is set on the category that the node ends with.
  bool is_in_turn(EditKind kind, NodeId node) const {
    return kind == EditKind::feature || std::ranges::none_of(tree_.edits(), [&](const Edit& edit) {
             return edit.kind == EditKind::feature && edit.node == node;
           });
  }

  void offer_labels(NodeId node) {
    for (const EditKind kind : label_kinds) {
      if (is_in_turn(kind, node) && wants({kind, node, tree_.mother(node)})) {
        for (const NodeLabels labels : tree_.labels().changes(kind, tree_.labels_of(node))) {
          offer(labels.edit(kind, node));
        }
      }
    }
  }

  void offer_new_daughters(NodeId mother) {
    const std::uint32_t daughters = arity(mother);
    if (daughters > 0 && wants({EditKind::wrap, mother})) {
      for (std::uint32_t index = 0; index < daughters; ++index) {
        for (std::uint32_t count = 1; index + count <= daughters && goes_on_; ++count) {
          offer_new_node({EditKind::wrap, no_node, mother, index, count});
        }
      }
    }
    if (daughters > 0 && wants({EditKind::insert, mother})) {
      for (std::uint32_t index = 0; index <= daughters && goes_on_; ++index) {
        offer_new_node({EditKind::insert, no_node, mother, index});
      }
    }
  }

  void offer_new_node(Edit edit) {
    for (const NodeLabels labels : tree_.labels().new_nodes(edit.kind)) {
      edit.label = labels.own;
      offer(edit);
    }
  }

  void offer_other_places(NodeId node) {
    const NodeId mother = tree_.mother(node);
    if (mother == no_node) {
      return;
    }
    if (!tree_.is_leaf(node) && tree_.is_removable(node) &&
        wants({EditKind::unwrap, node, mother})) {
      offer({EditKind::unwrap, node});
    }
    // Each of the others would leave the mother of an only daughter empty.
    if (arity(mother) == 1) {
      return;
    }
    if (tree_.is_leaf(node) && tree_.is_removable(node) &&
        wants({EditKind::remove, node, mother})) {
      offer({EditKind::remove, node});
    }
    if (wants({EditKind::reorder, mother})) {
      const std::uint32_t own = tree_.index_in_mother(node);
      for (std::uint32_t index = 0; index < arity(mother) && goes_on_; ++index) {
        if (index != own) {
          offer({EditKind::reorder, node, mother, index});
        }
      }
    }
    if (kinds_.has(EditKind::move)) {
      offer_moves(node, Side::left);
      offer_moves(node, Side::right);
    }
  }

  /// The words keep their order, so a node can rise out of the phrases whose edge it is on, and
  /// then sink into the phrases that border on it.
  void offer_moves(NodeId node, Side side) {
    const bool is_left = side == Side::left;
    path_.clear();
    for (NodeId below = node; below != EditableTree::root; below = tree_.mother(below)) {
      const NodeId above = tree_.mother(below);
      const std::uint32_t index = tree_.index_in_mother(below);
      path_.push_back(above);
      if (below != node) {
        offer_move(node, above, is_left ? index : index + 1);
      }
      if (is_left ? index > 0 : index + 1 < arity(above)) {
        return offer_moves_into(node, tree_.daughters(above)[is_left ? index - 1 : index + 1],
                                is_left);
      }
    }
  }

  void offer_moves_into(NodeId node, NodeId neighbour, bool is_left) {
    while (!tree_.is_leaf(neighbour)) {
      path_.push_back(neighbour);
      offer_move(node, neighbour, is_left ? arity(neighbour) : 0);
      neighbour = is_left ? tree_.daughters(neighbour).back() : tree_.daughters(neighbour).front();
    }
  }

  void offer_move(NodeId node, NodeId mother, std::uint32_t index) {
    if (wants({EditKind::move, tree_.mother(node), mother, path_})) {
      offer({EditKind::move, node, mother, index});
    }
  }

  /// Any word but punctuation and its own dependents may be its head.
  void offer_other_heads(NodeId phrase) {
    if (!kinds_.has(EditKind::move) || !tree_.is_dependent(phrase)) {
      return;
    }
    for (NodeId target = 0; target < tree_.size() && goes_on_; ++target) {
      if (!tree_.takes_dependents(target) || target == tree_.mother(phrase)) {
        continue;
      }
      path_.clear();
      for (NodeId above = target; above != no_node; above = tree_.mother(above)) {
        path_.push_back(above);
      }
      if (std::ranges::count(path_, phrase) == 0) {
        offer_move(phrase, target, tree_.index_under(target, phrase));
      }
    }
  }

  const EditableTree& tree_;
  EditKinds kinds_;
  const std::function<bool(const Reach&)>& wanted_;
  const std::function<bool(const Edit&)>& visit_;
  std::vector<NodeId> path_;
  bool goes_on_ = true;
};

}  // namespace

bool for_each_edit(const EditableTree& tree, EditKinds allowed,
                   const std::function<bool(const Reach&)>& wanted,
                   const std::function<bool(const Edit&)>& visit,
                   const std::function<bool()>& may_go_on) {
  return Neighbours(tree, allowed, wanted, visit).offer_all(may_go_on);
}

bool is_possible(const EditableTree& tree, const Edit& edit) {
  static const EditKinds all = EditKinds::parse("all");
  const auto may_hold_it = [&](const Reach& reach) {
    const NodeId place = edit.mother != no_node ? edit.mother : edit.node;
    return reach.kind == edit.kind && (reach.first == place || reach.second == place);
  };
  return !for_each_edit(tree, all, may_hold_it, [&](const Edit& other) { return other != edit; });
}

}  // namespace pg
