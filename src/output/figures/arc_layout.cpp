#include "output/figures/arc_layout.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace pg::figures {
namespace {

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

}  // namespace

void place_arcs(const Panel& panel, Layout& layout) {
  ArcPlacer(panel, layout).place();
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
