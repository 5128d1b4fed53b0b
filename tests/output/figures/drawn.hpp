#pragma once

#include <string>
#include <vector>

#include "commands/illustrator.hpp"

namespace pg::test {

/// A `text` element, with the box that it is estimated to fill on the page.
struct DrawnText {
  std::string role;
  std::string text;
  bool is_bold = false;
  double left = 0;
  double right = 0;
  double top = 0;
  double bottom = 0;
};

/// An SVG, as an XML parser reads it back.
struct Drawn {
  explicit Drawn(const std::string& svg);

  /// In the order of the file.
  std::vector<std::string> all(std::string_view role) const;
  std::vector<std::string> from_the_left(std::string_view role) const;

  /// Names a text that overlaps another or leaves the page; empty if there is none.
  std::string first_collision() const;

  std::string title;
  double width = 0;
  double height = 0;
  std::vector<DrawnText> texts;
};

std::string figure_of(const std::string& grammar, const std::string& tree,
                      const figures::Settings& settings = {});

}  // namespace pg::test
