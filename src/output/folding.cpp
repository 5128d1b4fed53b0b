#include "output/folding.hpp"

#include <algorithm>
#include <deque>
#include <string>

namespace pg {
namespace {

class Folder {
 public:
  Folder(const Tree& tree, const std::vector<std::size_t>& own_widths, std::size_t width)
      : tree_(tree),
        width_(width),
        unfolded_(own_widths),
        folded_(own_widths),
        states_(tree.size(), State::folded) {
    const std::size_t mark_width = 1 + std::to_string(tree.size()).size();
    for (NodeId node = tree.size(); node-- > 0;) {
      std::size_t below = 0;
      for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
        below += unfolded_[daughter] + (below > 0 ? gap_between_sisters : 0);
      }
      unfolded_[node] = std::max(unfolded_[node], below);
      folded_[node] = std::min(unfolded_[node], std::max(folded_[node], mark_width));
    }
  }

  std::vector<Figure> fold() {
    std::vector<Figure> figures;
    roots_.push_back(0);
    for (std::size_t number = 0; number < roots_.size(); ++number) {
      const NodeId root = roots_[number];
      const std::vector<std::vector<NodeId>> runs = runs_of_daughters(root);
      for (std::size_t run = 0; run < runs.size(); ++run) {
        unfold_what_fits(runs[run]);
        figures.push_back({number, run + 1, runs.size(), items_of(root, runs[run])});
      }
    }
    return figures;
  }

 private:
  enum class State { folded, one_level, whole };

  static std::size_t side_by_side(const std::vector<NodeId>& sisters,
                                  const std::vector<std::size_t>& widths) {
    std::size_t total = 0;
    for (const NodeId sister : sisters) {
      total += widths[sister] + (total > 0 ? gap_between_sisters : 0);
    }
    return total;
  }

  std::vector<std::vector<NodeId>> runs_of_daughters(NodeId mother) const {
    const std::vector<NodeId> daughters = tree_.daughters(mother);
    if (side_by_side(daughters, folded_) <= width_) {
      return {daughters};
    }
    // Since there are several runs anyway, each leaves room for the daughters that can be whole.
    std::vector<std::vector<NodeId>> runs;
    std::size_t used = width_;
    for (const NodeId daughter : daughters) {
      const std::size_t needed =
          unfolded_[daughter] <= width_ ? unfolded_[daughter] : folded_[daughter];
      used += gap_between_sisters + needed;
      if (used > width_) {
        runs.emplace_back();
        used = needed;
      }
      runs.back().push_back(daughter);
    }
    return runs;
  }

  /// Narrow subtrees go first. One that would fit in a figure of its own stays in one piece.
  void unfold_what_fits(const std::vector<NodeId>& sisters) {
    std::size_t room = width_ - std::min(width_, side_by_side(sisters, folded_));
    std::deque<NodeId> waiting;
    const auto enqueue = [&](std::vector<NodeId> nodes) {
      std::ranges::stable_sort(nodes, {}, [this](NodeId node) { return unfolded_[node]; });
      waiting.insert(waiting.end(), nodes.begin(), nodes.end());
    };
    for (enqueue(sisters); !waiting.empty(); waiting.pop_front()) {
      const NodeId node = waiting.front();
      if (unfolded_[node] - folded_[node] <= room) {
        room -= unfolded_[node] - folded_[node];
        states_[node] = State::whole;
        continue;
      }
      const std::vector<NodeId> daughters = tree_.daughters(node);
      const std::size_t extra =
          std::max(side_by_side(daughters, folded_), folded_[node]) - folded_[node];
      if (unfolded_[node] > width_ && extra <= room) {
        room -= extra;
        states_[node] = State::one_level;
        enqueue(daughters);
      }
    }
  }

  std::vector<Figure::Item> items_of(NodeId root, const std::vector<NodeId>& run) {
    std::vector<Figure::Item> items{{root, 0, 0}};
    if (run.empty()) {
      return items;
    }
    std::vector<NodeId> open_ends;
    NodeId whole_until = 0;
    for (NodeId node = run.front(); node < tree_.end(run.back());) {
      while (!open_ends.empty() && open_ends.back() <= node) {
        open_ends.pop_back();
      }
      items.push_back({node, open_ends.size() + 1, 0});
      whole_until = states_[node] == State::whole ? tree_.end(node) : whole_until;
      if (node >= whole_until && states_[node] == State::folded) {
        items.back().fold = roots_.size();
        roots_.push_back(node);
        node = tree_.end(node);
      } else {
        open_ends.push_back(tree_.end(node++));
      }
    }
    return items;
  }

  const Tree& tree_;
  std::size_t width_;
  std::vector<std::size_t> unfolded_;  ///< the width of each subtree, drawn whole
  std::vector<std::size_t> folded_;
  std::vector<State> states_;
  std::vector<NodeId> roots_;
};

}  // namespace

std::vector<Figure> fold_to_width(const Tree& tree, const std::vector<std::size_t>& own_widths,
                                  std::size_t width) {
  return tree.empty() ? std::vector<Figure>() : Folder(tree, own_widths, width).fold();
}

}  // namespace pg
