#include "tasks/proved_diff.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "rules/any_grammar.hpp"
#include "solver/available.hpp"
#include "text/strings.hpp"

namespace pg {

ProvedDiff::ProvedDiff(const Grammar& before, const Grammar& after, const ProofBounds& bounds)
    : before_(before), after_(after), bounds_(bounds) {
  constexpr std::string_view work = "diff with no treebank";
  require_properties(before, work);
  require_properties(after, work);
  require_z3(work);
  const auto witness = [&](const Grammar& accepting, const Grammar& rejecting) {
    return find_witness(accepting, rejecting, bounds.max_daughters, Deadline(bounds.timeout));
  };
  directions_.push_back({"old", "new", after, witness(before, after)});
  directions_.push_back({"new", "old", before, witness(after, before)});
}

bool ProvedDiff::has_witness() const {
  return std::ranges::any_of(directions_, [](const Direction& direction) {
    return direction.witness.status == SearchStatus::optimal;
  });
}

std::string ProvedDiff::render(OutputFormat format, const Style& style) const {
  if (format != OutputFormat::text) {
    return witness_rows(directions_, format);
  }
  const Pairing pairing(signatures_of(before_), signatures_of(after_));
  return render_witnesses(edits_between(pairing, before_, after_), directions_,
                          bounds_.max_daughters, style);
}

std::vector<Diagnostic> ProvedDiff::undecided() const {
  std::vector<Diagnostic> diagnostics;
  for (const Direction& direction : directions_) {
    if (direction.witness.status != SearchStatus::undecided) {
      continue;
    }
    const std::size_t nodes = direction.witness.nodes_searched;
    const std::string searched =
        nodes > 0 ? "; none of up to " + counted(nodes, "node") + " is" : "";
    // With no witness it is an error, since exit code 0 would pass for a proof.
    diagnostics.push_back(
        {.severity = has_witness() ? Severity::warning : Severity::error,
         .message = fmt::format("it is undecided whether some tree is accepted by the {} grammar "
                                "alone{}",
                                direction.accepted_by, searched),
         .help = "raise --timeout, lower --max-daughters, or compare the two on a treebank"});
  }
  return diagnostics;
}

}  // namespace pg
