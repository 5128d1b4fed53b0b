#include "output/tree_drawing.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "model/dependency_words.hpp"
#include "model/node_names.hpp"
#include "output/dependency_drawing.hpp"
#include "output/folding.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// A printable text, measured once.
struct Measured {
  Measured() = default;
  explicit Measured(std::string printed) : text(std::move(printed)), width(display_width(text)) {}

  std::string text;
  std::size_t width = 0;
};

struct Caption {
  Measured label;
  Measured word;
  Ink ink = Ink::plain;
};

/// The category and its function tags.
std::string short_label(const Tree& tree, NodeId node) {
  const Avm& label = tree.label(node);
  const Value* functions = label.find(builtin::func);
  return (label.find(builtin::cat) != nullptr ? label.category() : "_") +
         (functions != nullptr ? '-' + join(functions->atoms(), "-") : "");
}

std::string mark_text(const std::vector<std::size_t>& numbers) {
  constexpr std::size_t most = 3;
  std::string text(violation_mark);
  for (std::size_t index = 0; index < std::min(most, numbers.size()); ++index) {
    text += fmt::format("{}{}", index > 0 ? "," : "", numbers[index]);
  }
  return numbers.size() > most ? text + "…" : text;
}

Caption caption_of(const Tree& tree, NodeId node, const Marks& marks, std::size_t width) {
  const std::size_t widest = std::min<std::size_t>(width / 2, 32);
  Caption caption{
      Measured(
          shorten(printable(short_label(tree, node) + indices_after_label(tree, node)), widest)),
      {}};
  if (tree.is_leaf(node)) {
    caption.word = Measured(shorten(printable(word_with_indices(tree, node)), widest));
  }
  if (const auto marked = marks.find(node); marked != marks.end()) {
    caption.label = Measured(caption.label.text + ' ' + mark_text(marked->second));
    caption.ink = Ink::red;
  }
  return caption;
}

/// In UTF-8, each of the characters that lines are drawn with has this many.
constexpr std::size_t bytes_of_a_line_part = 3;

/// Rows that are each written from left to right.
class Canvas {
 public:
  Canvas(std::size_t height, std::size_t width, const Style& style)
      : rows_(height), ends_(height), style_(style) {
    for (std::string& row : rows_) {
      row.reserve(bytes_of_a_line_part * width);
    }
  }

  void put(std::size_t row, std::size_t column, const Measured& text, Ink ink) {
    const std::size_t start = std::max(column, ends_[row]);
    rows_[row].append(start - ends_[row], ' ');
    if (style_.colour) {
      rows_[row] += style_.paint(ink, text.text);
    } else {
      rows_[row] += text.text;
    }
    ends_[row] = start + text.width;
  }

  void append_to(std::string& out) const {
    for (const std::string& row : rows_) {
      out.append(row).push_back('\n');
    }
  }

 private:
  std::vector<std::string> rows_;
  std::vector<std::size_t> ends_;
  const Style& style_;
};

class FigureDrawing {
 public:
  FigureDrawing(const Figure& figure, const std::vector<Caption>& captions) {
    std::vector<std::size_t> path;
    boxes_.reserve(figure.items.size());
    for (const Figure::Item& item : figure.items) {
      Box box{.caption = captions[item.node], .depth = item.depth};
      if (item.fold != 0) {
        box.caption.word = Measured(fmt::format("△{}", item.fold));
      }
      path.resize(item.depth);
      if (!path.empty()) {
        boxes_[path.back()].daughters.push_back(boxes_.size());
      }
      path.push_back(boxes_.size());
      boxes_.push_back(std::move(box));
      bottom_ = std::max(bottom_, 2 * item.depth);
    }
    measure();
    arrange();
  }

  void draw(const Style& style, std::string& out) const {
    Canvas canvas(bottom_ + 2, boxes_.front().width, style);
    const Measured stem("│");
    for (const Box& box : boxes_) {
      const Caption& caption = box.caption;
      if (!box.daughters.empty()) {
        canvas.put(2 * box.depth, start_of(box, caption.label), caption.label, caption.ink);
        canvas.put(2 * box.depth + 1, boxes_[box.daughters.front()].centre, branches(box),
                   Ink::faint);
        continue;
      }
      for (std::size_t row = 2 * box.depth; row < bottom_; ++row) {
        canvas.put(row, box.centre, stem, Ink::faint);
      }
      canvas.put(bottom_, start_of(box, caption.label), caption.label, caption.ink);
      canvas.put(bottom_ + 1, start_of(box, caption.word), caption.word, Ink::bold);
    }
    canvas.append_to(out);
  }

