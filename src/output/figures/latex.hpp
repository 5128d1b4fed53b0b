#pragma once

#include <string>

#include "output/figures/figure.hpp"

namespace pg::figures {

/// A document of the `standalone` class. Its body defines nothing, and needs only the packages
/// `forest` or `tikz-dependency`, so that it can be pasted into a paper.
std::string to_latex(const Figure& figure);

/// Whether it is likely to pass the greatest length that TeX has, which is 5.75 metres.
bool is_too_large_for_tex(const Figure& figure);

}  // namespace pg::figures
