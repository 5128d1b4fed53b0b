#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/tree.hpp"
#include "output/style.hpp"

namespace pg {

/// What to write after some words, by their IDs.
struct WordNotes {
  std::map<std::uint32_t, std::string> texts = {};
  Ink ink = Ink::red;

  /// Whether to draw only the stretch that has those words, their heads and their neighbours.
  bool is_excerpt = false;
};

/// A dependency tree with a line for each word, and the arcs on its left. Where the arcs do not fit
/// the width, each line gives the word's head instead.
std::string draw_dependencies(const Tree& tree, const WordNotes& notes, const Style& style);

}  // namespace pg
