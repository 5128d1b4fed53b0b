#include "frontends/cli/shared_options.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/load_grammar.hpp"
#include "commands/overwriting.hpp"
#include "grammar/selection.hpp"
#include "rules/syntax/read_rules.hpp"
#include "support/strings.hpp"
#include "treebank/corpus_run.hpp"
#include "treebank/shard_map.hpp"

namespace pg::cli {

std::vector<Option> selection_options() {
  return {
      {"only", '\0', "LIST", "use only these properties: ids, kinds or construction categories",
       true},
      {"skip", '\0', "LIST", "use all properties but these", true},
  };
}

std::vector<Option> reading_options() {
  return {
      {"from", '\0', "FORMAT",
       "brackets, psd, conllu, tiger, export, alpino or lowfat (by default, told from the "
       "content)"},
      {"encoding", '\0', "NAME", "the treebank's encoding, where that is not UTF-8 or declared"},
      choice_option(
          "bare-brackets", "KIND", "word empty",
          "read a bracket with one token, such as (the), as a word or as an empty phrase"),
      {"columns", '\0', "NAMES",
       "the columns of a file with a word on each line, such as \"ID FORM _ UPOS HEAD DEPREL\""},
  };
}

std::vector<Option> treebank_options() {
  std::vector<Option> options = reading_options();
  options.insert(options.begin(),
                 {"tree", '\0', "BRACKETS", "a tree, in place of a treebank", true});
  options.push_back({"jobs", 'j', "N", "use N threads (by default, all cores)"});
  return options;
}

std::vector<Option> sentence_options() {
  return {
      {"tagged", '\0', "",
       "read each word as word/TAG or word/TAG[f=v], so that a grammar needs no lexicon"},
      {"timeout", '\0', "SECONDS", "spend at most this long on a sentence (60)"},
      shard_option,
      {"encoding", '\0', "NAME", "the files' encoding, where that is not Unicode"},
      {"jobs", 'j', "N", "use N threads (by default, all cores)"},
  };
}

Corpus empty_corpus_of(const Arguments& arguments) {
  return corpus_read_with({arguments.value("from"), arguments.value("encoding").value_or(""),
                           arguments.value("bare-brackets"), arguments.value("columns")});
}

Shard shard_of(const Arguments& arguments) {
  const std::optional<std::string> given = arguments.value("shard");
  return given ? Shard::parse(*given) : Shard();
}

void refuse_in_shard(const Arguments& arguments, std::string_view what, std::string help) {
  if (!shard_of(arguments).is_whole()) {
    throw Error(fmt::format("{} needs the whole input, and --shard reads a part", what),
                std::move(help));
  }
}

void refuse_options_in_shard(const Arguments& arguments,
                             const std::vector<std::string_view>& options) {
  for (const std::string_view option : options) {
    if (arguments.has(option)) {
      refuse_in_shard(arguments, fmt::format("--{}", option));
    }
  }
}

DiagnosticSink grammar_sink(const Arguments& arguments, Console& console) {
  return [&console, is_first = shard_of(arguments).is_first()](const Diagnostic& diagnostic) {
    if (is_first || diagnostic.severity == Severity::error) {
      console.report(diagnostic);
    }
  };
}

void require_one_standard_input(const Arguments& arguments, const std::vector<std::string>& paths) {
  auto uses = std::ranges::count(paths, "-");
  for (const std::string_view option : {"grammar", "like", "apply", "ratings"}) {
    uses += std::ranges::count(arguments.values(option), "-");
  }
  if (uses > 1) {
    throw Error("standard input can be read only once, and - is given twice");
  }
}

std::unique_ptr<Grammar> grammar_of(const Arguments& arguments, Console& console) {
  const std::optional<std::string> path = arguments.value("grammar");
  if (!path) {
    for (const std::string& operand : arguments.operands()) {
      if (operand.ends_with(".pg") || rules::notation_of(operand, {})) {
        throw Error("no grammar is given", fmt::format("put -g before {}", operand));
      }
    }
    throw arguments.usage_error("no grammar is given");
  }
  return selected(load_grammar(*path, grammar_sink(arguments, console)), arguments.values("only"),
                  arguments.values("skip"));
}

std::unique_ptr<Grammar> optional_grammar_of(const Arguments& arguments, Console& console) {
  if (arguments.has("grammar")) {
    return grammar_of(arguments, console);
  }
  if (arguments.has("only") || arguments.has("skip")) {
    throw Error("--only and --skip choose among the properties of a grammar", "name it with -g");
  }
  return nullptr;
}

std::unique_ptr<Parsing> parsing_of(const Arguments& arguments, const Grammar& grammar,
                                    Console& console) {
  std::unique_ptr<Parsing> parsing =
      make_parsing(grammar, arguments.has("tagged") ? Tagged::yes : Tagged::no,
                   grammar_sink(arguments, console));
  for (const char* option : {"objective", "depth", "hard", "max-violations", "only", "skip"}) {
    if (arguments.has(option)) {
      parsing->require_option(option);
    }
  }
  return parsing;
}

Corpus corpus_of(const Arguments& arguments, const std::vector<std::string>& paths,
                 bool may_be_empty) {
  Corpus corpus = empty_corpus_of(arguments);
  for (const std::string& path : paths) {
    corpus.treebanks.push_back({path});
  }
  if (arguments.has("tree")) {
    corpus.treebanks.push_back({"<tree>", join(arguments.values("tree"), "\n")});
  }
  if (arguments.has("sentence")) {
    corpus.treebanks.push_back({"<sentence>", join(arguments.values("sentence"), "\n")});
  }
  if (corpus.treebanks.empty() && !may_be_empty) {
    throw arguments.usage_error(
        "no treebank is given: name a file or a folder, - for standard input, or --tree");
  }
  require_one_standard_input(arguments, paths);
  corpus.shard = shard_of(arguments);
  require_known_sizes(corpus);
  return corpus;
}

std::string output_path_of(const Arguments& arguments) {
  return arguments.value("output").value_or("-");
}

void refuse_baseline_from_standard_input(const Arguments& arguments) {
  if (arguments.value("baseline") == "-") {
    throw Error("--baseline takes a file, and not standard input",
                "for the output of a command, write --baseline <(COMMAND)");
  }
}

Job job_of(const Arguments& arguments, Console& console, Corpus corpus,
           const std::vector<const Grammar*>& grammars, std::optional<figures::Settings> figures) {
  std::vector<std::string> files = arguments.values("baseline");
  for (const std::string_view option : {"apply", "ratings"}) {
    std::ranges::copy(arguments.values(option), std::back_inserter(files));
  }
  for (const Grammar* grammar : grammars) {
    if (grammar != nullptr) {
      std::ranges::copy(files_of(*grammar), std::back_inserter(files));
    }
  }
  return {console,
          {std::move(corpus), threads_of(arguments), output_path_of(arguments), std::move(figures),
           std::move(files), arguments.values("like")}};
}

unsigned threads_of(const Arguments& arguments) {
  return static_cast<unsigned>(
      arguments.count("jobs", 1, most_threads).value_or(available_cores()));
}

OutputFormat format_of(const Arguments& arguments) {
  return arguments.choice_as<OutputFormat>(format_option);
}

std::uint64_t max_instances_of(const Arguments& arguments) {
  return arguments.count("max-instances", 1).value_or(default_instance_limit);
}

}  // namespace pg::cli