 private:
  /// A node, and the columns that its subtree fills.
  struct Box {
    Caption caption;
    std::size_t depth = 0;
    std::vector<std::size_t> daughters = {};
    std::size_t daughters_width = 0;
    std::size_t width = 0;
    std::size_t left = 0;
    std::size_t centre = 0;
  };

  void measure() {
    for (std::size_t index = boxes_.size(); index-- > 0;) {
      Box& box = boxes_[index];
      for (const std::size_t daughter : box.daughters) {
        box.daughters_width += box.daughters_width > 0 ? gap_between_sisters : 0;
        box.daughters_width += boxes_[daughter].width;
      }
      box.width = std::max(
          {std::size_t{1}, box.daughters_width, box.caption.label.width, box.caption.word.width});
    }
  }

  void arrange() {
    for (const Box& box : boxes_) {
      std::size_t left = box.left + (box.width - box.daughters_width) / 2;
      for (const std::size_t daughter : box.daughters) {
        boxes_[daughter].left = left;
        left += boxes_[daughter].width + gap_between_sisters;
      }
    }
    for (std::size_t index = boxes_.size(); index-- > 0;) {
      Box& box = boxes_[index];
      const std::vector<std::size_t>& below = box.daughters;
      box.centre = below.empty() ? box.left + (box.width - 1) / 2
                                 : (boxes_[below.front()].centre + boxes_[below.back()].centre) / 2;
    }
  }

  /// Centred on the node, but inside its subtree's columns.
  static std::size_t start_of(const Box& box, const Measured& text) {
    const std::size_t width = std::max<std::size_t>(text.width, 1);
    const std::size_t centred = box.centre - std::min(box.centre, (width - 1) / 2);
    return std::clamp(centred, box.left, box.left + box.width - width);
  }

  Measured branches(const Box& box) const {
    const std::size_t first = boxes_[box.daughters.front()].centre;
    const std::size_t last = boxes_[box.daughters.back()].centre;
    Measured line;
    line.width = last - first + 1;
    line.text.resize(bytes_of_a_line_part * line.width);
    const auto set = [&](std::size_t column, const char* part) {
      std::copy_n(part, bytes_of_a_line_part, &line.text[bytes_of_a_line_part * (column - first)]);
    };
    for (std::size_t column = first; column <= last; ++column) {
      set(column, "─");
    }
    set(box.centre, "┴");
    for (const std::size_t daughter : box.daughters) {
      const std::size_t column = boxes_[daughter].centre;
      set(column, column == box.centre ? "┼" : "┬");
    }
    set(first, "┌");
    set(last, first == last ? "│" : "┐");
    return line;
  }

  std::vector<Box> boxes_;
  std::size_t bottom_ = 0;  ///< the row of the leaves' labels
};

std::string heading_of(const Figure& figure) {
  std::vector<std::string> parts;
  if (figure.number > 0) {
    parts.push_back(fmt::format("△{}", figure.number));
  }
  if (figure.parts > 1) {
    parts.push_back(fmt::format("part {} of {}", figure.part, figure.parts));
  }
  return join(parts, ", ");
}

WordNotes marks_by_word(const Tree& tree, const Marks& marks) {
  const DependencyWords words(tree);
  std::map<std::uint32_t, std::set<std::size_t>> numbers;
  for (const auto& [node, of_node] : marks) {
    // The node over several roots has no line of its own.
    for (const NodeId word : words.id(node) != 0 ? std::vector{node} : tree.daughters(node)) {
      numbers[words.id(word)].insert(of_node.begin(), of_node.end());
    }
  }
  WordNotes notes;
  for (const auto& [id, of_word] : numbers) {
    notes.texts[id] = mark_text({of_word.begin(), of_word.end()});
  }
  return notes;
}

}  // namespace

std::string draw_tree(const Tree& tree, const Marks& marks, const Style& style) {
  if (tree.from_dependencies()) {
    return draw_dependencies(tree, marks_by_word(tree, marks), style);
  }
  std::vector<Caption> captions;
  std::vector<std::size_t> widths;
  captions.reserve(tree.size());
  widths.reserve(tree.size());
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Caption& caption = captions.emplace_back(caption_of(tree, node, marks, style.width));
    widths.push_back(std::max({std::size_t{1}, caption.label.width, caption.word.width}));
  }
  std::string drawing;
  for (const Figure& figure : fold_to_width(tree, widths, style.width)) {
    drawing += drawing.empty() ? "" : "\n";
    if (const std::string heading = heading_of(figure); !heading.empty()) {
      drawing.append(style.paint(Ink::bold, heading + ':')).append("\n");
    }
    FigureDrawing(figure, captions).draw(style, drawing);
  }
  return drawing;
}

}  // namespace pg
