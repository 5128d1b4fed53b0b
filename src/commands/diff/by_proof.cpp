#include <algorithm>
#include <future>

#include <fmt/core.h>

#include "commands/diff/diff.hpp"
#include "commands/load_grammar.hpp"
#include "grammar/judge.hpp"
#include "grammar/selection.hpp"
#include "output/messages.hpp"
#include "output/witnesses.hpp"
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

std::string how_to_decide(const Witness& witness) {
  if (!witness.opaque_property.empty()) {
    return fmt::format(
        "a proof cannot follow all the conditions of {}: give {}, or compare the two on a treebank",
        quote(witness.opaque_property), option_with("--skip", {witness.opaque_property}));
  }
  if (!witness.opaque_statement.empty()) {
    return fmt::format("a proof cannot follow this use of `{}`, so compare the two on a treebank",
                       witness.opaque_statement);
  }
  return "raise --timeout, lower --max-daughters, or compare the two on a treebank";
}

Diagnostic undecided(const Direction& direction, Severity severity) {
  const std::size_t nodes = direction.witness.nodes_searched;
  const std::string searched = nodes > 0 ? "; none of up to " + counted(nodes, "node") + " is" : "";
  return {.severity = severity,
          .message = fmt::format("it is undecided whether some tree is accepted by the {} grammar "
                                 "alone{}",
                                 direction.accepted_by, searched),
          .help = how_to_decide(direction.witness)};
}

}  // namespace

ExitCode diff_by_proof(const GrammarVersions& versions, OutputFormat format,
                       const ProofBounds& bounds, Job& job) {
  const Grammar& before = *versions.before;
  const Grammar& after = *versions.after;
  constexpr std::string_view work = "diff with no treebank";
  const PropertyGrammar& old_version = require_properties(before, work).grammar();
  const PropertyGrammar& new_version = require_properties(after, work).grammar();
  require_z3(work);
  // Side by side, so that neither direction can take all the time from the other.
  const Deadline deadline(bounds.timeout);
  std::future<Witness> of_new = std::async(std::launch::async, [&] {
    return find_witness(new_version, old_version, bounds.max_daughters, deadline);
  });
  const std::vector<Direction> directions{
      direction_of("old", "new", after,
                   find_witness(old_version, new_version, bounds.max_daughters, deadline)),
      direction_of("new", "old", before, of_new.get())};

  if (format == OutputFormat::text) {
    const Pairing pairing(signatures_of(before), signatures_of(after));
    job.results().write(render_witnesses(edits_between(pairing, before, after), directions,
                                         bounds.max_daughters, job.results().style()));
  } else {
    job.results().write(witness_rows(directions, format));
  }
  const bool has_witness = std::ranges::any_of(directions, [](const Direction& direction) {
    return direction.witness.status == SearchStatus::optimal;
  });
  for (const Direction& direction : directions) {
    if (direction.witness.status == SearchStatus::undecided) {
      // With no witness it is an error, since exit code 0 would pass for a proof.
      job.console().report(undecided(direction, has_witness ? Severity::warning : Severity::error));
    }
  }
  job.finish();
  return findings_if(has_witness);
}

}  // namespace pg
