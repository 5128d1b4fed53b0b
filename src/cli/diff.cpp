#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "cli/proof_options.hpp"
#include "cli/report_run.hpp"
#include "grammar/selection.hpp"
#include "grammar/shipped.hpp"
#include "regress/revision.hpp"
#include "render/comparison.hpp"
#include "render/witnesses.hpp"
#include "rules/any_grammar.hpp"
#include "solver/available.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

/// The two versions of a grammar, and what has been found so far.
struct Diff {
  Diff(const Grammar& old_grammar, const Grammar& new_grammar, const Arguments& arguments)
      : before(old_grammar),
        after(new_grammar),
        pairing(signatures_of(old_grammar), signatures_of(new_grammar)),
        format(format_of(arguments)),
        comparison(arguments.has("all") ? Comparison::every_example : Comparison::few_examples) {}

  Judging before;
  Judging after;
  const Pairing pairing;
  const OutputFormat format;
  Comparison comparison;
};

class DiffWorker : public PrintingWorker {
 public:
  DiffWorker(Job& job, Diff& diff)
      : PrintingWorker(job), before_(diff.before), after_(diff.after), diff_(diff) {}

  void take(const Sentence& sentence) override {
    const Counts before = before_.score(sentence).counts;
    const Counts after = after_.score(sentence).counts;
    // Few trees change, and only those pay for messages.
    std::optional<ChangedTree> changed =
        compare_versions(Messages::not_wanted) ? compare_versions(Messages::wanted) : std::nullopt;
    if (!changed) {
      unchanged_.add(before, after);
      return;
    }
    changed->name = TreeName::of(sentence);
    if (diff_.format != OutputFormat::text) {
      append_changed_tree(out(), *changed, diff_.format);
      // Rows need no examples, which --all would keep without bound.
      changed->gained.clear();
      changed->lost.clear();
    }
    changed_.push_back(std::move(*changed));
  }

  void commit() override {
    PrintingWorker::commit();
    before_.commit();
    after_.commit();
    diff_.comparison.add_unchanged(std::exchange(unchanged_, {}));
    for (const ChangedTree& tree : std::exchange(changed_, {})) {
      diff_.comparison.add(tree);
    }
  }

 private:
  std::optional<ChangedTree> compare_versions(Messages messages) {
    return compare(diff_.pairing, characterize(before_.grammar(), before_.scorer(), messages),
                   characterize(after_.grammar(), after_.scorer(), messages));
  }

  Judge before_;
  Judge after_;
  Diff& diff_;
  Comparison::Tally unchanged_;
  std::vector<ChangedTree> changed_;
};

bool is_piped(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_fifo(path, ignored);
}

/// A grammar that comes through a pipe, as from `<(git show ...)`, has no folder of its own for
/// its includes. They are then looked for beside the other version, or in the working folder.
Grammar read_version(const std::string& path, const std::string& other, Console& console) {
  if (!is_piped(path)) {
    return read_any_grammar(path, console.sink());
  }
  const bool has_neighbour = !is_piped(other);
  const std::filesystem::path folder =
      std::filesystem::path(has_neighbour ? other : "").parent_path();
  const std::string pipes = std::filesystem::path(path).remove_filename().string();
  bool has_includes = false;
  Grammar grammar = read_any_grammar(path, console.sink(), [&](const std::string& file) {
    if (file == path) {
      return open_file(file);
    }
    has_includes = true;
    return open_file(folder / file.substr(file.starts_with(pipes) ? pipes.size() : 0));
  });
  if (has_includes) {
    console.note(
        fmt::format("the files that {} includes are today's, from {}", grammar.sources.front().name,
                    has_neighbour ? "beside " + other : "the working folder"),
        "--rev REV takes the included files from that revision too");
  }
  return grammar;
}

struct Versions {
  Grammar before;
  Grammar after;
  std::vector<std::string> treebanks;
};

Versions versions_of(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands();
  const std::optional<std::string> revision = arguments.value("rev");
  const std::size_t grammars = revision ? 1 : 2;
  if (operands.size() < grammars) {
    throw arguments.usage_error(revision ? "no grammar is given" : "diff needs two grammars");
  }
  if (std::ranges::count(operands, "-") > 1) {
    throw Error("standard input can be read only once, and - is given twice");
  }
  Versions versions;
  versions.treebanks.assign(operands.begin() + static_cast<std::ptrdiff_t>(grammars),
                            operands.end());
  if (revision && shipped_in_place_of(operands[0], operands[0]) != nullptr) {
    throw Error(fmt::format("{} comes with propgram, and has no revisions here", operands[0]),
                "--rev takes a grammar's file in a git repository");
  }
  if (revision) {
    versions.after = read_any_grammar(operands[0], console.sink());
    try {
      versions.before = read_any_grammar(operands[0], console.sink(), files_at_revision(*revision));
    } catch (const Error& error) {
      std::vector<Diagnostic> faults = error.diagnostics();
      for (Diagnostic& fault : faults) {
        fault.file = fault.file.empty() ? "" : *revision + ':' + fault.file;
      }
      throw Error(faults);
    }
  } else {
    versions.before = read_version(operands[0], operands[1], console);
    versions.after = read_version(operands[1], operands[0], console);
  }
  select_properties(std::vector{&versions.before, &versions.after}, arguments.values("only"),
                    arguments.values("skip"));
  return versions;
}

/// What both versions would warn of is said once.
void warn_of_misfits(const Judging& before, const Judging& after, const Corpus& corpus,
                     Console& console) {
  const std::vector<Diagnostic> of_new = after.survey.warnings(after.grammar, corpus);
  for (const Diagnostic& warning : before.survey.warnings(before.grammar, corpus)) {
    if (std::ranges::count(of_new, warning.message, &Diagnostic::message) == 0) {
      console.report(warning);
    }
  }
  std::ranges::for_each(of_new, console.sink());
}

