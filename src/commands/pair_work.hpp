#pragma once

#include <functional>
#include <optional>

#include "commands/pair_judge.hpp"
#include "commands/parsing.hpp"

namespace pg {

/// Nothing for a pair that the settings' `stop` has cut short.
using PairResult = std::optional<PairVerdict>;

using PairWork = std::function<PairResult(const MinimalPair&)>;

/// One thread's judge of minimal pairs, for either kind of grammar. Its arguments must outlive it.
PairWork make_pair_work(const Parsing& parsing, const ParseSettings& settings);

}  // namespace pg
