#include <utility>

#include <fmt/core.h>

#include "commands/checking.hpp"
#include "frontends/cli/job.hpp"
#include "propgram/propgram.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

constexpr Option finding_format_option =
    choice_option("format", "FORMAT", "text jsonl tsv csv github sarif",
                  "text (the default), jsonl, tsv, csv, github or sarif");

class Check {
 public:
  Check(const Arguments& arguments, Console& console, const Grammar& grammar, Job& job,
        std::uint64_t limit)
      : console_(console),
        job_(job),
        survey_(grammar),
        printer_(arguments.choice_as<FindingFormat>(finding_format_option), job.results().style(),
                 job.results().writer()),
        review_(grammar, {arguments.has("rank"), arguments.has("group")}),
        checking_{.survey = survey_, .printer = printer_, .limit = limit} {
    if (arguments.has("rank") || arguments.has("group")) {
      checking_.review = &review_;
    }
  }

  ExitCode report_all() {
    open();
    const std::uint64_t trees = run({});
    const std::uint64_t entries = finish();
    const CheckTotals& totals = checking_.totals;
    note_left_out(console_, totals.left_out, checking_.limit);
    if (!job_.failed()) {
      const bool is_grouped = review_.arrangement().grouped;
      console_.tell_person(fmt::format("{} in {} of {}{}",
                                       counted(totals.listed + totals.left_out, "violation"),
                                       with_commas(totals.trees), counted(trees, "tree"),
                                       is_grouped ? "; " + counted(entries, "group") : ""));
    }
    return totals.trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
  }

  ExitCode report_new(const std::string& path, bool is_selection) {
    Baseline baseline(read_recording(path, RecordingKind::baseline), survey_.grammar(),
                      [this](std::string_view text) { checking_.deliver(text); });
    open();
    run([&](ReportedTree tree) { baseline.add(std::move(tree)); });
    const Baseline::Totals totals = baseline.finish();
    finish();
    if (totals.unlisted > 0) {
      console_.note(
          fmt::format("{} past the limit of a listing",
                      counted(totals.unlisted, "new violation is", "new violations are")));
    }
    if (!job_.failed()) {
      console_.note(fmt::format("{}; {} in the baseline; {} gone",
                                counted(totals.fresh, "new violation"), with_commas(totals.known),
                                counted(totals.gone, "recorded one is", "recorded ones are")),
                    totals.gone > 0 ? advice_on_gone(is_selection) : "");
    }
    return totals.trees > 0 ? ExitCode::findings : ExitCode::nothing_found;
  }

  ExitCode record(const std::string& path) {
    refuse_to_replace_other_file(path, RecordingKind::baseline);
    RecordingWriter writer(RecordingKind::baseline, survey_.grammar());
    std::uint64_t violations = 0;
    std::uint64_t trees = 0;
    run([&](const ReportedTree& tree) {
      writer.add(writer.line_of(tree.record));
      violations += tree.record.characterization.count_violations();
      ++trees;
    });
    job_.warn_of_misfits(survey_);
    if (console_.has_errors()) {
      throw Error::in_file(path, "the baseline is not written, since some input could not be read");
    }
    writer.write(path);
    console_.note(fmt::format("{} records {} in {}", path, counted(violations, "violation"),
                              counted(trees, "tree")));
    return ExitCode::nothing_found;
  }

 private:
  /// A baseline written from a partial run would lose the records of all that the run left out.
  std::string advice_on_gone(bool is_selection) const {
    if (console_.has_errors()) {
      return "those of the input that could not be read count as gone";
    }
    return is_selection ? "--write-baseline records the progress, without --only or --skip"
                        : "if this was the whole treebank, --write-baseline records the progress";
  }

  void open() {
    if (job_.corpus().shard.is_first()) {
      printer_.open(review_.arrangement());
    }
  }

  std::uint64_t run(std::function<void(ReportedTree)> filter_known) {
    checking_.filter_known = std::move(filter_known);
    return job_.run(
        checking_.features_read(), [&] { return checking_.make_worker(); },
        [&](const Diagnostic& diagnostic) { printer_.add_input_error(diagnostic); });
  }

  /// Returns the number of entries in the ranked or grouped list.
  std::uint64_t finish() {
    const std::uint64_t entries = printer_.write(review_);
    for (const std::string& note :
         printer_.close(survey_.grammar(), propgram::version(), !console_.has_errors())) {
      console_.note(note);
    }
    job_.warn_of_misfits(survey_);
    job_.finish();
    return entries;
  }

  Console& console_;
  Job& job_;
  Survey survey_;
  FindingPrinter printer_;
  Review review_;
  Checking checking_;
};

ExitCode run_check(const Arguments& arguments, Console& console) {
  for (const std::string_view option :
       {"baseline", "max-instances", "format", "output", "rank", "group"}) {
    arguments.forbid_together("write-baseline", option);
  }
  arguments.forbid_together("baseline", "max-instances");
  refuse_options_in_shard(arguments, {"rank", "group", "baseline", "write-baseline"});
  if (arguments.value("format") == "sarif") {
    refuse_in_shard(arguments, "--format sarif", "use a format with a line for each violation");
  }
  if (arguments.value("baseline") == "-") {
    throw Error("--baseline takes a file, and not standard input",
                "for the output of a command, write --baseline <(COMMAND)");
  }
  const std::uint64_t limit = max_instances_of(arguments);
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  const Corpus corpus = corpus_of(arguments, arguments.operands());
  std::vector<std::string> inputs = files_of(*grammar);
  const std::optional<std::string> baseline = arguments.value("baseline");
  if (baseline) {
    inputs.push_back(*baseline);
  }
  Job job(arguments, console, corpus, inputs);
  job.results().ignore_closed_pipe();
  Check check(arguments, console, *grammar, job, limit);
  if (const std::optional<std::string> path = arguments.value("write-baseline")) {
    refuse_to_overwrite(*path, corpus, inputs);
    return check.record(*path);
  }
  const bool is_selection = arguments.has("only") || arguments.has("skip");
  return baseline ? check.report_new(*baseline, is_selection) : check.report_all();
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "a line for each violation, as a linter gives",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "Prints each violated instance and each inadmissible leaf as `file:line:column: message "
          "[property]`, which editors can jump to. Exits with 1 if there is any.",
      .examples = {"-g french.pg dev.ptb", "-g ud-french corpus.conllu --rank --group",
                   "-g french.pg dev.ptb --only agreement --format jsonl",
                   "-g french.pg corpus/ --baseline known.baseline --format github"},
      .options =
          {{
               grammar_option,
               {"rank", '\0', "",
                "put the likeliest errors first: those of heavy properties that nearly always "
                "hold"},
               {"group", '\0', "",
                "fold the violations of one property with the same local tree into one entry"},
               {"baseline", '\0', "FILE", "report only the violations that FILE does not record"},
               {"write-baseline", '\0', "FILE",
                "record today's violations in FILE, and exit with 0"},
               max_instances_option,
               finding_format_option,
               output_option,
               shard_option,
           },
           selection_options(),
           treebank_options()},
      .run = run_check,
  };
}

}  // namespace pg::cli
