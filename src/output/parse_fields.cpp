#include "output/parse_fields.hpp"

#include <array>

#include "output/json.hpp"
#include "output/scores.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 6> tree_figure_fields{
    "tree", "satisfied", "violated", "fitness", "penalty", "violated_ids"};

std::vector<std::string_view> joined_fields(Fields first, Fields second) {
  std::vector<std::string_view> fields(first.begin(), first.end());
  fields.insert(fields.end(), second.begin(), second.end());
  return fields;
}

}  // namespace

std::vector<std::string_view> tree_fields_and(Fields more) {
  return joined_fields(tree_figure_fields, more);
}

void add_tree_cells(Row& row, const TreeFigures& tree) {
  row.text(tree.brackets);
  add_outcome_cells(row, tree.counts);
  row.ratio(tree.penalty).json(tree.violated_ids.empty() ? "[]" : Json(tree.violated_ids).text());
}

bool has_best_tree_columns(const ParseView& view) {
  return view.product == ParseView::Product::trees && view.format != OutputFormat::jsonl;
}

std::vector<std::string_view> sentence_fields(Fields own, const ParseView& view) {
  return joined_fields(own, has_best_tree_columns(view) ? Fields(tree_figure_fields) : Fields());
}

void add_empty_tree_cells(Row& row) {
  for (std::size_t field = 0; field < tree_figure_fields.size(); ++field) {
    row.unknown();
  }
}

}  // namespace pg
