#pragma once

#include <set>
#include <span>
#include <string>

#include "properties/grammar/named_atoms.hpp"
#include "support/deadline.hpp"

namespace pg::sat {

/// A Value takes linear time for an atom that does not go at its end, so many are sorted first.
Value value_with(const std::set<std::string>& atoms);

/// Adds words of the grammars' lexicons that stand for all the others, and the atoms of their
/// readings. The universe must hold what the grammars name outside their lexicons, with the
/// lower-case form of each word. `compared` has the features that agreements compare. Throws
/// OutOfBudget.
void add_lexicon_sample(std::span<const PropertyGrammar* const> grammars,
                        const std::set<std::string>& compared, const Deadline& deadline,
                        NamedAtoms& universe);

}  // namespace pg::sat
