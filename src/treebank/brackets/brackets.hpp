#pragma once

#include <memory>

#include "treebank/dialect.hpp"
#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

class EditedTree;

std::unique_ptr<Splitter> make_bracket_splitter(const Dialect& dialect);
std::unique_ptr<Parser> make_bracket_parser(const FeatureFilter& filter, const Dialect& dialect);

/// For the Penn historical corpora, where leaves that are `0` or start with `*` are empty too.
std::unique_ptr<Parser> make_psd_parser(const FeatureFilter& filter, const Dialect& dialect);

/// Makes the edits of `edited` in the bracketed text that its source was read from.
std::string rewrite_brackets(std::string_view entry, const EditedTree& edited);

/// Whether a line holds the start of a tree, as against a title with something in parentheses.
bool line_holds_a_tree(std::string_view line);

/// For a line that starts with "(": whether it is like "(c) 2020 ..." or "(1) Noun phrases".
bool is_title_in_parentheses(std::string_view line);

/// What a file is, if this text plainly starts brackets of another kind than ours, or else nothing.
std::string_view other_bracket_notation(std::string_view text);

/// Says what is wrong with an entry whose brackets do not balance, and where the slip likely is.
Damage diagnose_unbalanced(const EntryText& entry);

}  // namespace pg
