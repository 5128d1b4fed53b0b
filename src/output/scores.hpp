#pragma once

#include <string>
#include <vector>

#include "analysis/constraint_tally.hpp"
#include "analysis/tree_tally.hpp"
#include "grammar/verdict.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// The first line of a table of trees.
std::string score_header(OutputFormat format, const Style& style);

void append_score(std::string& out, const Sentence& sentence, const Verdict& verdict,
                  OutputFormat format, const Style& style);

/// The same two for a table with a row for each tree and each property that is pertinent in it.
std::string property_scores_header(OutputFormat format, const Style& style);
void append_property_scores(std::string& out, const Sentence& sentence,
                            const std::vector<PropertyScore>& scores, OutputFormat format,
                            const Style& style);

/// "17 trees, 6 strong models; fitness 0.816", to close a table for people.
std::string summary_sentence(const Summary& summary);

/// To three decimals at most, unless that would show 0.
std::string penalty_text(double penalty);

/// The cells `satisfied`, `violated` and `fitness`; and an object of those three.
void add_outcome_cells(Row& row, const Counts& counts);
std::string outcome_json(const Counts& counts);

// These two are whole tables, with their header.
std::string render_summary(const Summary& summary, double penalty, OutputFormat format,
                           const Style& style);
std::string render_tally(const ConstraintTally& tally, OutputFormat format, const Style& style);

}  // namespace pg
