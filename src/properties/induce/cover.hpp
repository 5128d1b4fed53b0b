#pragma once

#include <optional>
#include <vector>

#include "properties/induce/phrase.hpp"
#include "properties/induce/standards.hpp"

namespace pg::induce {

/// The pattern of an obligation, or the right side of a requirement: terms of which each sound
/// phrase has one, and many faulty phrases have none.
struct Cover {
  Terms terms = 0;
  Terms first_choice = 0;
  double worth = 0;  ///< after all its costs; it is no property unless that is above 0
};

/// A phrase, as far as a cover is concerned.
struct Presence {
  Terms terms = 0;
  double count = 0;
};

/// A greedy set cover, with at most `most_terms` of the `candidates`.
Cover find_cover(const std::vector<Presence>& sound, const std::vector<Presence>& faulty,
                 Terms candidates, std::size_t most_terms, const Standards& standards);

}  // namespace pg::induce
