#pragma once

#include "analysis/regress/characterization.hpp"
#include "output/messages.hpp"

namespace pg {

/// As `characterize`, with the message of each listed violation.
inline Characterization characterize_with_messages(Judge& judge) {
  const Findings findings = judge.findings();
  return characterize(judge, findings, describe(judge.grammar(), findings));
}

}  // namespace pg