/// With no witness it is an error, since exit code 0 would pass for a proof.
void report_undecided(const Direction& direction, bool has_witness, Console& console) {
  const std::size_t nodes = direction.witness.nodes_searched;
  console.report(
      {.severity = has_witness ? Severity::warning : Severity::error,
       .message = fmt::format("it is undecided whether some tree is accepted by the {} grammar "
                              "alone{}",
                              direction.accepted_by,
                              nodes > 0 ? "; none of up to " + counted(nodes, "node") + " is" : ""),
       .help = "raise --timeout, lower --max-daughters, or compare the two on a treebank"});
}

ExitCode diff_by_proof(const Versions& versions, const Arguments& arguments, Job& job,
                       Console& console) {
  require_properties(versions.before, "diff with no treebank");
  require_properties(versions.after, "diff with no treebank");
  require_z3("diff with no treebank");
  const OutputFormat format = format_of(arguments);
  const ProofBounds bounds = proof_bounds_of(arguments);
  const auto witness = [&](const Grammar& accepting, const Grammar& rejecting) {
    return find_witness(accepting, rejecting, bounds.max_daughters, Deadline(bounds.timeout));
  };
  const Grammar& before = versions.before;
  const Grammar& after = versions.after;
  const std::vector<Direction> directions{{"old", "new", after, witness(before, after)},
                                          {"new", "old", before, witness(after, before)}};
  if (format == OutputFormat::text) {
    const Pairing pairing(signatures_of(before), signatures_of(after));
    job.write(render_witnesses(edits_between(pairing, before, after), directions,
                               bounds.max_daughters, job.style()));
  } else {
    job.write(witness_rows(directions, format));
  }
  const bool has_witness = std::ranges::any_of(directions, [](const Direction& direction) {
    return direction.witness.status == SearchStatus::optimal;
  });
  for (const Direction& direction : directions) {
    if (direction.witness.status == SearchStatus::undecided) {
      report_undecided(direction, has_witness, console);
    }
  }
  job.finish();
  return has_witness ? ExitCode::findings : ExitCode::nothing_found;
}

ExitCode diff_as_page(const Versions& versions, const Corpus& corpus, const Arguments& arguments,
                      Job& job, Console& console) {
  report::Report report(versions.after, &versions.before, {limit_of(arguments)});
  write_report(report, job, arguments, console);
  warn_of_misfits(report.judging_before(), report.judging(), corpus, console);
  job.finish();
  return report.eligible() > 0 ? ExitCode::findings : ExitCode::nothing_found;
}

ExitCode run_diff(const Arguments& arguments, Console& console) {
  const bool is_page = arguments.choice("format") == "html";
  if (arguments.has("limit") && !is_page) {
    throw arguments.usage_error("--limit goes with --format html");
  }
  const Versions versions = versions_of(arguments, console);
  const Corpus corpus = corpus_of(arguments, versions.treebanks, true);
  std::vector<std::string> inputs = files_of(versions.before);
  std::ranges::copy(files_of(versions.after), std::back_inserter(inputs));
  Job job(arguments, console, corpus, inputs);
  if (corpus.treebanks.empty() && is_page) {
    throw arguments.usage_error(
        "--format html shows the trees that change, and so needs a treebank");
  }
  if (corpus.treebanks.empty()) {
    return diff_by_proof(versions, arguments, job, console);
  }
  for (const Option& option : proof_options()) {
    if (arguments.has(option.name)) {
      throw arguments.usage_error(
          fmt::format("--{} bounds a proof, and with a treebank there is none", option.name));
    }
  }
  if (is_page) {
    return diff_as_page(versions, corpus, arguments, job, console);
  }

  Diff diff(versions.before, versions.after, arguments);
  FeatureFilter filter = diff.before.compiled.features_read();
  filter.keep(diff.after.compiled.features_read());
  filter.keep(builtin::word);
  job.write(changed_tree_header(diff.format));
  job.run(filter, [&] { return std::make_unique<DiffWorker>(job, diff); });
  if (diff.format == OutputFormat::text && !job.failed()) {
    job.write(render_comparison(edits_between(diff.pairing, versions.before, versions.after),
                                diff.comparison, job.style()));
  }
  warn_of_misfits(diff.before, diff.after, corpus, console);
  job.finish();
  return diff.comparison.changed().trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
}

}  // namespace

Command diff_command() {
  return {
      .name = "diff",
      .summary = "what a grammar edit changes",
      .usage = "OLD NEW [TREEBANK...]",
      .description =
          "Judges each tree with both versions of a grammar, and reports the trees whose "
          "violations differ, by the property responsible. Exits with 1 if there is any. The "
          "other formats give a row for each changed tree. With no treebank, it proves that the "
          "two accept the same phrases, or gives a smallest tree that only one of them accepts.",
      .examples = {"old.pg new.pg dev.ptb", "<(git show HEAD:french.pg) french.pg dev.ptb",
                   "--rev HEAD french.pg dev.ptb --all", "old.pg new.pg"},
      .options = {{
                      {"rev", '\0', "REV",
                       "in place of OLD, use NEW and its includes as git revision REV has them"},
                      {"all", '\0', "", "show every changed tree, and not three for each property"},
                      choice_option("format", "FORMAT", "text jsonl tsv csv html",
                                    "text (the default), jsonl, tsv, csv, or html for a browser"),
                      limit_option,
                      output_option,
                  },
                  proof_options(),
                  selection_options(),
                  treebank_options()},
      .run = run_diff,
      .when_output_is_closed = ExitCode::findings,
  };
}

}  // namespace pg::cli
