#pragma once

#include <span>
#include <string>

namespace pg {

struct RatingPoint {
  std::string id;
  double predicted = 0;
  double rated = 0;
};

/// A scatter plot as SVG, with the same scale on both axes. There must be a point.
std::string render_rating_plot(std::span<const RatingPoint> points);

}  // namespace pg
