#include "output/figures/svg.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "output/figures/layout.hpp"
#include "output/xml_text.hpp"

namespace pg::figures {
namespace {

constexpr std::string_view black_ink = "#000";
constexpr std::string_view faint_ink = "#767676";
constexpr std::string_view arrow_ink = "#00695c";

std::string_view ink_of(Mark::Kind kind) {
  return kind == Mark::Kind::violation ? "#b71c1c" : "#0d47a1";
}

std::string svg_text(std::string_view text) {
  return xml_text(glyphs_of(text));
}

std::string font_attributes(const Font& font, std::string_view ink) {
  std::string attributes = fmt::format(R"( font-size="{:.0f}")", font.size);
  attributes += font.is_bold ? R"( font-weight="bold")" : "";
  attributes += font.is_italic ? R"( font-style="italic")" : "";
  attributes += font.is_small_caps ? R"( font-variant="small-caps")" : "";
  return ink == black_ink ? attributes : attributes + fmt::format(R"( fill="{}")", ink);
}

std::string coordinates(const Point& point) {
  return fmt::format("{:.1f} {:.1f}", point.x, point.y);
}

/// The point at `distance` from one point, on the way to another.
Point towards(const Point& from, const Point& to, double distance) {
  const double share = distance / std::max(std::hypot(to.x - from.x, to.y - from.y), distance);
  return {from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

std::string path_of(const Stroke& stroke) {
  constexpr double corner = 6;
  const std::vector<Point>& points = stroke.points;
  std::string path = 'M' + coordinates(points.front());
  for (std::size_t index = 1; index < points.size(); ++index) {
    const Point& point = points[index];
    if (stroke.kind == Stroke::Kind::curve) {
      path += (index == 1 ? 'C' : ' ') + coordinates(point);
    } else if (stroke.kind == Stroke::Kind::arc && index + 1 < points.size()) {
      path +=
          fmt::format("L{}Q{} {}", coordinates(towards(point, points[index - 1], corner)),
                      coordinates(point), coordinates(towards(point, points[index + 1], corner)));
    } else {
      path += 'L' + coordinates(point);
    }
  }
  return path;
}

/// A panel's heading, tree and key, one below the other.
class SvgPanel {
 public:
  SvgPanel(const Panel& panel, const Layout& layout, double least_key_width)
      : panel_(panel), width_(layout.width) {
    if (!panel.heading.empty()) {
      add_heading();
    }
    if (!panel.key.empty()) {
      width_ = std::max(width_, least_key_width);
    }
    add_tree(layout);
    if (!panel.key.empty()) {
      add_key();
    }
  }

  const std::string& elements() const { return out_; }
  double width() const { return width_; }
  double height() const { return height_; }

 private:
  void add_heading() {
    constexpr Font font{.size = 12, .is_bold = true};
    width_ = std::max(width_, text_width(panel_.heading, font));
    add_text("heading", {0, font.size}, font_attributes(font, black_ink), svg_text(panel_.heading));
    height_ = line_height + 6;
  }

  void add_tree(const Layout& layout) {
    out_ += fmt::format("<g class=\"tree\" transform=\"translate({})\">\n",
                        coordinates({(width_ - layout.width) / 2, height_}));
    std::ranges::for_each(layout.strokes, [this](const Stroke& stroke) { add_stroke(stroke); });
    for (std::size_t index = 0; index < panel_.nodes.size(); ++index) {
      const Node& node = panel_.nodes[index];
      const std::string_view ink = node.is_faint ? faint_ink : black_ink;
      add_label(node, layout.labels[index], ink);
      if (node.word) {
        const std::string direction = reads_from_right(*node.word) ? R"( direction="rtl")" : "";
        add_centred("word", layout.words[index], 15, font_attributes(word_font, ink) + direction,
                    svg_text(*node.word));
      }
      if (!node.relation.empty()) {
        add_box(layout.relations[index], R"(fill="#fff")");
        add_centred("relation", layout.relations[index], 9.5, font_attributes(relation_font, ink),
                    svg_text(node.relation));
      }
    }
    out_ += "</g>\n";
    height_ += layout.height;
  }

  void add_stroke(const Stroke& stroke) {
    const std::string_view own_ink = stroke.is_faint ? faint_ink : black_ink;
    const std::string_view ink = stroke.is_arrow ? arrow_ink : own_ink;
    const std::string_view dots = stroke.kind == Stroke::Kind::stem ? "1 2" : "";
    add_path(path_of(stroke), ink, stroke.is_arrow ? "4 2" : dots);
    if (stroke.kind == Stroke::Kind::arc || stroke.kind == Stroke::Kind::curve) {
      const Point& tip = stroke.points.back();
      const Point base = towards(tip, stroke.points[stroke.points.size() - 2], 6);
      const Point wing{(tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42};
      out_ += fmt::format("<path d=\"M{}L{}L{}Z\" fill=\"{}\"/>\n", coordinates(tip),
                          coordinates({base.x + wing.x, base.y + wing.y}),
                          coordinates({base.x - wing.x, base.y - wing.y}), ink);
    }
  }

  void add_label(const Node& node, const Box& box, std::string_view ink) {
    if (node.has(Mark::Kind::violation)) {
      add_box(box, fmt::format(R"(class="violated" fill="#fdf1f0" stroke="{}")",
                               ink_of(Mark::Kind::violation)));
    } else if (node.has(Mark::Kind::edit)) {
      add_box(box,
              fmt::format(R"(class="edited" fill="#eef4fc" stroke="{}" stroke-dasharray="3 2")",
                          ink_of(Mark::Kind::edit)));
    }
    std::string title = svg_text(node.title);
    std::string_view raise = R"( dy="-4")";
    for (const Mark::Kind kind : {Mark::Kind::violation, Mark::Kind::edit}) {
      if (node.has(kind)) {
        title +=
            fmt::format("<tspan dx=\"2\"{}{}>{}</tspan>", std::exchange(raise, ""),
                        font_attributes(mark_font, ink_of(kind)), marks_text(node.marks, kind));
      }
    }
    add_centred("title", box, 15, font_attributes(title_font, ink), title);
    if (!node.matrix.empty()) {
      add_matrix(node.matrix, {box.x, box.top + line_height}, ink);
    }
  }

  void add_matrix(const std::vector<Attribute>& matrix, const Point& top, std::string_view ink) {
    const MatrixSize size = size_of(matrix);
    const double left = top.x - size.width / 2;
    add_path(fmt::format("M{0}h-3v{2:.0f}h3M{1}h3v{2:.0f}h-3", coordinates({left + 3, top.y}),
                         coordinates({left + size.width - 3, top.y}), size.height),
             ink, "");
    double row_top = top.y;
    for (const Attribute& row : matrix) {
      const double height = height_of(row);
      const double baseline = row_top + 11 + (height - attribute_height) / 2;
      const double value_left = left + bracket_room + size.names + tag_width(row);
      add_text("name", {left + bracket_room, baseline}, font_attributes(name_font, ink),
               svg_text(row.name));
      if (row.tag != 0) {
        const Box box{value_left - tag_width(row) / 2 - 1, baseline - 9, tag_width(row) - 2, 11};
        add_box(box, fmt::format(R"(fill="none" stroke="{}" stroke-width="0.6")", ink));
        add_centred("tag", box, 8.5, font_attributes(tag_font, ink), std::to_string(row.tag));
      }
      if (!row.matrix.empty()) {
        add_matrix(row.matrix, {value_left + size_of(row.matrix).width / 2, row_top + 2}, ink);
      } else if (row.tag == 0 || !row.value.empty()) {
        add_text("value", {value_left, baseline}, font_attributes(value_font(row.is_stressed), ink),
                 svg_text(row.value));
      }
      row_top += height;
    }
  }

  void add_key() {
    constexpr Font font{.size = 11};
    constexpr double longest_line = 900;
    const auto sign_of = [](const Mark& mark) {
      return marks_text({mark}, mark.kind);
    };
    double indent = 0;
    for (const KeyLine& line : panel_.key) {
      indent = std::max(indent, line.mark ? text_width(sign_of(*line.mark), mark_font) + 6 : 0);
    }
    height_ += 10;
    for (const KeyLine& line : panel_.key) {
      if (line.mark) {
        add_text("sign", {0, height_ + 15}, font_attributes(mark_font, ink_of(line.mark->kind)),
                 sign_of(*line.mark));
      }
      const double left = line.mark ? indent : 0;
      for (const std::string& part :
           break_lines(line.text, font, std::min(width_, longest_line) - left)) {
        height_ += 15;
        add_text("key", {left, height_}, font_attributes(font, black_ink), svg_text(part));
      }
    }
    height_ += 4;
  }

  void add_path(const std::string& path, std::string_view ink, std::string_view dashes) {
    out_ += fmt::format(R"(<path d="{}" fill="none" stroke="{}")", path, ink);
    out_ += dashes.empty() ? "/>\n" : fmt::format(" stroke-dasharray=\"{}\"/>\n", dashes);
  }

  void add_box(const Box& box, std::string_view attributes) {
    out_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="3" {}/>)",
                        box.x - box.width / 2, box.top, box.width, box.height, attributes);
    out_ += '\n';
  }

  void add_centred(std::string_view role, const Box& box, double baseline,
                   const std::string& attributes, const std::string& xml) {
    add_text(role, {box.x, box.top + baseline}, R"( text-anchor="middle")" + attributes, xml);
  }

  void add_text(std::string_view role, const Point& at, const std::string& attributes,
                const std::string& xml) {
    out_ += fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", role, at.x,
                        at.y, attributes, xml);
  }

  const Panel& panel_;
  std::string out_;
  double width_;
  double height_ = 0;
};

}  // namespace

std::string to_svg(const Figure& figure) {
  constexpr double margin = 8;
  constexpr double between_panels = 28;
  const std::vector<Layout> layouts = lay_out(figure);
  const bool side_by_side = fit_side_by_side(layouts);
  std::string body;
  Point corner{margin, margin};
  Point end{margin, margin};
  for (std::size_t index = 0; index < layouts.size(); ++index) {
    const SvgPanel panel(figure.panels[index], layouts[index], side_by_side ? 300 : 400);
    body += fmt::format("<g class=\"panel\" transform=\"translate({})\">\n{}</g>\n",
                        coordinates(corner), panel.elements());
    end = {std::max(end.x, corner.x + panel.width()), std::max(end.y, corner.y + panel.height())};
    corner = side_by_side ? Point{end.x + between_panels, margin}
                          : Point{margin, end.y + between_panels};
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" role=\"img\" direction=\"ltr\" "
      "font-family=\"'DejaVu Serif', Georgia, serif\" fill=\"#000\" stroke-width=\"0.9\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
      std::ceil(end.x + margin), std::ceil(end.y + margin), svg_text(figure.title), body);
}

}  // namespace pg::figures
