#pragma once

#include <string>
#include <string_view>

namespace pg::report {

/// The files of page/ as one, around the JSON that page/types.js describes.
std::string page_around(std::string_view data);

}  // namespace pg::report
