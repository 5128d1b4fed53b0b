#include "docs/page.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "helpers/files.hpp"
#include "support/strings.hpp"

namespace pg::test {

ManualPage read_manual_page(const std::string& name) {
  constexpr std::string_view fence = "```";
  ManualPage page{name, {}, {}};
  const std::string text = read_file(project_file(name));
  bool is_fenced = false;
  std::size_t indent = 0;  // of a block in a list
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (trim(line).starts_with(fence)) {
      is_fenced = !is_fenced;
      if (is_fenced) {
        indent = line.find(fence);
        const auto words = split_fields(line.substr(indent + fence.size()), " ");
        page.blocks.push_back({number, {words.begin(), words.end()}, {}});
      }
    } else if (is_fenced) {
      page.blocks.back().lines.emplace_back(line.substr(std::min(indent, line.size())));
    } else {
      page.prose.emplace_back(line);
    }
  }
  if (is_fenced) {
    throw std::runtime_error(name + " ends inside a fenced block");
  }
  return page;
}

std::vector<std::string> manual_pages() {
  const std::filesystem::path docs = project_file("docs");
  std::vector<std::string> names{"README.md"};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(docs)) {
    if (entry.path().extension() == ".md") {
      names.push_back("docs/" + entry.path().lexically_relative(docs).string());
    }
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace pg::test
