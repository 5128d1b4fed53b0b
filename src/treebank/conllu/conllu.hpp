#pragma once

#include <memory>

#include "treebank/dialect.hpp"
#include "treebank/entry.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

class EditedTree;

std::unique_ptr<Splitter> make_conllu_splitter(const Dialect& dialect);
std::unique_ptr<Parser> make_conllu_parser(const FeatureFilter& filter, const Dialect& dialect);

/// Makes the edits of `edited` in the columns of the sentence that its source was read from.
std::string rewrite_conllu(std::string_view entry, const EditedTree& edited,
                           const Dialect& dialect);

/// The id in a comment line of the form `# sent_id = x`.
std::optional<std::string_view> sentence_id_in(std::string_view comment);

/// The names in a line of the form `# global.columns = ID FORM`, which starts CoNLL-U Plus.
std::optional<std::string_view> global_columns_in(std::string_view line);

/// Whether a line has the shape of a word's, as against a title's.
bool is_conllu_word_line(std::string_view line);

}  // namespace pg
