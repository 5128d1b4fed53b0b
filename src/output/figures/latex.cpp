#include "output/figures/latex.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "output/figures/latex_text.hpp"
#include "output/figures/layout.hpp"
#include "support/strings.hpp"

namespace pg::figures {
namespace {

/// Text is set at 10 points where the layout has 14 pixels, and in a narrower font.
constexpr double points_per_pixel = 0.62;

constexpr std::string_view faint_colour = "black!55";
constexpr std::string_view arrow_style = "densely dashed, draw=teal!80!black";

std::string_view colour_of(Mark::Kind kind) {
  return kind == Mark::Kind::violation ? "red!70!black" : "blue!65!black";
}

std::string latex_marks(const std::vector<Mark>& marks, Mark::Kind kind) {
  return fmt::format(R"(\textcolor{{{}}}{{\bfseries\boldmath {}}})", colour_of(kind),
                     latex_text(marks_text(marks, kind)));
}

std::string latex_matrix(const std::vector<Attribute>& matrix) {
  std::vector<std::string> rows;
  rows.reserve(matrix.size());
  for (const Attribute& row : matrix) {
    std::string value =
        row.tag == 0 ? "" : fmt::format(R"({{\fboxsep=1pt\fbox{{\tiny {}}}}}\,)", row.tag);
    value += row.matrix.empty()
                 ? fmt::format("\\textit{{{}{}}}", row.is_stressed ? "\\bfseries " : "",
                               latex_text(row.value))
                 : latex_matrix(row.matrix);
    rows.push_back(fmt::format("\\textsc{{{}}} & {}", latex_text(row.name), value));
  }
  return fmt::format(
      R"(\scriptsize$\left[\begin{{tabular}}{{@{{}}l@{{\enspace}}l@{{}}}}{}\end{{tabular}}\right]$)",
      join(rows, "\\\\"));
}

std::string latex_label(const Node& node) {
  std::string title = "\\strut " + latex_text(node.title);
  for (const Mark::Kind kind : {Mark::Kind::violation, Mark::Kind::edit}) {
    if (node.has(kind)) {
      title += fmt::format(R"(\,\textsuperscript{{{}}})", latex_marks(node.marks, kind));
    }
  }
  if (node.matrix.empty()) {
    return title;
  }
  return fmt::format(R"(\begin{{tabular}}[t]{{@{{}}c@{{}}}}{}\\{}\end{{tabular}})", title,
                     latex_matrix(node.matrix));
}

/// Options for TikZ, each after a comma.
std::string frame_options(const Node& node) {
  if (node.has(Mark::Kind::violation)) {
    return fmt::format(", draw={}, fill=red!5, rounded corners=2pt",
                       colour_of(Mark::Kind::violation));
  }
  if (node.has(Mark::Kind::edit)) {
    return fmt::format(", draw={}, densely dashed, fill=blue!5, rounded corners=2pt",
                       colour_of(Mark::Kind::edit));
  }
  return "";
}

std::string text_options(const Node& node) {
  return node.is_faint ? fmt::format(", text={}", faint_colour) : "";
}

/// A node's opening bracket and options, without its word.
std::string forest_node(const Node& node, std::size_t index, const Layout& layout) {
  std::string out =
      fmt::format("[{{{}}}{}{}", latex_label(node), frame_options(node), text_options(node));
  out += node.is_faint ? fmt::format(", edge={{{}}}", faint_colour) : "";
  if (!node.word) {
    // Wide branches and arrows need more room than forest would leave.
    const double drop =
        (layout.labels[index + 1].top - layout.labels[index].bottom()) * points_per_pixel;
    out += drop > 13 ? fmt::format(", l sep={:.0f}pt", drop) : "";
  }
  return out;
}

/// As in the layout, the k-th leaf stands over the k-th word of the sentence.
std::string forest_tree(const Panel& panel, const Layout& layout, bool is_continuous) {
  constexpr std::size_t deepest_indent = 30;
  std::set<std::size_t> arrow_ends;
  for (const Arrow& arrow : panel.arrows) {
    arrow_ends.insert({arrow.from, arrow.to});
  }
  const std::vector<std::size_t> sentence = panel.sentence();
  std::size_t next_slot = 0;
  std::vector<std::size_t> open;
  std::string out;
  for (std::size_t index = 0; index < panel.nodes.size(); ++index) {
    const Node& node = panel.nodes[index];
    for (; !open.empty() && open.back() != node.mother; open.pop_back()) {
      out += ']';
    }
    out += '\n' + std::string(2 * std::min(open.size(), deepest_indent), ' ');
    out += forest_node(node, index, layout);
    if (arrow_ends.contains(index) || (node.word && !is_continuous)) {
      out += fmt::format(", name=n{}", index);
    }
    if (node.word) {
      const std::size_t slot = sentence[next_slot++];
      const Node& owner = panel.nodes[slot];
      out += fmt::format(
          ", l sep={}pt [{{\\strut {}}}, tier=word{}, {}]", is_continuous ? 8 : 32,
          latex_text(owner.word.value_or("")), text_options(owner),
          is_continuous ? "edge=densely dotted" : fmt::format("no edge, name=w{}", slot));
    }
    open.push_back(index);
  }
  return out + std::string(open.size(), ']') + '\n';
}

std::string forest_picture(const Panel& panel, const Layout& layout) {
  const bool is_mirrored = panel.is_right_to_left();
  const bool is_continuous = panel.sentence() == panel.leaves();
  std::string out =
      "\\begin{forest}\nfor tree={parent anchor=south, child anchor=north, anchor=north, ";
  out += "inner sep=2pt, l=0pt, l sep=12pt, s sep=5pt";
  out += is_mirrored ? ", reversed}" : "}";
  out += forest_tree(panel, layout, is_continuous);
  if (!is_continuous) {
    for (const std::size_t leaf : panel.sentence()) {
      out += fmt::format(
          "\\draw[densely dotted] (n{0}.south) -- ([yshift=28pt]w{0}.north -| n{0}.south) -- "
          "(w{0}.north);\n",
          leaf);
    }
  }
  for (const Arrow& arrow : panel.arrows) {
    const int side = (arrow.from < arrow.to) != is_mirrored ? 1 : -1;
    out += fmt::format(
        "\\draw[-latex, {0}] ([xshift={1}pt]n{2}.north) .. controls +({3}pt,11pt) and "
        "+({4}pt,11pt) .. ([xshift={5}pt]n{6}.north);\n",
        arrow_style, 4 * side, arrow.from, 9 * side, -9 * side, -4 * side, arrow.to);
  }
  return out + "\\end{forest}";
}

/// The words over their labels. A column is widened where a short arc's label needs the room.
std::string dependency_text(const Panel& panel) {
  std::vector<std::string> words;
  std::vector<std::string> labels;
  for (const Node& node : panel.nodes) {
    const double least_width = text_width(node.relation, relation_font) * points_per_pixel + 8;
    words.push_back(fmt::format("|[minimum width={:.0f}pt{}]| {{\\strut {}}}", least_width,
                                text_options(node), latex_text(node.word.value_or(""))));
    labels.push_back(fmt::format("|[inner sep=2pt, text height=, text depth={}{}]| {{{}}}",
                                 frame_options(node), text_options(node), latex_label(node)));
  }
  if (panel.is_right_to_left()) {
    std::ranges::reverse(words);
    std::ranges::reverse(labels);
  }
  return fmt::format(
      "\\begin{{deptext}}[column sep=6pt, row sep=1pt]\n  {} \\\\\n  {} \\\\\n\\end{{deptext}}\n",
      join(words, " \\&\n  "), join(labels, " \\&\n  "));
}

std::string dependency_picture(const Panel& panel) {
  const bool is_mirrored = panel.is_right_to_left();
  const auto column = [&](std::size_t node) {
    return is_mirrored ? panel.nodes.size() - node : node + 1;
  };
  const auto height = [](std::size_t level) {
    return 2 + 13 * level;
  };
  std::string out =
      "\\begin{dependency}[edge slant=2pt, label style={draw=none, inner sep=1.5pt, scale=1.1}]\n" +
      dependency_text(panel);
  const std::vector<Arrow> arcs = arcs_of(panel);
  const std::vector<std::size_t> levels = arc_levels(arcs);
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    const Node& node = panel.nodes[arcs[index].to];
    const std::string faint =
        fmt::format(", edge style={{{0}}}, label style={{text={0}}}", faint_colour);
    out += fmt::format("\\depedge[edge height={}pt{}]{{{}}}{{{}}}{{{}}}\n", height(levels[index]),
                       node.is_faint ? faint : "", column(arcs[index].from), column(arcs[index].to),
                       latex_text(node.relation));
  }
  const std::size_t highest = levels.empty() ? 0 : std::ranges::max(levels);
  for (std::size_t node = 0; node < panel.nodes.size(); ++node) {
    if (panel.nodes[node].mother == no_mother) {
      out += fmt::format("\\deproot[edge height={}pt]{{{}}}{{{}}}\n", height(highest + 1) + 4,
                         column(node), latex_text(panel.nodes[node].relation));
    }
  }
  const std::vector<std::size_t> depths = arc_levels(panel.arrows);
  for (std::size_t index = 0; index < depths.size(); ++index) {
    const Arrow& arrow = panel.arrows[index];
    out += fmt::format(
        "\\depedge[edge below, hide label, edge height={}pt, edge style={{{}}}]{{{}}}{{{}}}{{}}\n",
        height(depths[index]), arrow_style, column(arrow.from), column(arrow.to));
  }
  return out + "\\end{dependency}";
}

std::string latex_key(const std::vector<KeyLine>& key, double width) {
  std::string out = fmt::format("\\parbox[t]{{{:.0f}pt}}{{\\footnotesize\\raggedright\n", width);
  for (const KeyLine& line : key) {
    if (line.mark) {
      out += fmt::format(R"(\hangindent=2.5em\makebox[2.5em][l]{{{}}})",
                         latex_marks({*line.mark}, line.mark->kind));
    }
    out += latex_text(line.text) + "\\par\n";
  }
  return out + '}';
}

std::string latex_panel(const Panel& panel, const Layout& layout, double key_width) {
  std::vector<std::string> rows;
  if (!panel.heading.empty()) {
    rows.push_back(fmt::format("\\small\\textbf{{{}}}", latex_text(panel.heading)));
  }
  if (!panel.nodes.empty()) {
    rows.push_back(panel.shape == Panel::Shape::arcs ? dependency_picture(panel)
                                                     : forest_picture(panel, layout));
  }
  if (!panel.key.empty()) {
    rows.push_back(latex_key(panel.key, key_width));
  }
  if (rows.size() == 1) {
    return rows.front();
  }
  // In braces, the `&` and `\\` of a picture are hidden from the table.
  return "\\begin{tabular}[t]{@{}c@{}}\n{" + join(rows, "}\\\\[4pt]\n{") + "}\n\\end{tabular}";
}

}  // namespace

