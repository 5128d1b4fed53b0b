#pragma once

// A pickle keeps the texts of a grammar's files, and the grammar is read again from those alone.
// The languages of grammars are stable, where the layout of a Grammar need not be.

#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace pg {

/// The grammar that had this `Formalism::notation` and these `sources`, whatever has since become
/// of its files, or of those that come with propgram.
std::unique_ptr<Grammar> read_kept_sources(std::string_view language,
                                           const std::vector<SourceText>& sources);

}  // namespace pg
