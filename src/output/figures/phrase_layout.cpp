#include "output/figures/phrase_layout.hpp"

#include <algorithm>
#include <cmath>

namespace pg::figures {
namespace {

/// Each subtree has a strip of the page to itself, so no branch crosses a label. The words stand in
/// the order of the sentence, and where a phrase is discontinuous the stems that lead to them
/// cross.
class PhrasePlacer {
 public:
  PhrasePlacer(const Panel& panel, Layout& layout)
      : panel_(panel),
        nodes_(panel.nodes),
        layout_(layout),
        leaves_(panel.leaves()),
        sentence_(panel.sentence()) {}

  void place() {
    place_across();
    const double bottom = place_rows();
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      const Box& mother = layout_.labels[nodes_[node].mother];
      const Box& label = layout_.labels[node];
      layout_.strokes.push_back({.points = {{mother.x, mother.bottom()}, {label.x, label.top}},
                                 .is_faint = nodes_[node].is_faint});
    }
    place_words(bottom);
    std::ranges::for_each(panel_.arrows, [this](const Arrow& arrow) { add_arrow(arrow); });
  }

 private:
  void place_across() {
    std::vector<double> strips(nodes_.size());
    std::vector<double> daughters(nodes_.size());
    for (std::size_t slot = 0; slot < leaves_.size(); ++slot) {
      daughters[leaves_[slot]] = layout_.words[sentence_[slot]].width + column_gap;
    }
    for (std::size_t node = nodes_.size(); node-- > 0;) {
      strips[node] = std::max(daughters[node], layout_.labels[node].width + column_gap);
      if (node > 0) {
        daughters[nodes_[node].mother] += strips[node];
      }
    }
    layout_.width = strips[0];

    std::vector<double> lefts(nodes_.size());
    std::vector<double> next_free(nodes_.size());
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (node > 0) {
        lefts[node] = next_free[nodes_[node].mother];
        next_free[nodes_[node].mother] += strips[node];
      }
      next_free[node] = lefts[node] + (strips[node] - daughters[node]) / 2;
    }
    centre_over_daughters(lefts, strips);
  }

  void centre_over_daughters(const std::vector<double>& lefts, const std::vector<double>& strips) {
    std::vector<double> first(nodes_.size());
    std::vector<double> last(nodes_.size());
    for (std::size_t node = nodes_.size(); node-- > 0;) {
      Box& label = layout_.labels[node];
      const double half = (label.width + column_gap) / 2;
      const double middle =
          nodes_[node].word ? lefts[node] + strips[node] / 2 : (first[node] + last[node]) / 2;
      label.x = std::max(lefts[node] + half, std::min(middle, lefts[node] + strips[node] - half));
      if (node > 0) {
        first[nodes_[node].mother] = label.x;
        last[nodes_[node].mother] = std::max(last[nodes_[node].mother], label.x);
      }
    }
  }

  /// Sisters stand in a row, which is the lower the wider their branches spread. Returns the
  /// bottom.
  double place_rows() {
    std::vector<double> drops(nodes_.size(), 18);
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      const std::size_t mother = nodes_[node].mother;
      const double spread = std::abs(layout_.labels[node].x - layout_.labels[mother].x);
      drops[mother] = std::max(drops[mother], std::min(8 + spread / 6, 70.0));
    }
    for (const Arrow& arrow : panel_.arrows) {
      double& drop = drops[nodes_[arrow.from].mother];
      drop = std::max(drop, 42.0);
    }
    double bottom = layout_.labels[0].bottom();
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      const std::size_t mother = nodes_[node].mother;
      layout_.labels[node].top = std::round(layout_.labels[mother].bottom() + drops[mother]);
      bottom = std::max(bottom, layout_.labels[node].bottom());
    }
    return bottom;
  }

  void place_words(double bottom) {
    const double top = bottom + (leaves_ == sentence_ ? 12 : 48);
    for (std::size_t slot = 0; slot < leaves_.size(); ++slot) {
      layout_.words[sentence_[slot]].x = layout_.labels[leaves_[slot]].x;
      layout_.words[sentence_[slot]].top = top;
    }
    for (const std::size_t leaf : leaves_) {
      const Box& label = layout_.labels[leaf];
      Stroke stem{Stroke::Kind::stem, {{label.x, label.bottom()}}, false, nodes_[leaf].is_faint};
      if (layout_.words[leaf].x != label.x) {
        stem.points.push_back({label.x, bottom + 6});
      }
      stem.points.push_back({layout_.words[leaf].x, top});
      layout_.strokes.push_back(stem);
    }
    layout_.height = top + line_height;
  }

  /// Above the sisters, where there are only branches to cross.
  void add_arrow(const Arrow& arrow) {
    const Box& from = layout_.labels[arrow.from];
    const Box& to = layout_.labels[arrow.to];
    const double side = from.x < to.x ? 1 : -1;
    const double lift = std::min(10 + std::abs(to.x - from.x) / 12, 30.0);
    const Point start{from.x + 6 * side, from.top};
    const Point end{to.x - 7 * side, to.top};
    const double quarter = (end.x - start.x) / 4;
    layout_.strokes.push_back(
        {Stroke::Kind::curve,
         {start, {start.x + quarter, start.y - lift}, {end.x - quarter, end.y - lift}, end},
         true});
  }

  const Panel& panel_;
  const std::vector<Node>& nodes_;
  Layout& layout_;
  std::vector<std::size_t> leaves_;
  std::vector<std::size_t> sentence_;
};

}  // namespace

void place_phrases(const Panel& panel, Layout& layout) {
  PhrasePlacer(panel, layout).place();
}

}  // namespace pg::figures
