#include "output/figures/figure.hpp"

#include <algorithm>

#include "output/figures/glyphs.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::figures {
namespace {

/// a to z, then aa.
std::string number_in_letters(std::size_t number) {
  constexpr std::size_t alphabet = 26;
  std::string letters;
  for (; number > 0; number = (number - 1) / alphabet) {
    letters.insert(letters.begin(), static_cast<char>('a' + (number - 1) % alphabet));
  }
  return letters;
}

}  // namespace

FeatureChoice FeatureChoice::parse(std::string_view text) {
  if (text == "tested" || text == "marked") {
    return {text == "tested" ? Kind::tested : Kind::marked};
  }
  FeatureChoice choice{text == "all" ? Kind::all : Kind::listed};
  if (text != "all" && text != "none") {
    for (const std::string_view name : split_fields(text, ", ")) {
      choice.listed.insert(to_nfc(name));
    }
  }
  return choice;
}

bool Node::has(Mark::Kind kind) const {
  return std::ranges::count(marks, kind, &Mark::kind) > 0;
}

std::vector<std::size_t> Panel::leaves() const {
  std::vector<std::size_t> found;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (nodes[node].word) {
      found.push_back(node);
    }
  }
  return found;
}

std::vector<std::size_t> Panel::sentence() const {
  std::vector<std::size_t> order = leaves();
  std::ranges::stable_sort(order, {}, [this](std::size_t leaf) { return nodes[leaf].position; });
  return order;
}

bool Panel::is_right_to_left() const {
  std::string words;
  for (const Node& node : nodes) {
    // Traces such as *T* are in Latin letters, whatever the language.
    words += node.is_faint ? "" : node.word.value_or("");
  }
  return reads_from_right(words);
}

std::string marks_text(const std::vector<Mark>& marks, Mark::Kind kind) {
  constexpr std::size_t most_shown = 5;
  const bool are_edits = kind == Mark::Kind::edit;
  std::vector<std::string> signs;
  for (const Mark& mark : marks) {
    if (mark.kind == kind && signs.size() == most_shown) {
      signs.emplace_back("…");
      break;
    }
    if (mark.kind == kind) {
      signs.push_back(are_edits ? number_in_letters(mark.number) : std::to_string(mark.number));
    }
  }
  return (signs.empty() || are_edits ? "" : "×") + join(signs, ",");
}

}  // namespace pg::figures
