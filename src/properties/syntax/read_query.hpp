#pragma once

#include <optional>
#include <string>

#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// What `find` is asked.
struct QueryText {
  std::string pattern;
  std::optional<std::string> counted_feature = {};
  bool keeps_empty = false;
};

/// A grammar with no property, whose last construction has the pattern. It prepares trees as `base`
/// does. Without a base, a feature needs no declaration. Throws Error.
PropertyGrammar read_query(const QueryText& query, const PropertyGrammar* base,
                           const DiagnosticSink& warn);

}  // namespace pg
