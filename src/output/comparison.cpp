#include "output/comparison.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "output/json.hpp"
#include "output/scores.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 6> changed_tree_fields{"file",  "id",     "before",
                                                              "after", "gained", "lost"};

void add_tally(TextTable& table, std::string_view title, const Comparison::Tally& tally, Ink ink) {
  if (tally.trees == 0) {
    table.add({std::string(title), "0"});
    return;
  }
  const auto trees = static_cast<double>(tally.trees);
  table.add({std::string(title), with_commas(tally.trees),
             fitness_text(tally.fitness_before / trees), fitness_text(tally.fitness_after / trees)},
            ink);
}

std::string render_tallies(const Comparison& comparison, const Style& style) {
  using Change = ChangedTree::Change;
  TextTable table({{"", TextTable::Align::left}, {"trees"}, {"mean fitness before"}, {"after"}});
  const auto add_change = [&](Change change, Ink ink) {
    add_tally(table, name_of(change), comparison.tally(change), ink);
  };
  add_change(Change::newly_rejected, Ink::red);
  add_change(Change::newly_accepted, Ink::green);
  add_change(Change::better, Ink::green);
  add_change(Change::worse, Ink::red);
  if (comparison.tally(Change::different).trees > 0) {
    add_change(Change::different, Ink::yellow);
  }
  add_tally(table, "unchanged", comparison.unchanged(), Ink::plain);
  Comparison::Tally all = comparison.changed();
  add_tally(table, "all", all += comparison.unchanged(), Ink::bold);
  return table.render(style);
}

std::string render_example(const Comparison::Example& example, std::string_view sign, Ink ink,
                           const Style& style) {
  const auto& [name, before, after, cause] = example;
  const std::string place =
      fmt::format("{} (id {}): fitness {} → {}", place_name(name.file, {name.line, 0}), name.id,
                  fitness_text(before.fitness()), fitness_text(after.fitness()));
  const std::string more =
      cause.count > 1 ? fmt::format(", and {} more", with_commas(cause.count - 1)) : "";
  return "  " + style.wrap(place, 2, Ink::faint) + "    " + style.wrap(name.words, 4) + "    " +
         style.paint(ink, sign) + ' ' + style.wrap(cause.example + more, 6);
}

std::string render_groups(const Comparison::Groups& groups, bool gained, const Style& style) {
  std::vector<std::string> ids = keys_of(groups);
  std::ranges::stable_sort(ids, std::greater<>(),
                           [&](const std::string& id) { return groups.at(id).trees; });
  std::string text;
  for (const std::string& id : ids) {
    const Comparison::Group& group = groups.at(id);
    const std::string title = fmt::format("{} violations of [{}]: {}", gained ? "Gained" : "Lost",
                                          id, counted(group.trees, "tree"));
    text += '\n' + style.wrap(title, 0, Ink::bold);
    for (const Comparison::Example& example : group.examples) {
      text += render_example(example, gained ? "+" : "-", gained ? Ink::red : Ink::green, style);
    }
    if (group.trees > group.examples.size()) {
      text += fmt::format("  and {}, which --all shows\n",
                          counted(group.trees - group.examples.size(), "more tree"));
    }
  }
  return text;
}

}  // namespace

std::string_view name_of(ChangedTree::Change change) {
  constexpr std::array<std::string_view, 5> names{"newly rejected", "newly accepted", "better",
                                                  "worse", "different"};
  return names.at(static_cast<std::size_t>(change));
}

std::string_view name_of(GrammarEdit::Type type) {
  constexpr std::array<std::string_view, 3> names{"added", "removed", "changed"};
  return names.at(static_cast<std::size_t>(type));
}

std::string render_edits(const std::vector<GrammarEdit>& edits, const Style& style) {
  if (edits.empty()) {
    return "No property is added, removed or changed.\n";
  }
  constexpr std::array<Ink, 3> inks{Ink::green, Ink::red, Ink::yellow};
  std::string text;
  for (const auto& [type, subject, detail] : edits) {
    const std::string verb = fmt::format("{:<9}", name_of(type));
    text += style.paint(inks.at(static_cast<std::size_t>(type)), verb);
    text +=
        style.wrap(detail.empty() ? subject : fmt::format("{} ({})", subject, detail), verb.size());
  }
  return text;
}

std::string render_comparison(const std::vector<GrammarEdit>& edits, const Comparison& comparison,
                              const Style& style) {
  return render_edits(edits, style) + '\n' + render_tallies(comparison, style) +
         render_groups(comparison.gained(), true, style) +
         render_groups(comparison.lost(), false, style);
}

std::string changed_tree_header(OutputFormat format) {
  return header_row(format, changed_tree_fields);
}

void append_changed_tree(std::string& out, const ChangedTree& tree, OutputFormat format) {
  Row row(out, format, changed_tree_fields);
  row.text(tree.name.file).text(tree.name.id);
  row.json(outcome_json(tree.before)).json(outcome_json(tree.after));
  row.json(Json::array(tree.gained, &ChangedTree::Cause::id).text());
  row.json(Json::array(tree.lost, &ChangedTree::Cause::id).text());
}

}  // namespace pg
