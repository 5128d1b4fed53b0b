#include "model/edited_tree.hpp"

#include <algorithm>

namespace pg {
namespace {

bool adds_node(EditKind kind) {
  return kind == EditKind::wrap || kind == EditKind::insert;
}

bool places_words(EditKind kind) {
  return kind == EditKind::reorder || kind == EditKind::insert;
}

}  // namespace

EditedTree::EditedTree(const Tree& source, const LabelTable& table,
                       const std::function<LabelId(NodeId)>& label_of)
    : source_(source), table_(table), nodes_(source.size()), heads_(source.size(), no_node) {
  for (NodeId node = 0; node < source.size(); ++node) {
    nodes_[node].label = label_of(node);
    nodes_[node].daughters = source.daughters(node);
    for (const NodeId daughter : daughters(node)) {
      nodes_[daughter].mother = node;
      heads_[node] = source.is_leaf(daughter) ? daughter : heads_[node];
    }
  }
  if (!from_dependencies() && !source.is_continuous()) {
    word_orders_.push_back(source.leaves(root));
  }
}

EditedTree EditedTree::unedited() const {
  EditedTree copy = *this;
  while (!copy.edits_.empty()) {
    copy.undo();
  }
  return copy;
}

std::uint32_t EditedTree::index_in_mother(NodeId node) const {
  const std::vector<NodeId>& sisters = daughters(mother(node));
  return static_cast<std::uint32_t>(std::ranges::find(sisters, node) - sisters.begin());
}

std::uint32_t EditedTree::index_under(NodeId mother, NodeId phrase) const {
  const auto position_of = [this](NodeId node) {
    return source_.position(is_leaf(node) ? node : head_of(node));
  };
  const std::vector<NodeId>& sisters = daughters(mother);
  return static_cast<std::uint32_t>(
      std::ranges::lower_bound(sisters, position_of(phrase), {}, position_of) - sisters.begin());
}

void EditedTree::apply(const Edit& edit) {
  edits_.push_back(edit);
  inverses_.push_back(inverse_of(edit));
  if (adds_node(edit.kind)) {
    nodes_.emplace_back();
  }
  perform(edit, size() - 1);
  if (!word_orders_.empty() && places_words(edit.kind)) {
    word_orders_.push_back(words_after_placing(daughters(edit.mother)[edit.index]));
  }
}

/// Its words go just before those of its next sister, or else just after those of the previous one.
std::vector<NodeId> EditedTree::words_after_placing(NodeId placed) const {
  const auto is_below = [this](NodeId top) {
    return [this, top](NodeId node) {
      while (node != no_node && node != top) {
        node = mother(node);
      }
      return node == top;
    };
  };
  std::vector<NodeId> words = word_orders_.back();
  std::vector<NodeId> own;
  std::ranges::copy_if(words, std::back_inserter(own), is_below(placed));
  std::erase_if(words, is_below(placed));
  if (own.empty()) {
    own = {placed};
  }
  const std::vector<NodeId>& sisters = daughters(mother(placed));
  const std::uint32_t index = index_in_mother(placed);
  const auto place =
      index + 1 < sisters.size()
          ? std::ranges::find_if(words, is_below(sisters[index + 1]))
          : std::find_if(words.rbegin(), words.rend(), is_below(sisters[index - 1])).base();
  words.insert(place, own.begin(), own.end());
  return words;
}

void EditedTree::undo() {
  perform(inverses_.back(), edits_.back().node);
  if (adds_node(edits_.back().kind)) {
    nodes_.pop_back();
  }
  if (!word_orders_.empty() && places_words(edits_.back().kind)) {
    word_orders_.pop_back();
  }
  edits_.pop_back();
  inverses_.pop_back();
}

Edit EditedTree::inverse_of(const Edit& edit) const {
  if (adds_node(edit.kind)) {
    return {.kind = edit.kind == EditKind::wrap ? EditKind::unwrap : EditKind::remove,
            .node = size()};
  }
  const NodeId node = edit.node;
  Edit inverse{.kind = edit.kind, .node = node, .label = label(node)};
  if (changes_label(edit.kind)) {
    inverse.head_label = from_dependencies() ? label(head_of(node)) : LabelId{};
    return inverse;
  }
  inverse.mother = mother(node);
  inverse.index = index_in_mother(node);
  inverse.count = static_cast<std::uint32_t>(daughters(node).size());
  if (edit.kind == EditKind::unwrap || edit.kind == EditKind::remove) {
    inverse.kind = edit.kind == EditKind::unwrap ? EditKind::wrap : EditKind::insert;
  }
  return inverse;
}

/// `added` is the node that a `wrap` or an `insert` brings in.
void EditedTree::perform(const Edit& edit, NodeId added) {
  switch (edit.kind) {
    case EditKind::relabel:
    case EditKind::feature:
    case EditKind::inflect:
      nodes_[edit.node].label = edit.label;
      if (from_dependencies()) {
        nodes_[head_of(edit.node)].label = edit.head_label;
      }
      return;
    case EditKind::wrap:
    case EditKind::insert: {
      std::vector<NodeId>& sisters = nodes_[edit.mother].daughters;
      const auto first = sisters.begin() + edit.index;
      nodes_[added].label = edit.label;
      nodes_[added].daughters.assign(first, first + edit.count);
      sisters.erase(first, first + edit.count);
      for (const NodeId daughter : daughters(added)) {
        nodes_[daughter].mother = added;
      }
      return attach(added, edit.mother, edit.index);
    }
    case EditKind::unwrap:
    case EditKind::remove: {
      std::vector<NodeId>& freed = nodes_[edit.node].daughters;
      std::vector<NodeId>& sisters = nodes_[mother(edit.node)].daughters;
      sisters.insert(sisters.begin() + index_in_mother(edit.node), freed.begin(), freed.end());
      for (const NodeId daughter : freed) {
        nodes_[daughter].mother = mother(edit.node);
      }
      freed.clear();
      return detach(edit.node);
    }
    case EditKind::move:
    case EditKind::reorder:
      detach(edit.node);
      return attach(edit.node, edit.mother, edit.index);
  }
}

void EditedTree::detach(NodeId node) {
  std::erase(nodes_[mother(node)].daughters, node);
  nodes_[node].mother = no_node;
}

void EditedTree::attach(NodeId node, NodeId mother, std::uint32_t index) {
  std::vector<NodeId>& sisters = nodes_[mother].daughters;
  sisters.insert(sisters.begin() + index, node);
  nodes_[node].mother = mother;
}

std::vector<NodeId> EditedTree::preorder(NodeId top) const {
  std::vector<NodeId> order;
  for (std::vector<NodeId> waiting{top}; !waiting.empty();) {
    order.push_back(waiting.back());
    waiting.pop_back();
    const std::vector<NodeId>& below = daughters(order.back());
    waiting.insert(waiting.end(), below.rbegin(), below.rend());
  }
  return order;
}

/// By leaf. There are none where the preorder will do.
std::vector<std::uint32_t> EditedTree::positions() const {
  std::vector<std::uint32_t> positions;
  if (std::ranges::none_of(edits_, places_words, &Edit::kind)) {
    positions.resize(size());
    for (NodeId node = 0; node < source_.size(); ++node) {
      positions[node] = source_.position(node);
    }
  } else if (!word_orders_.empty()) {
    positions.resize(size());
    for (std::uint32_t rank = 0; rank < word_orders_.back().size(); ++rank) {
      positions[word_orders_.back()[rank]] = rank;
    }
  }
  return positions;
}

Tree EditedTree::build_tree(NodeId top, bool is_numbered) const {
  const auto table = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(table, from_dependencies());
  fill(builder, top, is_numbered, [&](NodeId node) {
    Avm written = table_[label(node)];
    written.erase(builtin::leaf);
    if (is_leaf(node)) {
      written.erase(builtin::word);
    }
    return table->intern(std::move(written));
  });
  return builder.tree();
}

void EditedTree::fill_numbered(TreeBuilder& builder) const {
  fill(builder, root, true, [this](NodeId node) { return label(node); });
}

void EditedTree::fill(TreeBuilder& builder, NodeId top, bool is_numbered,
                      const std::function<LabelId(NodeId)>& label_of) const {
  const std::vector<std::uint32_t> places = positions();
  std::vector<NodeId> open;
  std::vector<std::uint32_t> offsets(size());
  const std::vector<NodeId> order = preorder(top);
  for (const NodeId node : order) {
    for (; !open.empty() && open.back() != mother(node); open.pop_back()) {
      builder.close_phrase();
    }
    const std::uint32_t offset = is_new(node) ? offsets[mother(node)] : source_.offset(node);
    offsets[node] = is_numbered ? node : offset;
    if (is_leaf(node)) {
      builder.add_leaf(label_of(node), offsets[node],
                       table_[label(node)].find(builtin::word)->atoms().front(),
                       places.empty() ? builder.tree().size() : places[node]);
    } else {
      builder.open_phrase(label_of(node), offsets[node]);
      open.push_back(node);
    }
  }
  for (; !open.empty(); open.pop_back()) {
    builder.close_phrase();
  }
  builder.copy_annotations(source_, order);
  // An edge that repeats an arc follows it, and an edit may make an arc like some other edge.
  for (SecondaryEdge& edge : builder.secondary_edges()) {
    const NodeId phrase = order[edge.daughter];
    if (from_dependencies() && edge.mother != no_node && order[edge.mother] == mother(phrase)) {
      const Value* relations = table_[label(phrase)].find(builtin::func);
      edge.repeats_arc |= relations != nullptr && relations->contains(edge.relation());
    }
  }
}

std::uint32_t word_number(const EditedTree& tree, NodeId phrase) {
  if (phrase == no_node || tree.head_of(phrase) == no_node) {
    return 0;
  }
  const std::vector<NodeId> words = tree.source().leaves(EditedTree::root);
  return static_cast<std::uint32_t>(std::ranges::find(words, tree.head_of(phrase)) -
                                    words.begin()) +
         1;
}

}  // namespace pg
