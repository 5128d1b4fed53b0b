#pragma once

// The options that several commands have, and what they come to.

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "grammar/grammar.hpp"
#include "render/rows.hpp"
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

/// --only and --skip.
std::vector<Option> selection_options();

/// --tree, --from, --encoding and -j.
std::vector<Option> treebank_options();

/// The grammar of -g, after --only and --skip.
Grammar load_grammar(const Arguments& arguments, Console& console);

/// The treebanks in `paths`, then that of --tree. It has none only if `may_be_empty`.
Corpus corpus_of(const Arguments& arguments, const std::vector<std::string>& paths,
                 bool may_be_empty = false);

unsigned threads_of(const Arguments& arguments);
OutputFormat format_of(const Arguments& arguments);
std::uint64_t max_instances_of(const Arguments& arguments);

/// Says how many instances --max-instances left out, if it left out any.
void note_left_out(Console& console, std::uint64_t left_out, std::uint64_t limit);

}  // namespace pg::cli
