#include "grammar/needs_properties.hpp"

#include <fmt/core.h>

#include "grammar/shipped.hpp"

namespace pg {

Error rules_in_place_of_properties(const std::string& file, std::string_view work) {
  std::string_view name = file;
  if (const EmbeddedFile* shipped = file.starts_with('<') ? find_shipped(file) : nullptr) {
    name = shipped->name.substr(0, shipped->name.rfind('.'));
  }
  return Error::in_file(file, fmt::format("this is a rule grammar, and {} needs properties", work),
                        fmt::format("`propgram import {}` turns its rules into properties", name));
}

}  // namespace pg
