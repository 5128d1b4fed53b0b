#include "output/dependency_drawing.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include <fmt/core.h>

#include "model/dependency_words.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// A vertical line that joins a word to its dependents. Levels count leftwards from the words.
struct Trunk {
  std::uint32_t first = 0;  ///< the IDs of the words at its ends
  std::uint32_t last = 0;
  std::size_t level = 0;  ///< 0 for a word with no dependent
};

class ArcColumns {
 public:
  ArcColumns(const DependencyWords& words, std::size_t most_levels)
      : heads_(words.leaves().size() + 1), trunks_(heads_.size()) {
    for (std::uint32_t id = 1; id < heads_.size(); ++id) {
      trunks_[id] = {id, id};
    }
    for (const NodeId leaf : words.leaves()) {
      const std::uint32_t id = words.id(leaf);
      Trunk& trunk = trunks_[heads_[id] = words.id(words.head(leaf))];
      trunk = {std::min(trunk.first, id), std::max(trunk.last, id)};
    }
    // Backwards, dependents come before their heads, and so are drawn to the right of them.
    std::vector<std::size_t> skyline(heads_.size());
    for (NodeId node = words.tree().size(); node-- > 0 && levels_ <= most_levels;) {
      Trunk& trunk = trunks_[words.id(node)];
      if (!words.tree().is_leaf(node) && words.id(node) != 0 && trunk.first != trunk.last) {
        const auto under = std::span(skyline).subspan(trunk.first, trunk.last - trunk.first + 1);
        trunk.level = std::ranges::max(under) + 1;
        std::ranges::fill(under, trunk.level);
        levels_ = std::max(levels_, trunk.level);
      }
    }
    fits_ = levels_ <= most_levels;
  }

  bool fits() const { return fits_; }
  std::uint32_t head(std::uint32_t id) const { return heads_[id]; }

  /// The lines to the left of each word, two columns for a level.
  std::vector<std::string> rows() const {
    std::vector<std::vector<std::uint32_t>> owners(heads_.size(),
                                                   std::vector<std::uint32_t>(levels_ + 1));
    for (std::uint32_t owner = 1; owner < heads_.size(); ++owner) {
      for (std::uint32_t id = trunks_[owner].first; id <= trunks_[owner].last; ++id) {
        owners[id][trunks_[owner].level] = owner;
      }
    }
    std::vector<std::string> rows(heads_.size());
    for (std::uint32_t id = 1; id < heads_.size(); ++id) {
      const std::size_t start = heads_[id] == 0 ? levels_ + 1 : trunks_[heads_[id]].level;
      rows[id] = heads_[id] == 0 ? "─" : " ";
      for (std::size_t level = levels_; level > 0; --level) {
        const std::string_view between = level <= start ? "─" : " ";
        const std::uint32_t owner = owners[id][level];
        rows[id].append(owner == 0 ? between : junction(id, owner)).append(between);
      }
    }
    return rows;
  }

 private:
  /// Where a word's line meets the trunk of `owner`, which it crosses unless the two are joined.
  std::string_view junction(std::uint32_t id, std::uint32_t owner) const {
    constexpr std::array<std::string_view, 3> of_dependent{"┌", "├", "└"};
    constexpr std::array<std::string_view, 3> of_head{"┬", "┼", "┴"};
    const std::size_t place =
        (id > trunks_[owner].first ? 1 : 0) + (id == trunks_[owner].last ? 1 : 0);
    if (owner == id) {
      return of_head.at(place);
    }
    return owner == heads_[id] ? of_dependent.at(place) : "│";
  }

  std::vector<std::uint32_t> heads_;  ///< by ID
  std::vector<Trunk> trunks_;
  std::size_t levels_ = 0;
  bool fits_ = true;
};

/// The IDs of the first and the last word to draw.
std::pair<std::uint32_t, std::uint32_t> stretch_of(const WordNotes& notes, const ArcColumns& arcs,
                                                   std::uint32_t words) {
  if (!notes.is_excerpt || notes.texts.empty()) {
    return {1, words};
  }
  std::uint32_t first = words;
  std::uint32_t last = 1;
  for (const auto& [id, text] : notes.texts) {
    const std::uint32_t head = arcs.head(id) != 0 ? arcs.head(id) : id;
    first = std::min({first, id, head});
    last = std::max({last, id, head});
  }
  // A mark for what is left out takes a line too, so it never stands for just one word.
  return {first <= 3 ? 1 : first - 1, last + 2 >= words ? words : last + 1};
}

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - display_width(text), ' ');
}

}  // namespace

std::string draw_dependencies(const Tree& tree, const WordNotes& notes, const Style& style) {
  const DependencyWords words(tree);
  const std::size_t widest = std::min<std::size_t>(style.width / 4, 24);
  constexpr std::size_t room_for_relation_and_mark = 20;
  std::vector<std::array<std::string, 2>> cells;
  std::array<std::size_t, 2> widths{};
  for (const NodeId leaf : words.leaves()) {
    const auto& [form, tag] =
        cells.emplace_back(std::array{shorten(printable(tree.word(leaf)), widest),
                                      shorten(printable(words.tag(leaf)), widest / 2)});
    widths = {std::max(widths[0], display_width(form)), std::max(widths[1], display_width(tag))};
  }
  const auto count = static_cast<std::uint32_t>(cells.size());
  const std::size_t id_width = std::to_string(count).size();
  const std::size_t used = id_width + widths[0] + widths[1] + room_for_relation_and_mark;
  const ArcColumns arcs(words, (style.width - std::min(style.width, used)) / 2);
  const std::vector<std::string> rows = arcs.fits() ? arcs.rows() : std::vector<std::string>();

  const auto [first, last] = stretch_of(notes, arcs, count);
  std::string out = first > 1 ? style.paint(Ink::faint, " …") + '\n' : "";
  for (std::uint32_t id = first; id <= last; ++id) {
    const auto& [form, tag] = cells[id - 1];
    const auto note = notes.texts.find(id);
    const bool has_note = note != notes.texts.end();
    std::string rest = shorten(printable(words.relation(words.leaves()[id - 1])), widest);
    rest += arcs.fits() || arcs.head(id) == 0 ? "" : fmt::format(" of {}", arcs.head(id));
    rest += has_note ? ' ' + printable(note->second) : "";
    out += arcs.fits() ? style.paint(Ink::faint, rows[id]) + ' ' : "";
    out +=
        fmt::format("{:>{}} {}  ", id, id_width, style.paint(Ink::bold, padded(form, widths[0])));
    out +=
        style.paint(has_note ? notes.ink : Ink::plain, padded(tag, widths[1]) + "  " + rest) + '\n';
  }
  return last < count ? out + style.paint(Ink::faint, " …") + '\n' : out;
}

}  // namespace pg
