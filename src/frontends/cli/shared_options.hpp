#pragma once

// The options that several commands have, and what they come to.

#include <optional>
#include <string>
#include <vector>

#include "frontends/cli/arguments.hpp"
#include "frontends/cli/console.hpp"
#include "grammar/grammar.hpp"
#include "output/rows.hpp"
#include "treebank/inputs.hpp"

namespace pg::cli {

constexpr Option grammar_option{
    "grammar", 'g', "FILE",
    "the property grammar, or the name of one that `propgram grammars` lists"};
constexpr Option format_option = choice_option("format", "FORMAT", "text jsonl tsv csv",
                                               "text (the default), jsonl, tsv or csv");
constexpr Option output_option{"output", 'o', "FILE",
                               "write the results to FILE, whole or not at all"};
constexpr Option max_instances_option{"max-instances", '\0', "N",
                                      "list at most N instances for one node and property (1000)"};
constexpr Option shard_option{"shard", '\0', "K/N",
                              "do the Kth of N parts of the input, counted from 1"};

/// --only and --skip.
std::vector<Option> selection_options();

/// --from, --encoding, --bare-brackets and --columns.
std::vector<Option> reading_options();

/// Those, --tree and -j.
std::vector<Option> treebank_options();

/// A corpus that is read as the reading options say, and has no treebank yet.
Corpus empty_corpus_of(const Arguments& arguments);

Shard shard_of(const Arguments& arguments);

/// Throws Error if this run is one of several parts. `what` is about the whole run.
void refuse_in_shard(const Arguments& arguments, std::string_view what,
                     std::string cure = "run it without --shard");

/// The same for each of these options that is given.
void refuse_options_in_shard(const Arguments& arguments,
                             const std::vector<std::string_view>& options);

/// For warnings on a grammar, which every part reads and only the first remarks on.
DiagnosticSink grammar_sink(const Arguments& arguments, Console& console);

/// Throws Error if standard input is named twice, among these paths and -g.
void require_one_standard_input(const Arguments& arguments, const std::vector<std::string>& paths);

/// The grammar of -g, after --only and --skip.
std::unique_ptr<Grammar> grammar_of(const Arguments& arguments, Console& console);

/// The treebanks in `paths`, then that of --tree. It has none only if `may_be_empty`.
Corpus corpus_of(const Arguments& arguments, const std::vector<std::string>& paths,
                 bool may_be_empty = false);

/// Whether a run has read nothing, and has said why. A part may have only a damaged tree for its
/// share, and still owes its piece of the output.
bool has_failed(const Corpus& corpus, std::uint64_t trees, const Console& console);

/// The file of -o, or "-" for standard output.
std::string output_path_of(const Arguments& arguments);

/// The same, where text and rows go; when -o is for figures, there are none. Throws Error if it is
/// an input.
std::string free_output_path(const Arguments& arguments, const Corpus& corpus,
                             const std::vector<std::string>& other_inputs);

bool wants_figures(const Arguments& arguments);
unsigned threads_of(const Arguments& arguments);
OutputFormat format_of(const Arguments& arguments);
std::uint64_t max_instances_of(const Arguments& arguments);

/// Says how many instances --max-instances left out, if it left out any.
void note_left_out(Console& console, std::uint64_t left_out, std::uint64_t limit);

}  // namespace pg::cli
