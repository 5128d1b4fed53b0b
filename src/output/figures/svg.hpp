#pragma once

#include <string>

#include "output/figures/figure.hpp"

namespace pg::figures {

/// One `svg` element with no script, style sheet, id or link, so that it is a file as it stands
/// and any number of them can share a web page.
std::string to_svg(const Figure& figure);

}  // namespace pg::figures
