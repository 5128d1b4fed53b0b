#include "commands/proved_diff.hpp"

#include <algorithm>
#include <future>

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "grammar/judge.hpp"
#include "output/messages.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

Direction direction_of(std::string_view accepted_by, std::string_view rejected_by,
                       const Grammar& rejecting, Witness witness) {
  Direction direction{accepted_by, rejected_by, std::move(witness)};
  if (direction.witness.status == SearchStatus::optimal) {
    const std::unique_ptr<Judge> judge = rejecting.make_judge();
    judge->score(direction.witness.tree);
    // One instance shows what a property has against a node.
    direction.findings = describe(rejecting, judge->findings(1));
  }
  return direction;
}

}  // namespace

ProvedDiff::ProvedDiff(const Grammar& before, const Grammar& after, const ProofBounds& bounds)
    : before_(before), after_(after), bounds_(bounds) {
  constexpr std::string_view work = "diff with no treebank";
  const PropertyGrammar& old_version = require_properties(before, work).grammar();
  const PropertyGrammar& new_version = require_properties(after, work).grammar();
  require_z3(work);
  // Side by side, so that neither direction can take all the time from the other.
  const Deadline deadline(bounds.timeout);
  std::future<Witness> of_new = std::async(std::launch::async, [&] {
    return find_witness(new_version, old_version, bounds.max_daughters, deadline);
  });
  directions_.push_back(direction_of(
      "old", "new", after, find_witness(old_version, new_version, bounds.max_daughters, deadline)));
  directions_.push_back(direction_of("new", "old", before, of_new.get()));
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
