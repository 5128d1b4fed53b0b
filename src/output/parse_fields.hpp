// The fields that the rows of `parse` have for both formalisms.

#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/verdict.hpp"
#include "output/parses.hpp"
#include "output/rows.hpp"

namespace pg {

struct TreeFigures {
  std::string brackets;
  Counts counts;
  double penalty = 0;
  std::set<std::string> violated_ids = {};
};

/// The fields of a tree, and then these.
std::vector<std::string_view> tree_fields_and(Fields more);
void add_tree_cells(Row& row, const TreeFigures& tree);

/// Whether a sentence's row ends with the fields of its best tree. A table's does, since a
/// spreadsheet cannot read the JSON of `trees`.
bool has_best_tree_columns(const ParseView& view);

/// The fields of a sentence, with those of its best tree if it has them.
std::vector<std::string_view> sentence_fields(Fields own, const ParseView& view);

/// For a sentence that has no best tree.
void add_empty_tree_cells(Row& row);

}  // namespace pg
