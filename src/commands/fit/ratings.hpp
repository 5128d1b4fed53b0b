#pragma once

#include <map>
#include <string>

#include "support/diagnostic.hpp"

namespace pg::fit {

/// All the ratings of one tree.
struct TreeRatings {
  double sum = 0;
  std::uint64_t count = 0;
  Diagnostic place;  ///< of its id in its first row, with no message yet
};

Diagnostic note_of_unrated(std::uint64_t count, std::string_view noun);

/// Reads the columns `id` and `rating` of a table, by id. Throws Error with every faulty row, and
/// reports a note if some have no rating.
std::map<std::string, TreeRatings> read_ratings(const std::string& path,
                                                const std::string& encoding,
                                                const DiagnosticSink& report);

}  // namespace pg::fit
