#pragma once

#include <set>
#include <string>
#include <vector>

#include "properties/lint/warning.hpp"
#include "properties/prove/bounds.hpp"

namespace pg::lint {

struct Usage;

/// The faults of a grammar that need no solver, in the order of its files. `usage` is null without
/// treebanks.
std::vector<Warning> find_faults(const PropertyGrammar& grammar, const Usage* usage = nullptr);

/// Adds `unsatisfiable` and `redundant` to the warnings of `find_faults`, in their order. Returns
/// false if time ran out, so that there may be more. Throws Error without Z3.
bool add_proved_faults(const PropertyGrammar& grammar, const ProofBounds& bounds,
                       std::vector<Warning>& warnings);

void sort_by_place(std::vector<Warning>& warnings);

/// Each list holds names of codes, with commas between them. Throws Error for an unknown one.
std::set<Code> codes_named(const std::vector<std::string>& lists);

enum class UnknownCodes { refuse, pass };

/// Removes the warnings that have an `ignored` code, or one that their own file ignores in a line
/// `# lint-ignore: CODE, ...`, and returns how many. To refuse an unknown code there, it throws
/// Error.
std::size_t remove_ignored(const PropertyGrammar& grammar, const std::set<Code>& ignored,
                           std::vector<Warning>& warnings,
                           UnknownCodes unknown = UnknownCodes::refuse);

}  // namespace pg::lint
