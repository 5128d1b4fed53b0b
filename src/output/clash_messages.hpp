#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "grammar/reason.hpp"

namespace pg {

/// Names the mother for 0, and else that daughter.
using NameOfBearer = std::function<std::string(std::uint32_t daughter)>;

/// `gend: "le" is masc, "pomme" is fem`, for each variable of an agreement that fails.
std::string clashes_in_words(const Unsatisfied& why, const NameOfBearer& name_of);

}  // namespace pg
