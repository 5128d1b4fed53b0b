#include "output/rating_plot.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "output/xml_text.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// Round numbers that span the points, from `first * step` to `last * step`.
class RatingScale {
 public:
  static constexpr double length = 400;

  explicit RatingScale(std::span<const RatingPoint> points) {
    constexpr double most_steps = 8;
    double least = points.front().rated;
    double most = least;
    for (const RatingPoint& point : points) {
      least = std::min({least, point.rated, point.predicted});
      most = std::max({most, point.rated, point.predicted});
    }
    const double range = std::max(most - least, 1e-6 * std::max(1.0, std::abs(most)));
    const double power = std::pow(10, std::floor(std::log10(range / most_steps)));
    for (const double factor : {10, 5, 2, 1}) {
      step = range / (factor * power) <= most_steps ? factor * power : step;
    }
    // The margin keeps the points off the frame.
    from_ = least - range / 20;
    to_ = least + range + range / 20;
    first = std::llround(std::ceil(from_ / step));
    last = std::llround(std::floor(to_ / step));
  }

  double place_of(double value) const { return length * (value - from_) / (to_ - from_); }

  double step = 1;
  std::int64_t first = 0;
  std::int64_t last = 0;

 private:
  double from_ = 0;
  double to_ = 0;
};

}  // namespace

std::string render_rating_plot(std::span<const RatingPoint> points) {
  constexpr double length = RatingScale::length;
  const RatingScale scale(points);
  std::string svg = fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="490" height="470" viewBox="-70 -15 490 470" font-family="DejaVu Serif, Georgia, serif" font-size="13">
<title>Predicted against rated</title>
<rect x="-70" y="-15" width="490" height="470" fill="white"/>
<text x="{0}" y="444" text-anchor="middle">mean rating</text>
<text transform="translate(-50 {0}) rotate(-90)" text-anchor="middle">predicted rating</text>
)svg",
      length / 2);
  for (std::int64_t tick = scale.first; tick <= scale.last; ++tick) {
    const double value = static_cast<double>(tick) * scale.step;
    svg += fmt::format(
        R"svg(<path d="M{0:.1f} 0V{2}M0 {1:.1f}H{2}" stroke="#e4e4e4"/>
<text x="{0:.1f}" y="419" text-anchor="middle">{3:.9g}</text>
<text x="-7" y="{1:.1f}" dy="4.5" text-anchor="end">{3:.9g}</text>
)svg",
        scale.place_of(value), length - scale.place_of(value), length, value);
  }
  // Trees with the same violations have the same prediction, so many points overlap.
  const double opacity = std::clamp(8 / std::sqrt(static_cast<double>(points.size())), 0.1, 0.7);
  svg += fmt::format(
      R"svg(<path d="M0 {0}L{0} 0" stroke="#666" stroke-dasharray="5 4"/>
<rect width="{0}" height="{0}" fill="none" stroke="black"/>
<g fill="#1c5a96" fill-opacity="{1:.2f}">
)svg",
      length, opacity);
  for (const RatingPoint& point : points) {
    svg += fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\"><title>{}: rated {:.4g}, predicted "
        "{:.4g}</title></circle>\n",
        scale.place_of(point.rated), length - scale.place_of(point.predicted),
        xml_text(code_points_of(printable(point.id))), point.rated, point.predicted);
  }
  return svg + "</g>\n</svg>\n";
}

}  // namespace pg
