#include "commands/lint.hpp"

#include <fmt/core.h>

#include "output/lint_findings.hpp"
#include "properties/lint/lint.hpp"
#include "properties/lint/usage_counter.hpp"
#include "sat/available.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

std::vector<lint::Warning> lint_with_treebanks(const PropertyGrammar& grammar, Job& job) {
  lint::UsageCounter counter(grammar);
  const std::uint64_t trees =
      job.run(counter.survey().grammar().features_read(), [&] { return counter.make_worker(); });
  job.warn_of_misfits(counter.survey());
  // Without a tree, every property would be said never to apply.
  return lint::find_faults(grammar, trees > 0 ? &counter.usage() : nullptr);
}

/// The part that needs a solver. Adds its findings, unless all their codes are ignored, and reports
/// why there may be more: a build without Z3, or time that ran out.
void prove_faults(const PropertyGrammar& grammar, const std::set<lint::Code>& ignored,
                  const ProofBounds& bounds, std::vector<lint::Warning>& findings,
                  const DiagnosticSink& report) {
  if (ignored.contains(lint::Code::unsatisfiable) && ignored.contains(lint::Code::redundant)) {
    return;
  }
  if (!has_z3()) {
    report(
        {.severity = Severity::note,
         .message = "the checks `unsatisfiable` and `redundant` are left out, since they need Z3",
         .help = std::string(how_to_get_z3)});
  } else if (!lint::add_proved_faults(grammar, bounds, findings)) {
    report({.severity = Severity::warning,
            .message = fmt::format("`unsatisfiable` and `redundant` are undecided after {} s, so "
                                   "there may be more such findings",
                                   bounds.timeout),
            .help = "raise --timeout, or lower --max-daughters"});
  }
}

}  // namespace

ExitCode lint_grammar(const PropertyGrammar& grammar, const LintSettings& settings, Job& job) {
  job.results().ignore_closed_pipe();
  std::vector<lint::Warning> findings = job.corpus().treebanks.empty()
                                            ? lint::find_faults(grammar)
                                            : lint_with_treebanks(grammar, job);
  prove_faults(grammar, settings.ignored, settings.bounds, findings, job.console().sink());
  const std::size_t left_out = lint::remove_ignored(grammar, settings.ignored, findings);
  job.results().write(
      render_lint_findings(grammar, findings, settings.format, job.results().style()));
  job.finish();
  if (!job.failed()) {
    job.console().tell_person(counted(findings.size(), "finding") +
                              (left_out > 0 ? ", and " + with_commas(left_out) + " ignored" : ""));
  }
  return findings_if(!findings.empty());
}

}  // namespace pg
