#include "output/report/page.hpp"

#include <span>

#include "support/embedded_file.hpp"
#include "support/strings.hpp"

namespace pg {

std::span<const EmbeddedFile> page_files();

namespace report {
namespace {

/// The scripts are modules, so that their tools can check them. Joined, they share one scope, and
/// need no bundler: only their imports and exports must go.
std::string without_imports(std::string_view script) {
  std::string kept;
  while (!script.empty()) {
    if (script.starts_with("import ") || script.starts_with("export {};")) {
      take_until(script, ';');
    }
    constexpr std::string_view exported = "export ";
    script.remove_prefix(script.starts_with(exported) ? exported.size() : 0);
    kept.append(take_until(script, '\n')).append("\n");
  }
  return kept;
}

/// Nothing in a script element can end it, or start a comment, without this character.
std::string without_angle_brackets(std::string_view json) {
  return join(split(json, '<'), "\\u003c");
}

}  // namespace

std::string page_around(std::string_view data) {
  std::string page;
  std::string style;
  std::string script;
  std::string main;
  for (const auto& [name, bytes] : page_files()) {
    if (name.ends_with(".html")) {
      page = bytes;
    } else if (name.ends_with(".css")) {
      style += bytes;
    } else if (name != "types.js") {
      (name == "main.js" ? main : script) += without_imports(bytes);
    }
  }
  const auto fill = [&](std::string_view mark, const std::string& text) {
    page.replace(page.find(mark), mark.size(), text);
  };
  fill("/*STYLE*/", style);
  fill("/*SCRIPT*/", script + main);
  // Last, since the user's text may hold such marks.
  fill("/*DATA*/", without_angle_brackets(data));
  return page;
}

}  // namespace report
}  // namespace pg
