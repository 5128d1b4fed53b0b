#pragma once

#include <string>

#include "output/style.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// `file:line:column: error: message`, then the line with a caret, then the help.
std::string render_diagnostic(const Diagnostic& diagnostic, const Style& style);

Ink ink_of(Severity severity);

}  // namespace pg
