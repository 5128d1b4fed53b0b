#pragma once

#include <vector>

#include "grammar/grammar.hpp"
#include "properties/lint/warning.hpp"

namespace pg::lint {

/// never-matches, cannot-fail, never-tested, and always-true for a word. `check` and `score` give
/// these warnings too, so finding them takes no more than linear time in the grammar.
std::vector<Warning> find_dead_rules(const PropertyGrammar& grammar, const Observations& observed);

}  // namespace pg::lint
