#include "properties/repair/arcs.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace pg {

std::vector<NodeId> head_words_of(const Tree& tree) {
  std::vector<NodeId> heads(tree.size(), no_node);
  for (NodeId node = 0; node < tree.size(); ++node) {
    heads[node] = tree.is_leaf(node) ? node : no_node;
    for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
      heads[node] = tree.is_leaf(daughter) ? daughter : heads[node];
    }
  }
  return heads;
}

Arc arc_of(const Tree& tree, NodeId phrase, NodeId word, NodeId head) {
  const std::int64_t end = tree.position(word);
  const std::int64_t start = head == no_node ? -1 : std::int64_t{tree.position(head)};
  return {phrase, std::min(start, end), std::max(start, end)};
}

void for_each_crossing(std::vector<Arc> arcs,
                       const std::function<void(const Arc&, const Arc&)>& visit) {
  constexpr std::ptrdiff_t most_pairs = 64;
  std::ranges::sort(arcs, {}, [](const Arc& arc) { return std::pair(arc.left, -arc.right); });
  // The arcs that span the current position, with the one that ends first on top.
  std::vector<Arc> open;
  for (const Arc& arc : arcs) {
    while (!open.empty() && open.back().right <= arc.left) {
      open.pop_back();
    }
    const auto crossed = std::ranges::upper_bound(open, arc.right, std::greater<>(), &Arc::right);
    std::for_each(crossed, crossed + std::min(open.end() - crossed, most_pairs),
                  [&](const Arc& other) { visit(other, arc); });
    open.insert(crossed, arc);
  }
}

bool is_labelled_punctuation(const Avm& phrase) {
  const Value* relation = phrase.find(builtin::func);
  return phrase.category() == "PUNCTP" || (relation != nullptr && relation->contains("punct"));
}

bool is_punctuation(const Tree& tree, NodeId phrase) {
  const bool has_no_dependents = tree.end(phrase) == phrase + 2;
  // Treebanks that may not give their words write an underscore for each.
  const bool looks_like_it =
      has_no_dependents && tree.label(phrase).category() != "SYMP" &&
      tree.word(phrase + 1) != "_" &&
      std::ranges::none_of(code_points_of(tree.word(phrase + 1)), is_alphanumeric);
  return looks_like_it || is_labelled_punctuation(tree.label(phrase));
}

}  // namespace pg
