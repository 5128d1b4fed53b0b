#include "grammar/shipped.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

std::string_view without_extension(std::string_view name) {
  for (const std::string_view extension : {".pg", ".patr"}) {
    if (name.ends_with(extension)) {
      return name.substr(0, name.size() - extension.size());
    }
  }
  return name;
}

}  // namespace

std::vector<std::string> shipped_grammar_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : shipped_files()) {
    if (without_extension(file.name) != file.name) {
      names.emplace_back(without_extension(file.name));
    }
  }
  std::ranges::sort(names);
  return names;
}

const EmbeddedFile* find_shipped(std::string_view name) {
  for (const EmbeddedFile& file : shipped_files()) {
    if (name == file.name || name == without_extension(file.name) || name == shipped_path(file)) {
      return &file;
    }
  }
  return nullptr;
}

std::string shipped_path(const EmbeddedFile& file) {
  return fmt::format("<propgram grammars {}>", without_extension(file.name));
}

const EmbeddedFile* shipped_in_place_of(std::string_view name, const std::filesystem::path& path) {
  std::error_code ignored;
  // A broken link is the user's too, and is better reported than passed over.
  const bool is_users = std::filesystem::exists(std::filesystem::symlink_status(path, ignored)) &&
                        !std::filesystem::is_directory(path, ignored);
  return is_users ? nullptr : find_shipped(name);
}

std::optional<std::string> nearest_shipped(const std::filesystem::path& path) {
  return nearest_spelling(without_extension(path.filename().string()), shipped_grammar_names());
}

std::string_view summary_of(const EmbeddedFile& file) {
  const std::string_view line = line_at(file.bytes, 0);
  return line.starts_with('#') ? trim(line.substr(1)) : std::string_view();
}

}  // namespace pg
