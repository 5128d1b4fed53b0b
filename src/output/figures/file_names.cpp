#include "output/figures/file_names.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "support/unicode.hpp"

namespace pg::figures {
namespace {

std::string safe_in_file_name(std::string_view text) {
  constexpr std::size_t most_bytes = 100;
  std::string safe;
  while (!text.empty() && safe.size() < most_bytes) {
    const CodePoint next = first_code_point(text);
    text.remove_prefix(next.size);
    // At the start, a dot would hide the file, and a hyphen make an option of it.
    const bool is_joint = !safe.empty() && (next.value == '-' || next.value == '.');
    append_utf8(safe, is_joint || is_alphanumeric(next.value) ? next.value : U'_');
  }
  return safe.empty() ? "_" : safe;
}

}  // namespace

std::string FileNames::next(const Subject& subject) {
  std::string wanted = safe_in_file_name(subject.id);
  if (names_files_) {
    std::filesystem::path file = subject.file;
    file = file.extension() == ".gz" ? file.stem() : file;
    wanted = safe_in_file_name(file.stem().string()) + '-' + wanted;
  }
  wanted += subject.rank > 0 ? fmt::format("-{}", subject.rank) : "";

  std::size_t& uses = uses_[to_lower(wanted)];
  std::string name = wanted;
  if (++uses > 1) {
    name = fmt::format("{}_{}", wanted, uses);
    while (!uses_.try_emplace(to_lower(name), 1).second) {
      name = fmt::format("{}_{}", wanted, ++uses);
    }
  }
  return name + (format_ == Format::svg ? ".svg" : ".tex");
}

}  // namespace pg::figures
