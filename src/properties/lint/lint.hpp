#pragma once

#include <set>
#include <string>
#include <vector>

#include "properties/lint/finding.hpp"

namespace pg::lint {

struct Usage;

/// The faults of a grammar that need no solver, in the order of its files. `usage` is null without
/// treebanks.
std::vector<Finding> find_faults(const PropertyGrammar& grammar, const Usage* usage = nullptr);

void sort_by_place(std::vector<Finding>& findings);

/// Each list holds names of codes, with commas between them. Throws Error for an unknown one.
std::set<Code> codes_named(const std::vector<std::string>& lists);

/// Removes the findings that have an `ignored` code, or one that their own file ignores in a line
/// `# lint-ignore: CODE, ...`, and returns how many. Throws Error for an unknown code there.
std::size_t remove_ignored(const PropertyGrammar& grammar, const std::set<Code>& ignored,
                           std::vector<Finding>& findings);

}  // namespace pg::lint
