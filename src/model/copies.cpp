#include "model/copies.hpp"

#include <numeric>

namespace pg {

Tree with_own_labels(const Tree& tree) {
  return with_offsets(tree, [&](NodeId node) { return tree.offset(node); });
}

Tree with_offsets(const Tree& tree, const std::function<std::uint32_t(NodeId)>& offset_of) {
  const auto labels = std::make_shared<LabelTable>();
  TreeBuilder builder;
  builder.start(labels, tree.from_dependencies());
  std::vector<NodeId> ends;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const LabelId label = labels->intern(tree.label(node));
    if (tree.is_leaf(node)) {
      builder.add_leaf(label, offset_of(node), tree.word(node), tree.position(node));
    } else {
      builder.open_phrase(label, offset_of(node));
      ends.push_back(tree.end(node));
    }
    for (; !ends.empty() && ends.back() == node + 1; ends.pop_back()) {
      builder.close_phrase();
    }
  }
  std::vector<NodeId> same(tree.size());
  std::iota(same.begin(), same.end(), 0);
  builder.copy_annotations(tree, same);
  return builder.tree();
}

}  // namespace pg
