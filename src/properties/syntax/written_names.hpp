#pragma once

// For programs that write grammars.

#include <string>
#include <string_view>
#include <vector>

#include "model/value.hpp"

namespace pg {

/// A name as a grammar must spell it: bare where it can be, else in quotes. Throws Error for one
/// with a line break, which no grammar can hold.
std::string written_name(std::string_view name);

/// Always in quotes.
std::string written_string(std::string_view text);

/// "sg|pl".
std::string written_value(const Value& value);

/// "sg | pl", in the order given.
std::string written_alternatives(const std::vector<std::string>& names);

/// "N[num=sg, !case]" of parts that are written already, or "N" with no condition.
std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions);

}  // namespace pg
