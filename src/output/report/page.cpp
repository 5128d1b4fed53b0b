#include "output/report/page.hpp"

#include <span>

#include "output/comparison.hpp"
#include "support/embedded_file.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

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

std::string by_row(const std::map<std::string, std::uint64_t>& trees, const Grammar& grammar) {
  const std::span<const Constraint> all = grammar.constraints();
  JsonObject json;
  for (const auto& [id, count] : trees) {
    const auto found =
        std::ranges::find(all, id, [](const Constraint& one) { return printable(one.id); });
    json.number(std::to_string(grammar.constraint(found - all.begin()).group), count);
  }
  return json.end();
}

std::string diff_json(const GrammarDiff& diff, const Overview& now) {
  std::vector<std::string> edits;
  edits.reserve(diff.edits.size());
  for (const GrammarEdit& edit : diff.edits) {
    edits.push_back(JsonObject()
                        .text("type", name_of(edit.type))
                        .text("subject", edit.subject)
                        .text("detail", edit.detail)
                        .end());
  }
  JsonObject changes;
  for (const Change change : worst_changes_first) {
    changes.number(name_of(change),
                   diff.changes.trees.contains(change) ? diff.changes.trees.at(change) : 0);
  }
  return JsonObject()
      .json("before", diff.before.json(now.histogram()))
      .json("edits", json_list(edits))
      .json("changes", changes.end())
      .json("gained", by_row(diff.changes.gained, now.grammar()))
      .json("lost", by_row(diff.changes.lost, diff.before.grammar()))
      .end();
}

}  // namespace

std::string render_page(const Run& run, const Overview& overview,
                        const std::optional<GrammarDiff>& diff, const TreeList& trees,
                        std::uint64_t eligible) {
  JsonObject json;
  json.text("version", run.version)
      .json("treebanks", json_strings(run.treebanks))
      .number("total", overview.summary().trees)
      .number("eligible", eligible)
      .number("damaged", run.errors)
      .json("overview", overview.json(overview.histogram()))
      .json("diff", diff ? diff_json(*diff, overview) : "null");
  trees.add_to(json);
  const std::string data = json.end();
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
