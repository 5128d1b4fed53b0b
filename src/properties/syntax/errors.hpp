#pragma once

// What the readers of both formalisms do with errors: they collect them as remarks, go on with the
// next statement, and throw them together at the end.

#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// A reader stops once it has found more errors than this.
constexpr std::size_t most_grammar_errors = 100;

Remark error_at(const Place& place, std::string message, std::string help = {});

Diagnostic locate(const Remark& remark, const std::vector<SourceText>& sources);

/// The first `most_grammar_errors` of them, in the order of the files.
Error grammar_error(std::vector<Remark> errors, const std::vector<SourceText>& sources);

}  // namespace pg
