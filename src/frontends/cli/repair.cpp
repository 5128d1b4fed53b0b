#include "commands/repair/repair.hpp"

#include <algorithm>

#include "commands/load_grammar.hpp"
#include "commands/repair/apply.hpp"
#include "commands/repair/tree_repair.hpp"
#include "frontends/cli/figure_options.hpp"
#include "frontends/cli/shared_options.hpp"
#include "sat/available.hpp"

namespace pg::cli {
namespace {

RepairSettings repair_settings_of(const Arguments& arguments) {
  RepairSettings settings;
  RepairRequest& request = settings.request;
  request.kinds = EditKinds::parse(arguments.value("edits").value_or("tree"));
  request.max_edits =
      arguments.count("max-edits", 1, most_repair_edits).value_or(request.max_edits);
  request.top = arguments.count("top", 1, most_repairs_given).value_or(request.top);
  settings.timeout = arguments.seconds("timeout").value_or(settings.timeout);
  settings.min_confidence = arguments.fraction("min-confidence").value_or(settings.min_confidence);
  const std::string engine = arguments.choice("engine");
  if (engine != "both") {
    settings.engine = engine == "z3" ? RepairEngine::z3 : RepairEngine::search;
  }
  return settings;
}

/// The marks hold the changes, so it takes no options but those for reading.
ExitCode run_apply(const Arguments& arguments, Console& console, const std::string& marks) {
  const std::vector<Option> reading = treebank_options();
  for (const std::vector<Option>& group : repair_command().options) {
    for (const Option& option : group) {
      if (option.name != "apply" && option.name != "write" &&
          std::ranges::count(reading, option.name, &Option::name) == 0) {
        arguments.forbid_together("apply", option.name);
      }
    }
  }
  const std::optional<std::string> copy = arguments.value("write");
  if (!copy) {
    throw Error("--apply makes a copy of the treebank, and is given no file for it",
                "add --write FILE");
  }
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {});
  return apply_marks(marks, *copy, job);
}

ExitCode run_repair(const Arguments& arguments, Console& console) {
  if (const std::optional<std::string> marks = arguments.value("apply")) {
    return run_apply(arguments, console, *marks);
  }
  require_z3("repair");
  for (const std::string_view option :
       {"edits", "layers", "max-edits", "top", "like", "engine", "write", "min-confidence"}) {
    arguments.forbid_together("ground", option);
  }
  refuse_options_in_shard(arguments, {"id", "write"});
  const auto figure_settings = figure_settings_of(arguments);
  RepairView view{figure_settings ? OutputFormat::text : format_of(arguments),
                  {},
                  repair_settings_of(arguments),
                  arguments.has("ground")};
  const std::unique_ptr<const Grammar> grammar = grammar_of(arguments, console);
  const CompiledGrammar& properties = require_properties(*grammar, "repair");
  if (const std::optional<std::string> layers = arguments.value("layers")) {
    view.settings.request.layers = layers_of(*grammar, *layers);
  }
  Job job = job_of(arguments, console, corpus_of(arguments, arguments.operands()), {grammar.get()},
                   figure_settings);
  return repair_treebanks(properties, {view, arguments.values("id"), arguments.value("write")},
                          job);
}

}  // namespace

Command repair_command() {
  return {
      .name = "repair",
      .summary = "the nearest better trees",
      .usage = "-g GRAMMAR TREEBANK...",
      .description =
          "For each tree that is not a strong model, finds the edits that leave the fewest "
          "violations, and says whether no others do better. The edits are relabel, feature, wrap, "
          "unwrap and move, which keep the sentence, and reorder, inflect, insert and delete, "
          "which change it. Ctrl-C keeps what is finished.",
      .examples = {"-g french.pg dev.ptb --id 12 --top 3 --edits all",
                   "-g french.pg dev.conllu --like train.conllu --write repaired.conllu",
                   "--apply propgram-marks.csv dev.conllu --write corrected.conllu",
                   "-g french.pg dev.ptb --ground"},
      .options =
          {{
               grammar_option,
               {"edits", '\0', "LIST", "these kinds of edit, `tree` (the default) or `all`"},
               {"layers", '\0', "LIST",
                "change only these, such as upos, deprel, head, features or Number"},
               {"max-edits", '\0', "N", "make at most N edits in a tree (3)"},
               {"top", '\0', "K", "give the K best repairs of each tree (1)"},
               {"timeout", '\0', "SECONDS", "spend at most this long on a tree (5)"},
               {"like", '\0', "TREEBANK",
                "learn what is usual from TREEBANK (by default, from the treebanks at hand)", true},
               {"id", '\0', "ID", "only the tree with this id", true},
               choice_option("engine", "NAME", "both search z3",
                             "both (the default), search or z3"),
               {"write", '\0', "FILE",
                "copy the treebank to FILE, with the confident repairs made"},
               {"apply", '\0', "MARKS",
                "with --write and no grammar: make just the changes accepted in a report"},
               {"min-confidence", '\0', "X",
                "write only repairs with a confidence of X or more (0.9)"},
               {"ground", '\0', "",
                "in place of edits, choose one value for each feature that an agreement reads"},
               shard_option,
           },
           figure_options(),
           selection_options(),
           treebank_options()},
      .run = run_repair,
  };
}

}  // namespace pg::cli
