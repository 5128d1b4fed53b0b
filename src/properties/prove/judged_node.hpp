#pragma once

#include <functional>
#include <vector>

#include "properties/encoding/label.hpp"
#include "properties/encoding/preparation.hpp"
#include "properties/encoding/readings.hpp"
#include "properties/prove/vocabulary.hpp"

namespace pg::sat {

/// What one grammar makes of a node of the file, as if it were the root.
struct JudgedNode {
  SymbolicLabel mapped;
  SymbolicReadings readings;
  SymbolicReadings::Choice choice;
  SymbolicLabel label;
  Formula is_ignored;
  Formula is_kept;    ///< it is not ignored, and is a leaf or keeps a daughter
  Formula has_fault;  ///< it is kept, and is inadmissible or violates a property itself
};

/// Any label that a file could give a node, with one category unless the vocabulary allows none.
SymbolicLabel any_source_label(Circuit& circuit, const Vocabulary& vocabulary, Formula is_leaf);

using ReadingChooser = std::function<SymbolicReadings::Choice(const SymbolicReadings&)>;

ReadingChooser any_reading(Circuit& circuit);

/// Follows what another grammar has chosen for the node, which must outlive the chooser.
ReadingChooser reading_like(const JudgedNode& other);

/// All but `has_fault`. Here and below, the daughters are those that are kept.
JudgedNode prepare_node(const PropertyGrammar& grammar, const SymbolicLabel& source,
                        Formula is_leaf, const std::vector<PossibleDaughter>& daughters,
                        const ReadingChooser& choose);

Formula has_fault(const PropertyGrammar& grammar, const JudgedNode& node, Formula is_leaf,
                  const std::vector<PossibleDaughter>& daughters);

/// Both steps, for a grammar with no relations.
JudgedNode judge_node(const PropertyGrammar& grammar, const SymbolicLabel& source, Formula is_leaf,
                      const std::vector<PossibleDaughter>& daughters, const ReadingChooser& choose);

}  // namespace pg::sat
