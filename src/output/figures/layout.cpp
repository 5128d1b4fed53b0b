#include "output/figures/layout.hpp"

#include <algorithm>
#include <string>

namespace pg::figures {
namespace {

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

Layout layout_of(const Panel& panel) {
  Layout layout = unplaced_boxes(panel);
  if (panel.nodes.empty()) {
    return layout;
  }
  if (panel.shape == Panel::Shape::arcs) {
    place_arcs(panel, layout);
  } else {
    place_phrases(panel, layout);
  }
  if (panel.is_right_to_left()) {
    mirror(layout);
  }
  return layout;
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

std::vector<Layout> lay_out(const Figure& figure) {
  std::vector<Layout> layouts(figure.panels.size());
  std::ranges::transform(figure.panels, layouts.begin(), layout_of);
  return layouts;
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
