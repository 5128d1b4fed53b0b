#include "output/figures/drawing.hpp"

#include <fmt/core.h>

#include "output/figures/latex.hpp"
#include "output/figures/svg.hpp"

namespace pg::figures {

Drawing drawing_of(const Subject& subject, std::vector<Panel> panels, const Settings& settings) {
  Drawing drawing{subject, {}, {}};
  for (Panel& panel : panels) {
    if (!settings.has_key) {
      panel.heading.clear();
      panel.key.clear();
    }
    for (const Node& node : panel.nodes) {
      for (const Attribute& row : node.matrix) {
        drawing.features.insert(row.name);
      }
    }
  }
  const std::string rank = subject.rank > 0 ? fmt::format(", rank {}", subject.rank) : "";
  const Figure figure{fmt::format("tree {} of {}{}", subject.id, subject.file, rank),
                      std::move(panels)};
  const bool is_latex = settings.format == Format::latex;
  drawing.text = is_latex ? to_latex(figure) : to_svg(figure);
  drawing.is_too_large = is_latex && is_too_large_for_tex(figure);
  return drawing;
}

}  // namespace pg::figures
