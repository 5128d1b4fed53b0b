#include <algorithm>
#include <cmath>

#include "output/figures/layout.hpp"

namespace pg::figures {
namespace {

void centre_over_daughters(const std::vector<Node>& nodes, const std::vector<double>& lefts,
                           const std::vector<double>& strips, Layout& layout) {
  std::vector<double> first(nodes.size());
  std::vector<double> last(nodes.size());
  for (std::size_t node = nodes.size(); node-- > 0;) {
    Box& label = layout.labels[node];
    const double half = (label.width + column_gap) / 2;
    const double middle =
        nodes[node].word ? lefts[node] + strips[node] / 2 : (first[node] + last[node]) / 2;
    label.x = std::max(lefts[node] + half, std::min(middle, lefts[node] + strips[node] - half));
    if (node > 0) {
      first[nodes[node].mother] = label.x;
      last[nodes[node].mother] = std::max(last[nodes[node].mother], label.x);
    }
  }
}

void place_across(const Panel& panel, Layout& layout) {
  const std::vector<Node>& nodes = panel.nodes;
  const std::vector<std::size_t> leaves = panel.leaves();
  const std::vector<std::size_t> sentence = panel.sentence();
  std::vector<double> strips(nodes.size());
  std::vector<double> daughters(nodes.size());
  for (std::size_t slot = 0; slot < leaves.size(); ++slot) {
    daughters[leaves[slot]] = layout.words[sentence[slot]].width + column_gap;
  }
  for (std::size_t node = nodes.size(); node-- > 0;) {
    strips[node] = std::max(daughters[node], layout.labels[node].width + column_gap);
    if (node > 0) {
      daughters[nodes[node].mother] += strips[node];
    }
  }
  layout.width = strips[0];

  std::vector<double> lefts(nodes.size());
  std::vector<double> next_free(nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (node > 0) {
      lefts[node] = next_free[nodes[node].mother];
      next_free[nodes[node].mother] += strips[node];
    }
    next_free[node] = lefts[node] + (strips[node] - daughters[node]) / 2;
  }
  centre_over_daughters(nodes, lefts, strips, layout);
}

/// Sisters stand in a row, which is the lower the wider their branches spread. Returns the
/// bottom.
double place_rows(const Panel& panel, Layout& layout) {
  const std::vector<Node>& nodes = panel.nodes;
  std::vector<double> drops(nodes.size(), 18);
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    const std::size_t mother = nodes[node].mother;
    const double spread = std::abs(layout.labels[node].x - layout.labels[mother].x);
    drops[mother] = std::max(drops[mother], std::min(8 + spread / 6, 70.0));
  }
  for (const Arrow& arrow : panel.arrows) {
    double& drop = drops[nodes[arrow.from].mother];
    drop = std::max(drop, 42.0);
  }
  double bottom = layout.labels[0].bottom();
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    const std::size_t mother = nodes[node].mother;
    layout.labels[node].top = std::round(layout.labels[mother].bottom() + drops[mother]);
    bottom = std::max(bottom, layout.labels[node].bottom());
  }
  return bottom;
}

void place_words(const Panel& panel, double bottom, Layout& layout) {
  const std::vector<std::size_t> leaves = panel.leaves();
  const std::vector<std::size_t> sentence = panel.sentence();
  const double top = bottom + (leaves == sentence ? 12 : 48);
  for (std::size_t slot = 0; slot < leaves.size(); ++slot) {
    layout.words[sentence[slot]].x = layout.labels[leaves[slot]].x;
    layout.words[sentence[slot]].top = top;
  }
  for (const std::size_t leaf : leaves) {
    const Box& label = layout.labels[leaf];
    Stroke stem{Stroke::Kind::stem, {{label.x, label.bottom()}}, false, panel.nodes[leaf].is_faint};
    if (layout.words[leaf].x != label.x) {
      stem.points.push_back({label.x, bottom + 6});
    }
    stem.points.push_back({layout.words[leaf].x, top});
    layout.strokes.push_back(stem);
  }
  layout.height = top + line_height;
}

/// Above the sisters, where there are only branches to cross.
void add_arrow(const Arrow& arrow, Layout& layout) {
  const Box& from = layout.labels[arrow.from];
  const Box& to = layout.labels[arrow.to];
  const double side = from.x < to.x ? 1 : -1;
  const double lift = std::min(10 + std::abs(to.x - from.x) / 12, 30.0);
  const Point start{from.x + 6 * side, from.top};
  const Point end{to.x - 7 * side, to.top};
  const double quarter = (end.x - start.x) / 4;
  layout.strokes.push_back(
      {Stroke::Kind::curve,
       {start, {start.x + quarter, start.y - lift}, {end.x - quarter, end.y - lift}, end},
       true});
}

}  // namespace

/// Each subtree has a strip of the page to itself, so no branch crosses a label. The words stand in
/// the order of the sentence, and where a phrase is discontinuous the stems that lead to them
/// cross.
void place_phrases(const Panel& panel, Layout& layout) {
  place_across(panel, layout);
  const double bottom = place_rows(panel, layout);
  for (std::size_t node = 1; node < panel.nodes.size(); ++node) {
    const Box& mother = layout.labels[panel.nodes[node].mother];
    const Box& label = layout.labels[node];
    layout.strokes.push_back({.points = {{mother.x, mother.bottom()}, {label.x, label.top}},
                              .is_faint = panel.nodes[node].is_faint});
  }
  place_words(panel, bottom, layout);
  for (const Arrow& arrow : panel.arrows) {
    add_arrow(arrow, layout);
  }
}

}  // namespace pg::figures
