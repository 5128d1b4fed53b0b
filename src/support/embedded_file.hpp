#pragma once

#include <string_view>

namespace pg {

/// A file that cmake/embed.cmake has compiled into the library.
struct EmbeddedFile {
  std::string_view name;
  std::string_view bytes;
};

}  // namespace pg
