#include "output/figures/sizes.hpp"

#include <algorithm>
#include <string>

namespace pg::figures {

MatrixSize size_of(const std::vector<Attribute>& matrix) {
  constexpr double gap = 5;
  if (matrix.empty()) {
    return {};
  }
  double names = 0;
  double values = 0;
  double height = 2;
  for (const Attribute& row : matrix) {
    const MatrixSize inner = size_of(row.matrix);
    names = std::max(names, text_width(row.name, name_font) + gap);
    values = std::max(
        values, tag_width(row) + inner.width + text_width(row.value, value_font(row.is_stressed)));
    height += row.matrix.empty() ? attribute_height : inner.height + 2;
  }
  return {names, names + values + 2 * bracket_room, height};
}

double height_of(const Attribute& row) {
  return row.matrix.empty() ? attribute_height : size_of(row.matrix).height + 2;
}

double tag_width(const Attribute& row) {
  return row.tag == 0 ? 0 : text_width(std::to_string(row.tag), tag_font) + 7;
}

}  // namespace pg::figures
