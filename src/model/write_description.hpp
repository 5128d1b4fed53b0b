#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/description.hpp"

namespace pg {

/// Whether a feature or an atom may be written without quotes.
bool is_bare_symbol(std::string_view name);

/// Bare where it can be.
std::string symbol_text(Symbol symbol);

/// "<agr num>".
std::string path_text(std::span<const Symbol> path);

/// "[agr=(1)[num=sg], subj=[agr->(1)]]", on one line, as NLTK writes it.
std::string matrix_text(const Description& description);

/// "<agr num> = sg", "<subj agr> = <agr>": one for each arc that is not implied by another.
std::vector<std::string> equations_of(const Description& description);

/// "<agr num> is sg on one side and pl on the other".
std::string inconsistency_text(const Inconsistency& inconsistency);

}  // namespace pg
