// Whatever the manual points to exists, and so does each page that the code points to.

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <set>

#include "docs/page.hpp"
#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::test {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 7> project_folders{"cmake", "grammars", "include",  "src",
                                                          "tests", "tools",    "treebanks"};

/// A page's prose, apart from what it has in backquotes.
struct Prose {
  std::string plain;
  std::vector<std::string> code;
};

Prose prose_of(const ManualPage& page) {
  Prose prose;
  const std::string text = join(page.prose, "\n");
  std::string_view rest = text;
  while (!rest.empty()) {
    prose.plain += take_until(rest, '`');
    prose.code.emplace_back(take_until(rest, '`'));
  }
  return prose;
}

struct Link {
  std::string file;  ///< from the top of the repository
  std::string anchor;
};

std::vector<Link> relative_links(const ManualPage& page) {
  std::vector<Link> links;
  const std::string text = prose_of(page).plain;
  for (auto at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
    std::string_view rest = std::string_view(text).substr(at + 2);
    std::string_view target = take_until(rest, ')');
    if (contains(target, "://")) {
      continue;
    }
    const std::string_view file = take_until(target, '#');
    const fs::path path = (fs::path(page.name).parent_path() / file).lexically_normal();
    links.push_back({file.empty() ? page.name : path.string(), std::string(target)});
  }
  return links;
}

/// As GitHub makes it: in lower case, with hyphens for spaces, and without ASCII punctuation.
std::string anchor_for(std::string_view heading) {
  constexpr std::string_view punctuation = R"(!"#$%&'()*+,./:;<=>?@[\]^`{|}~)";
  std::string anchor = to_lower(heading);
  std::erase_if(anchor, [&](char byte) { return punctuation.find(byte) != std::string::npos; });
  std::ranges::replace(anchor, ' ', '-');
  return anchor;
}

std::set<std::string> anchors_of(const ManualPage& page) {
  std::set<std::string> anchors;
  std::map<std::string, int> uses;
  for (std::string_view line : page.prose) {
    const std::string_view marks = take_until(line, ' ');
    if (marks.starts_with('#') && marks.ends_with('#')) {
      const std::string anchor = anchor_for(trim(line));
      const int earlier = uses[anchor]++;
      anchors.insert(earlier == 0 ? anchor : anchor + '-' + std::to_string(earlier));
    }
  }
  return anchors;
}

/// One path of the repository, and not a pattern or a command with its arguments.
bool is_project_path(std::string_view code) {
  const bool is_one_path = contains(code, "/") && code.find_first_of(" *{<") == std::string::npos;
  return is_one_path && std::ranges::count(project_folders, take_until(code, '/')) == 1;
}

/// Each docs/FOLDER/NAME.md in a text.
std::vector<std::string> pages_named_in(const std::string& text) {
  constexpr std::string_view folder = "docs/";
  std::vector<std::string> names;
  for (auto at = text.find(folder); at != std::string::npos; at = text.find(folder, at + 1)) {
    const auto end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-/", at + folder.size());
    if (end != std::string::npos && text.compare(end, 3, ".md") == 0) {
      names.push_back(text.substr(at, end + 3 - at));
    }
  }
  return names;
}

TEST_CASE("every link in the manual leads to a file and a heading") {
  const ManualPage page = read_manual_page(GENERATE(from_range(manual_pages())));
  for (const Link& link : relative_links(page)) {
    CAPTURE(page.name, link.file, link.anchor);
    const bool exists = fs::exists(project_file(link.file));
    CHECK(exists);
    if (exists && !link.anchor.empty()) {
      CHECK(anchors_of(read_manual_page(link.file)).contains(link.anchor));
    }
  }
}

TEST_CASE("the README links to every page of the manual") {
  std::set<std::string> linked{"README.md"};
  for (const Link& link : relative_links(read_manual_page("README.md"))) {
    linked.insert(link.file);
  }
  for (const std::string& name : manual_pages()) {
    CAPTURE(name);
    CHECK(linked.contains(name));
  }
}

TEST_CASE("every path that the manual gives in backquotes exists") {
  const ManualPage page = read_manual_page(GENERATE(from_range(manual_pages())));
  for (const std::string& code : prose_of(page).code) {
    if (is_project_path(code)) {
      CAPTURE(page.name, code);
      CHECK(fs::exists(project_file(code)));
    }
  }
}

TEST_CASE("every page of the manual that the code names exists") {
  for (const std::string_view folder : project_folders) {
    for (const auto& entry : fs::recursive_directory_iterator(project_file(folder))) {
      const std::string file = entry.path().string();
      // What a release wrote stays as it was, and names the pages of that release.
      if (!entry.is_regular_file() || contains(file, "/tests/data/released/")) {
        continue;
      }
      for (const std::string& name : pages_named_in(read_file(file))) {
        CAPTURE(file, name);
        CHECK(fs::exists(project_file(name)));
      }
    }
  }
}

}  // namespace
}  // namespace pg::test
