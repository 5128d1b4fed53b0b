#include "figures/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace pg::figures {
namespace {

constexpr double column_gap = 12;

Box label_box(const Node& node) {
  constexpr double frame_room = 4;
  double title = text_width(node.title, title_font);
  for (const Mark::Kind kind : {Mark::Kind::violation, Mark::Kind::edit}) {
    title += node.has(kind) ? text_width(' ' + marks_text(node.marks, kind), mark_font) : 0;
  }
  const MatrixSize matrix = size_of(node.matrix);
  return {.width = std::max(title, matrix.width) + (node.marks.empty() ? 0 : 2 * frame_room),
          .height = line_height + (node.matrix.empty() ? 0 : matrix.height + frame_room)};
}

Layout unplaced_boxes(const Panel& panel) {
  Layout layout;
  for (const Node& node : panel.nodes) {
    layout.labels.push_back(label_box(node));
    layout.words.emplace_back();
    layout.relations.emplace_back();
    if (node.word) {
      layout.words.back() = {.width = text_width(*node.word, word_font), .height = line_height};
    }
    if (!node.relation.empty()) {
      layout.relations.back() = {.width = text_width(node.relation, relation_font) + 4,
                                 .height = attribute_height};
    }
  }
  return layout;
}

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

/// Arcs of one level share no stretch of the sentence, and each is wider than its label.
class ArcPlacer {
 public:
  ArcPlacer(const Panel& panel, Layout& layout)
      : panel_(panel), layout_(layout), arcs_(arcs_of(panel)), levels_(arc_levels(arcs_)) {}

  void place() {
    const std::size_t highest = levels_.empty() ? 0 : std::ranges::max(levels_);
    const double top = rise(highest + 1) + attribute_height;
    const double bottom = place_columns(top);
    for (std::size_t index = 0; index < arcs_.size(); ++index) {
      const Arrow& arc = arcs_[index];
      Stroke stroke = arc_between(arc, top, top - rise(levels_[index]));
      stroke.is_faint = panel_.nodes[arc.to].is_faint;
      layout_.relations[arc.to].x = (stroke.points[1].x + stroke.points[2].x) / 2;
      layout_.relations[arc.to].top = stroke.points[1].y - attribute_height / 2;
      layout_.strokes.push_back(stroke);
    }
    for (std::size_t node = 0; node < panel_.nodes.size(); ++node) {
      if (panel_.nodes[node].mother == no_mother) {
        const double x = layout_.words[node].x;
        layout_.relations[node].x = x;
        layout_.strokes.push_back({Stroke::Kind::arc, {{x, attribute_height}, {x, top}}});
      }
    }
    layout_.height = bottom;
    const std::vector<std::size_t> depths = arc_levels(panel_.arrows);
    for (std::size_t index = 0; index < depths.size(); ++index) {
      const double lowest = bottom + rise(depths[index]);
      layout_.strokes.push_back(arc_between(panel_.arrows[index], bottom + 2, lowest));
      layout_.strokes.back().is_arrow = true;
      layout_.height = std::max(layout_.height, lowest);
    }
  }

 private:
  static double rise(std::size_t level) { return 4 + 18 * static_cast<double>(level); }

  /// Returns the bottom.
  double place_columns(double top) {
    constexpr double room_for_corners = 28;
    std::vector<std::vector<Arrow>> ending_at(panel_.nodes.size());
    for (const Arrow& arc : arcs_) {
      ending_at[std::max(arc.from, arc.to)].push_back(arc);
    }
    double bottom = 0;
    for (std::size_t node = 0; node < panel_.nodes.size(); ++node) {
      Box& word = layout_.words[node];
      Box& label = layout_.labels[node];
      const bool is_root = panel_.nodes[node].mother == no_mother;
      const double width = column_gap + std::max({word.width, label.width,
                                                  is_root ? layout_.relations[node].width : 0});
      word.x = layout_.width + width / 2;
      for (const Arrow& arc : ending_at[node]) {
        word.x = std::max(word.x, layout_.words[std::min(arc.from, arc.to)].x +
                                      layout_.relations[arc.to].width + room_for_corners);
      }
      word.top = top;
      label.x = word.x;
      label.top = word.bottom() + 2;
      layout_.width = word.x + width / 2;
      bottom = std::max(bottom, label.bottom());
    }
    return bottom;
  }

