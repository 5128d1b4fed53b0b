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

/// Up to `most` candidates that the word may have been meant for, nearest first, each in quotes.
std::vector<std::string> quoted_nearest_spellings(std::string_view word,
                                                  const std::vector<std::string>& candidates,
                                                  std::size_t most);

}  // namespace pg
