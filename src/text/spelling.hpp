#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

/// The candidate that `typed` most likely misspells, if any is close. The first wins a tie.
std::optional<std::string> nearest_spelling(std::string_view typed,
                                            const std::vector<std::string>& candidates);

/// `did you mean "x"?`, or `otherwise` where no candidate is close.
std::string suggest(std::string_view typed, const std::vector<std::string>& candidates,
                    std::string_view otherwise = {});

}  // namespace pg
