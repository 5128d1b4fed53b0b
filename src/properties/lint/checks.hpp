#pragma once

// Each check adds what it finds. A false alarm costs more than a miss, so they report only what
// they can show.

#include <vector>

#include "properties/lint/subject.hpp"

namespace pg::lint {

void check_duplicates(const Subject& subject, std::vector<Finding>& findings);
void check_order(const Subject& subject, std::vector<Finding>& findings);
void check_constituents(const Subject& subject, std::vector<Finding>& findings);
void check_conditions(const Subject& subject, std::vector<Finding>& findings);
void check_variables(const Subject& subject, std::vector<Finding>& findings);
void check_declarations(const Subject& subject, std::vector<Finding>& findings);
void check_maps(const Subject& subject, std::vector<Finding>& findings);
void check_spelling(const Subject& subject, std::vector<Finding>& findings);
void check_usage(const Subject& subject, std::vector<Finding>& findings);

/// Runs one check alone, for programs that write grammars.
bool has_warning(const PropertyGrammar& grammar,
                 void (*check)(const Subject&, std::vector<Finding>&));

}  // namespace pg::lint
