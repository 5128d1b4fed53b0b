#include "support/escaping.hpp"

#include <fmt/core.h>

namespace pg {

std::string spelled_code_point(char32_t value) {
  return fmt::format("\\u{{{:X}}}", static_cast<unsigned>(value));
}

}  // namespace pg
