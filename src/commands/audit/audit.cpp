#include "commands/audit/audit.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "analysis/regress/baseline.hpp"
#include "commands/audit/audited_input.hpp"
#include "commands/new_baseline.hpp"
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

/// A tree as a baseline takes it, with the entry of each of its violations.
struct TreeOfEntries {
  RecordedTree record;
  std::vector<const AuditEntry*> entries;
};

std::map<std::size_t, TreeOfEntries> trees_to_record(const AuditedInput& input,
                                                     const std::vector<AuditEntry>& entries,
                                                     const std::vector<Constraint>& constraints) {
  std::map<std::size_t, TreeOfEntries> trees;
  for (const AuditEntry& entry : entries) {
    const Suspect& suspect = entry.suspects.front();
    const std::size_t number = input.corpus.node(suspect.node).tree;
    TreeOfEntries& tree = trees[number];
    tree.record.fingerprint = input.fingerprints[number];
    tree.record.characterization.violations.push_back(
        record_of(input.corpus, suspect, constraints));
    tree.entries.push_back(&entry);
  }
  return trees;
}

std::vector<AuditEntry> unrecorded(const AuditedInput& input,
                                   const std::vector<AuditEntry>& entries,
                                   const std::vector<Constraint>& constraints,
                                   Recording recording) {
  std::vector<AuditEntry> fresh;
  Baseline baseline(std::move(recording), {constraints});
  for (auto& [number, tree] : trees_to_record(input, entries, constraints)) {
    baseline.add({std::move(tree.record), tree.entries.size(),
                  [&fresh, own = tree.entries](const std::vector<std::size_t>& passed) {
                    for (const std::size_t index : passed) {
                      fresh.push_back(*own[index]);
                    }
                  }});
  }
  baseline.finish();
  std::ranges::sort(fresh, {}, &AuditEntry::rank);
  return fresh;
}

}  // namespace

ExitCode audit(const AuditSettings& settings, Job& job) {
  Console& console = job.console();
  const std::vector<Constraint> constraints = constraints_of_audit(settings.grammar);
  std::optional<Recording> recording;
  std::optional<NewBaseline> new_baseline;
  if (settings.baseline) {
    job.results().ignore_closed_pipe();
    recording = read_recording(*settings.baseline, RecordingKind::baseline);
  } else if (settings.new_baseline) {
    new_baseline.emplace(*settings.new_baseline, constraints, job);
  }
  FindingPrinter printer(settings.format, job.results().style(), job.results().writer());
  const AuditedInput input = read_for_audit(
      {job.corpus(), job.settings().like, settings.grammar,
       recording || new_baseline ? AuditSources::Detail::records : AuditSources::Detail::none},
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
  if (new_baseline) {
    for (const auto& [number, tree] : trees_to_record(input, entries, constraints)) {
      new_baseline->add(tree.record);
    }
    new_baseline->write(counted(entries.size(), "entry", "entries"));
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
