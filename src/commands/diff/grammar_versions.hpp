#pragma once

#include <string>

#include "grammar/grammar.hpp"

namespace pg {

/// A grammar before and after an edit.
struct GrammarVersions {
  std::unique_ptr<Grammar> before;
  std::unique_ptr<Grammar> after;
};

/// From two files, either of which may be a pipe. Both functions throw Error.
GrammarVersions read_versions(const std::string& before, const std::string& after,
                              const DiagnosticSink& report);

/// From one file, as a git revision has it and as it is now.
GrammarVersions read_versions_since(const std::string& revision, const std::string& path,
                                    const DiagnosticSink& report);

}  // namespace pg
