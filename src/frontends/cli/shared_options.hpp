#pragma once

// The options that several commands have, and what they come to.

#include <optional>
#include <string>
#include <vector>

#include "commands/job.hpp"
#include "frontends/cli/arguments.hpp"
#include "output/rows.hpp"

namespace pg {
class Parsing;
}

namespace pg::cli {

constexpr Option grammar_option{
    "grammar", 'g', "FILE",
    "the property grammar, or the name of one that `propgram grammars` lists"};
constexpr Option format_option = choice_option("format", "FORMAT", "text jsonl tsv csv",
                                               "text (the default), jsonl, tsv or csv");
constexpr Option finding_format_option =
    choice_option("format", "FORMAT", "text jsonl tsv csv github sarif",
                  "text (the default), jsonl, tsv, csv, github or sarif");
constexpr Option output_option{"output", 'o', "FILE",
                               "write the results to FILE, whole or not at all"};
constexpr Option max_instances_option{"max-instances", '\0', "N",
                                      "list at most N instances for one node and property (1000)"};
constexpr Option limit_option{"limit", '\0', "N", "the page holds the N worst trees (5000)"};
constexpr Option shard_option{"shard", '\0', "K/N",
                              "do the Kth of N parts of the input, counted from 1"};

/// --only and --skip.
std::vector<Option> selection_options();

/// --from, --encoding, --bare-brackets and --columns.
std::vector<Option> reading_options();

/// Those, --tree and -j.
std::vector<Option> treebank_options();

/// --tagged, --timeout, --shard, --encoding and -j.
std::vector<Option> sentence_options();

/// A corpus that is read as the reading options say, and has no treebank yet.
Corpus empty_corpus_of(const Arguments& arguments);

Shard shard_of(const Arguments& arguments);

/// Throws Error if this run is one of several parts. `what` is about the whole run.
void refuse_in_shard(const Arguments& arguments, std::string_view what,
                     std::string help = "run it without --shard");

/// The same for each of these options that is given.
void refuse_options_in_shard(const Arguments& arguments,
                             const std::vector<std::string_view>& options);

/// For warnings on a grammar, which every part reads and only the first remarks on.
DiagnosticSink grammar_sink(const Arguments& arguments, Console& console);

/// Throws Error if standard input is named twice, among these paths, -g, --like, --apply and
/// --ratings.
void require_one_standard_input(const Arguments& arguments, const std::vector<std::string>& paths);

void refuse_baseline_from_standard_input(const Arguments& arguments);

/// The grammar of -g, after --only and --skip.
std::unique_ptr<Grammar> grammar_of(const Arguments& arguments, Console& console);

/// The same, or null without -g.
std::unique_ptr<Grammar> optional_grammar_of(const Arguments& arguments, Console& console);

std::unique_ptr<Parsing> parsing_of(const Arguments& arguments, const Grammar& grammar,
                                    Console& console);

/// The treebanks in `paths`, then that of --tree or --sentence. It has none only if `may_be_empty`.
Corpus corpus_of(const Arguments& arguments, const std::vector<std::string>& paths,
                 bool may_be_empty = false);

/// The file of -o, or "-" for standard output.
std::string output_path_of(const Arguments& arguments);

/// With -j and -o. The files of the grammars, which may be null, must not be written, nor those of
/// --baseline, --like, --apply and --ratings.
Job job_of(const Arguments& arguments, Console& console, Corpus corpus,
           const std::vector<const Grammar*>& grammars,
           std::optional<figures::Settings> figures = {});

unsigned threads_of(const Arguments& arguments);
OutputFormat format_of(const Arguments& arguments);
std::uint64_t max_instances_of(const Arguments& arguments);

}  // namespace pg::cli