  /// It leaves a word beside its middle, which is kept for the arc that arrives.
  Stroke arc_between(const Arrow& arc, double foot, double crest) const {
    const double start = layout_.words[arc.from].x + (arc.from < arc.to ? 7 : -7);
    const double end = layout_.words[arc.to].x;
    return {Stroke::Kind::arc, {{start, foot}, {start, crest}, {end, crest}, {end, foot}}};
  }

  const Panel& panel_;
  Layout& layout_;
  std::vector<Arrow> arcs_;
  std::vector<std::size_t> levels_;
};

void mirror(Layout& layout) {
  for (std::vector<Box>* boxes : {&layout.labels, &layout.words, &layout.relations}) {
    for (Box& box : *boxes) {
      box.x = layout.width - box.x;
    }
  }
  for (Stroke& stroke : layout.strokes) {
    for (Point& point : stroke.points) {
      point.x = layout.width - point.x;
    }
  }
}

}  // namespace

MatrixSize size_of(const std::vector<Attribute>& matrix) {
  constexpr double gap = 5;
  if (matrix.empty()) {
    return {};
  }
  double names = 0;
  double values = 0;
  double height = 2;
  for (const Attribute& row : matrix) {
    const MatrixSize inner = size_of(row.matrix);
    names = std::max(names, text_width(row.name, name_font) + gap);
    values = std::max(
        values, tag_width(row) + inner.width + text_width(row.value, value_font(row.is_stressed)));
    height += row.matrix.empty() ? attribute_height : inner.height + 2;
  }
  return {names, names + values + 2 * bracket_room, height};
}

double height_of(const Attribute& row) {
  return row.matrix.empty() ? attribute_height : size_of(row.matrix).height + 2;
}

double tag_width(const Attribute& row) {
  return row.tag == 0 ? 0 : text_width(std::to_string(row.tag), tag_font) + 7;
}

Layout lay_out(const Panel& panel) {
  Layout layout = unplaced_boxes(panel);
  if (panel.nodes.empty()) {
    return layout;
  }
  if (panel.shape == Panel::Shape::arcs) {
    ArcPlacer(panel, layout).place();
  } else {
    PhrasePlacer(panel, layout).place();
  }
  if (panel.is_right_to_left()) {
    mirror(layout);
  }
  return layout;
}

std::vector<Layout> lay_out(const Figure& figure) {
  std::vector<Layout> layouts;
  layouts.reserve(figure.panels.size());
  for (const Panel& panel : figure.panels) {
    layouts.push_back(lay_out(panel));
  }
  return layouts;
}

std::vector<std::size_t> arc_levels(const std::vector<Arrow>& arcs) {
  const auto length = [&](std::size_t index) {
    return std::max(arcs[index].from, arcs[index].to) - std::min(arcs[index].from, arcs[index].to);
  };
  std::vector<std::size_t> shortest_first(arcs.size());
  std::iota(shortest_first.begin(), shortest_first.end(), 0);
  std::ranges::stable_sort(shortest_first, {}, length);

  std::vector<std::size_t> levels(arcs.size());
  std::vector<std::uint32_t> skyline;  // over each gap between two words
  for (const std::size_t index : shortest_first) {
    const std::size_t left = std::min(arcs[index].from, arcs[index].to);
    skyline.resize(std::max(skyline.size(), left + length(index)));
    const std::span<std::uint32_t> under = std::span(skyline).subspan(left, length(index));
    levels[index] = under.empty() ? 1 : std::ranges::max(under) + 1;
    std::ranges::fill(under, static_cast<std::uint32_t>(levels[index]));
  }
  return levels;
}

std::vector<Arrow> arcs_of(const Panel& panel) {
  std::vector<Arrow> arcs;
  for (std::size_t node = 0; node < panel.nodes.size(); ++node) {
    if (panel.nodes[node].mother != no_mother) {
      arcs.push_back({panel.nodes[node].mother, node});
    }
  }
  return arcs;
}

bool fit_side_by_side(const std::vector<Layout>& layouts) {
  constexpr double page_width = 900;
  double width = 0;
  for (const Layout& layout : layouts) {
    width += layout.width;
  }
  return layouts.size() > 1 && width <= page_width;
}

}  // namespace pg::figures
