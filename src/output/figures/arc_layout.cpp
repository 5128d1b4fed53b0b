#include <algorithm>
#include <numeric>
#include <span>

#include "output/figures/layout.hpp"

namespace pg::figures {
namespace {

double rise(std::size_t level) {
  return 4 + 18 * static_cast<double>(level);
}

/// Returns the bottom.
double place_columns(const Panel& panel, const std::vector<Arrow>& arcs, double top,
                     Layout& layout) {
  constexpr double room_for_corners = 28;
  std::vector<std::vector<Arrow>> ending_at(panel.nodes.size());
  for (const Arrow& arc : arcs) {
    ending_at[std::max(arc.from, arc.to)].push_back(arc);
  }
  double bottom = 0;
  for (std::size_t node = 0; node < panel.nodes.size(); ++node) {
    Box& word = layout.words[node];
    Box& label = layout.labels[node];
    const bool is_root = panel.nodes[node].mother == no_mother;
    const double width = column_gap + std::max({word.width, label.width,
                                                is_root ? layout.relations[node].width : 0});
    word.x = layout.width + width / 2;
    for (const Arrow& arc : ending_at[node]) {
      word.x = std::max(word.x, layout.words[std::min(arc.from, arc.to)].x +
                                    layout.relations[arc.to].width + room_for_corners);
    }
    word.top = top;
    label.x = word.x;
    label.top = word.bottom() + 2;
    layout.width = word.x + width / 2;
    bottom = std::max(bottom, label.bottom());
  }
  return bottom;
}

/// It leaves a word beside its middle, which is kept for the arc that arrives.
Stroke arc_between(const Layout& layout, const Arrow& arc, double foot, double crest) {
  const double start = layout.words[arc.from].x + (arc.from < arc.to ? 7 : -7);
  const double end = layout.words[arc.to].x;
  return {Stroke::Kind::arc, {{start, foot}, {start, crest}, {end, crest}, {end, foot}}};
}

}  // namespace

/// Arcs of one level share no stretch of the sentence, and each is wider than its label.
void place_arcs(const Panel& panel, Layout& layout) {
  const std::vector<Arrow> arcs = arcs_of(panel);
  const std::vector<std::size_t> levels = arc_levels(arcs);
  const std::size_t highest = levels.empty() ? 0 : std::ranges::max(levels);
  const double top = rise(highest + 1) + attribute_height;
  const double bottom = place_columns(panel, arcs, top, layout);
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    const Arrow& arc = arcs[index];
    Stroke stroke = arc_between(layout, arc, top, top - rise(levels[index]));
    stroke.is_faint = panel.nodes[arc.to].is_faint;
    layout.relations[arc.to].x = (stroke.points[1].x + stroke.points[2].x) / 2;
    layout.relations[arc.to].top = stroke.points[1].y - attribute_height / 2;
    layout.strokes.push_back(stroke);
  }
  for (std::size_t node = 0; node < panel.nodes.size(); ++node) {
    if (panel.nodes[node].mother == no_mother) {
      const double x = layout.words[node].x;
      layout.relations[node].x = x;
      layout.strokes.push_back({Stroke::Kind::arc, {{x, attribute_height}, {x, top}}});
    }
  }
  layout.height = bottom;
  const std::vector<std::size_t> depths = arc_levels(panel.arrows);
  for (std::size_t index = 0; index < depths.size(); ++index) {
    const double lowest = bottom + rise(depths[index]);
    layout.strokes.push_back(arc_between(layout, panel.arrows[index], bottom + 2, lowest));
    layout.strokes.back().is_arrow = true;
    layout.height = std::max(layout.height, lowest);
  }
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

}  // namespace pg::figures
