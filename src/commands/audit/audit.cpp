#include "commands/audit/audit.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "analysis/regress/baseline.hpp"
#include "commands/audit/audited_input.hpp"
#include "output/audit_messages.hpp"
#include "output/audit_printer.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

struct AuditList {
  std::vector<AuditEntry> entries;
  std::uint64_t total = 0;  ///< before the list was cut
};

AuditList list_of(const AuditedInput& input, const AuditSettings& settings, unsigned threads,
                  const std::function<void(std::uint64_t)>& progress) {
  const std::vector<Suspect> suspects =
      rank_suspects(input.corpus, input.violations, threads, progress);
  std::vector<std::vector<Suspect>> families;
  if (settings.is_grouped) {
    families = group_suspects(input.corpus, suspects);
  }
  AuditList list{{}, settings.is_grouped ? families.size() : suspects.size()};
  for (std::size_t index = 0; index < std::min(list.total, settings.top); ++index) {
    list.entries.push_back({index + 1, settings.is_grouped ? std::move(families[index])
                                                           : std::vector{suspects[index]}});
  }
  return list;
}

/// The grammar's constraints, and then the one for suggestions.
std::vector<Constraint> constraints_of_audit(const Grammar* grammar) {
  std::vector<Constraint> all;
  if (grammar != nullptr) {
    all.assign(grammar->constraints().begin(), grammar->constraints().end());
  }
  all.push_back(unusual_annotation());
  return all;
}

/// The trees of the entries as a baseline takes them. The report of a suspect is its entry's index.
std::map<std::size_t, ReportedTree> trees_to_record(const AuditedInput& input,
                                                    const std::vector<AuditEntry>& entries,
                                                    std::size_t constraints) {
  std::map<std::size_t, ReportedTree> trees;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const Suspect& suspect = entries[index].suspects.front();
    const std::size_t number = input.corpus.node(suspect.node).tree;
    ReportedTree& tree = trees[number];
    tree.record.fingerprint = input.fingerprints[number];
    Characterization::Item item{constraints - 1, {}};
    if (suspect.violation != nullptr) {
      // The lexicon comes after all the others, here as in a grammar.
      const std::size_t in_grammar = suspect.violation->constraint->index;
      item = {in_grammar < constraints - 1 ? in_grammar : constraints, suspect.violation->site};
    } else {
      item.site = site_of(input.corpus, suspect.suggestion.value().slot);
    }
    tree.record.characterization.violations.push_back(std::move(item));
    tree.reports.push_back(std::to_string(index));
  }
  return trees;
}

void record_audit(const AuditedInput& input, const std::vector<AuditEntry>& entries,
                  const std::vector<Constraint>& constraints, const std::string& path, Job& job) {
  if (job.console().has_errors()) {
    throw Error::in_file(path, "the baseline is not written, since some input could not be read");
  }
  RecordingWriter writer(RecordingKind::baseline, constraints);
  for (const auto& [number, tree] : trees_to_record(input, entries, constraints.size())) {
    writer.add(writer.line_of(tree.record));
  }
  writer.write(path);
  job.console().note(
      fmt::format("{} records {}", path, counted(entries.size(), "entry", "entries")));
}

std::vector<AuditEntry> unrecorded(const AuditedInput& input,
                                   const std::vector<AuditEntry>& entries,
                                   const std::vector<Constraint>& constraints,
                                   Recording recording) {
  std::vector<AuditEntry> fresh;
  Baseline baseline(std::move(recording), {constraints},
                    [&](const ReportedTree& tree, const std::vector<std::size_t>& passed) {
                      for (const std::size_t report : passed) {
                        fresh.push_back(entries[std::stoul(tree.reports[report])]);
                      }
                    });
  for (auto& [number, tree] : trees_to_record(input, entries, constraints.size())) {
    baseline.add(std::move(tree));
  }
  baseline.finish();
  std::ranges::sort(fresh, {}, &AuditEntry::rank);
  return fresh;
}

}  // namespace

ExitCode audit(const AuditSettings& settings, Job& job) {
  Console& console = job.console();
  std::optional<Recording> recording;
  if (settings.baseline) {
    job.results().ignore_closed_pipe();
    recording = read_recording(*settings.baseline, RecordingKind::baseline);
  } else if (settings.new_baseline) {
    job.refuse_to_overwrite(*settings.new_baseline);
    refuse_to_replace_other_file(*settings.new_baseline, RecordingKind::baseline);
  }
  FindingPrinter printer(settings.format, job.results().style(), job.results().writer());
  const AuditedInput input = read_for_audit(
      {job.corpus(), job.settings().like, settings.grammar,
       settings.baseline || settings.new_baseline},
      [&](const Diagnostic& diagnostic) {
        console.report(diagnostic);
        printer.add_input_error(diagnostic);
      },
      [&](std::uint64_t trees) { console.show_progress(trees, "tree"); });
  job.count_read(input.trees);
  auto [entries, total] = list_of(input, settings, job.settings().threads, [&](std::uint64_t done) {
    console.show_progress(done, "audited layer");
  });
  console.clear_progress();
  const std::vector<Constraint> constraints = constraints_of_audit(settings.grammar);
  if (settings.new_baseline) {
    record_audit(input, entries, constraints, *settings.new_baseline, job);
    return ExitCode::nothing_found;
  }
  const std::size_t listed = entries.size();
  if (recording) {
    entries = unrecorded(input, entries, constraints, std::move(*recording));
  }
  print_audit(input.corpus, entries, settings.is_grouped, printer);
  for (const std::string& note : printer.close({.grammar = settings.grammar,
                                 .version = settings.version,
                                 .all_input_was_read = !console.has_errors(),
                                 .further = &unusual_annotation()})) {
    console.note(note);
  }
  job.finish();
  if (job.failed()) {
    return ExitCode::could_not_run;
  }
  if (settings.baseline) {
    console.note(fmt::format("{} of the first {} not in the baseline", with_commas(entries.size()),
                             counted(listed, "entry is", "entries are")));
    return findings_if(!entries.empty());
  }
  console.tell_person(fmt::format("{} of {}, from {}{}", with_commas(listed),
                                  counted(total, "entry", "entries"), counted(input.trees, "tree"),
                                  listed < total ? "; --top N and --all give more" : ""));
  return ExitCode::nothing_found;
}

std::string audit_rows(const AuditSettings& settings, const JobSettings& job,
                       const DiagnosticSink& report) {
  const auto ignore = [](std::uint64_t) {
  };
  const AuditedInput input =
      read_for_audit({job.corpus, job.like, settings.grammar}, report, ignore);
  std::string rows;
  FindingPrinter printer(FindingFormat::jsonl, {}, [&](std::string_view row) { rows += row; });
  print_audit(input.corpus, list_of(input, settings, job.threads, ignore).entries,
              settings.is_grouped, printer);
  return rows;
}

}  // namespace pg
