#pragma once

// The library's errors, as the public interface has them.

#include "propgram/propgram.hpp"
#include "support/diagnostic.hpp"

namespace propgram {

inline Diagnostic to_public(const pg::Diagnostic& diagnostic) {
  const Location location{diagnostic.file, diagnostic.position.line, diagnostic.position.column};
  return {location, diagnostic.message, diagnostic.help};
}

inline Error to_public(const pg::Error& error) {
  std::vector<Diagnostic> diagnostics;
  for (const pg::Diagnostic& diagnostic : error.diagnostics()) {
    diagnostics.push_back(to_public(diagnostic));
  }
  return {error.what(), diagnostics};
}

template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const pg::Error& error) {
    throw to_public(error);
  }
}

}  // namespace propgram
