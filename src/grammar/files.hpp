#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "support/text_stream.hpp"

namespace pg {

/// A stretch of one of a grammar's files.
struct Place {
  std::size_t source = 0;
  std::size_t offset = 0;
  std::size_t size = 0;
  std::uint64_t line = 0;
};

/// The text that a grammar was read from.
struct GrammarFiles {
  std::vector<SourceText> sources;  ///< the grammar's own file, then those that it includes

  Diagnostic at(const Place& place, Diagnostic diagnostic) const {
    return sources[place.source].at(place.offset, place.size, std::move(diagnostic));
  }

  /// "file:line".
  std::string name_of(const Place& place) const {
    return place_name(sources[place.source].name, {place.line, 0});
  }
};

}  // namespace pg
