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

Json by_row(const std::map<std::string, std::uint64_t>& trees, const Grammar& grammar) {
  const std::span<const Constraint> all = grammar.constraints();
  Json json = Json::object();
  for (const auto& [id, count] : trees) {
    const auto found =
        std::ranges::find(all, id, [](const Constraint& one) { return printable(one.id); });
    json.add(std::to_string(grammar.constraint(found - all.begin()).group), count);
  }
  return json;
}

Json edit_json(const GrammarEdit& edit) {
  return Json::object(
      {{"type", name_of(edit.type)}, {"subject", edit.subject}, {"detail", edit.detail}});
}

Json diff_json(const GrammarDiff& diff, const Overview& now) {
  Json changes = Json::object();
  for (const Change change : worst_changes_first) {
    changes.add(name_of(change),
                diff.changes.trees.contains(change) ? diff.changes.trees.at(change) : 0);
  }
  return Json::object({{"before", diff.before.json(now.histogram())},
                       {"edits", Json::array(diff.edits, edit_json)},
                       {"changes", changes},
                       {"gained", by_row(diff.changes.gained, now.grammar())},
                       {"lost", by_row(diff.changes.lost, diff.before.grammar())}});
}

std::string page_around(Json data, const Run& run, const TreeList& trees) {
  data.add("version", run.version).add("treebanks", run.treebanks).add("damaged", run.errors);
  trees.add_to(data);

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
  // Last, since the user's text may hold such marks. Without `<`, nothing in a script element can
  // end it or start a comment.
  fill("/*DATA*/", join(split(data.text(), '<'), "\\u003c"));
  return page;
}

}  // namespace

std::string render_page(const Run& run, const Overview& overview,
                        const std::optional<GrammarDiff>& diff, const TreeList& trees,
                        std::uint64_t eligible) {
  return page_around(
      Json::object({{"total", overview.summary().trees},
                    {"eligible", eligible},
                    {"overview", overview.json(overview.histogram())},
                    {"diff", diff ? diff_json(*diff, overview) : Json::raw("null")}}),
      run, trees);
}

std::string render_audit_page(const Run& run, const AuditSummary& summary,
                              const TreeList& entries) {
  return page_around(
      Json::object({{"audit", true},
                    {"total", summary.trees},
                    {"eligible", summary.entries},
                    {"overview", audit_overview_json(summary.grammar, summary.words)},
                    {"diff", Json::raw("null")}}),
      run, entries);
}

}  // namespace report
}  // namespace pg
