#pragma once

#include <set>
#include <string>

#include "grammar/grammar.hpp"

namespace pg {

/// Those that the pattern of some construction names.
std::set<std::string> construction_categories(const Grammar& grammar);

/// The same, without those that are given `constituency none`.
std::set<std::string> phrase_categories_of(const Grammar& grammar);

}  // namespace pg
