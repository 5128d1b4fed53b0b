#include "grammar/needs_properties.hpp"

#include <fmt/core.h>

#include "grammar/shipped.hpp"

namespace pg {

std::string command_to_import(const std::string& file) {
  std::string_view name = file;
  if (file == "<stdin>") {
    name = "-";
  } else if (const EmbeddedFile* shipped = file.starts_with('<') ? find_shipped(file) : nullptr) {
    name = shipped->name.substr(0, shipped->name.rfind('.'));
  }
  return fmt::format("`propgram import {}`", name);
}

Error rules_in_place_of_properties(const std::string& file, std::string_view work) {
  return Error::in_file(file, fmt::format("this is a rule grammar, and {} needs properties", work),
                        command_to_import(file) + " turns its rules into properties");
}

}  // namespace pg