std::string to_latex(const Figure& figure) {
  const std::vector<Layout> layouts = lay_out(figure);
  const bool side_by_side = fit_side_by_side(layouts);
  std::vector<std::string> panels;
  bool has_arcs = false;
  bool has_phrases = false;
  for (std::size_t index = 0; index < layouts.size(); ++index) {
    const Panel& panel = figure.panels[index];
    (panel.shape == Panel::Shape::arcs ? has_arcs : has_phrases) = true;
    const double key_width =
        std::clamp(layouts[index].width * points_per_pixel, side_by_side ? 170.0 : 260.0, 460.0);
    panels.push_back(latex_panel(panel, layouts[index], key_width));
  }
  std::string body = join(panels, side_by_side ? "\\qquad\n" : "\\\\\\noalign{\\bigskip}\n");
  if (panels.size() > 1 && !side_by_side) {
    body = "\\begin{tabular}{@{}c@{}}\n" + body + "\n\\end{tabular}";
  }
  const Typesetting typesetting = typesetting_for(body);
  return fmt::format(
      "% !TeX program = {}\n% Drawn by propgram: {}\n\\documentclass[border=4pt]{{standalone}}\n"
      "{}{}{}\\begin{{document}}\n{}%\n\\end{{document}}\n",
      typesetting.engine, latex_text(figure.title), typesetting.preamble,
      has_phrases ? "\\usepackage{forest}\n" : "",
      has_arcs ? "\\usepackage{tikz-dependency}\n" : "", body);
}

bool is_too_large_for_tex(const Figure& figure) {
  constexpr double longest = 16383 / points_per_pixel;
  return std::ranges::any_of(lay_out(figure), [](const Layout& layout) {
    return std::max(layout.width, layout.height) > longest;
  });
}

}  // namespace pg::figures
