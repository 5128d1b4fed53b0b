#pragma once

#include <string>
#include <vector>

#include "analysis/regress/comparison.hpp"
#include "analysis/regress/edits.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

std::string_view name_of(ChangedTree::Change change);
std::string_view name_of(GrammarEdit::Type type);

/// For people: what was added to the grammar, removed and changed.
std::string render_edits(const std::vector<GrammarEdit>& edits, const Style& style);

/// For people: the edits, a table of the changes, then the changed trees by property.
std::string render_comparison(const std::vector<GrammarEdit>& edits, const Comparison& comparison,
                              const Style& style);

// The other formats have a row for each changed tree.
std::string changed_tree_header(OutputFormat format);
void append_changed_tree(std::string& out, const ChangedTree& tree, OutputFormat format);

}  // namespace pg
